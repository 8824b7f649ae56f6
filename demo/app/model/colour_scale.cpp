#include "model/colour_scale.hpp"

#include <algorithm>

#include "ui/numbers.hpp"

namespace sheetwave::app {
namespace {

/// A map this much weaker than the other holds only rounding errors.
constexpr double noise = 2e-5;

bool serves(double range, double strength) {
  return strength > range / 8 && strength < range * 2.5;
}

}  // namespace

void ColourScale::fit(std::array<double, 2> strengths) {
  const double strongest = std::max(strengths[0], strengths[1]);
  if (strongest <= 0) {
    if (range == 0) range = 1;
    return;
  }
  const bool fresh = range == 0;
  if (!serves(range, strongest)) range = ui::round_up_nicely(0.8 * strongest);
  for (std::size_t map = 0; map < gains.size(); ++map) {
    if (strengths[map] < noise * strongest) continue;
    if (strengths[map] == strongest) {
      gains[map] = 1;
    } else if (fresh || !serves(range, gains[map] * strengths[map])) {
      gains[map] = std::max(1.0, ui::round_up_nicely(0.35 * range / strengths[map]));
    }
  }
}

}  // namespace sheetwave::app
