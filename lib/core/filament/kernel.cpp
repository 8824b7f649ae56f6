// With r the radius and τ the delay, the kernels are the integrals over one step of
// −1 / 2π√(τ² − r²) and of τ / 2πr√(τ² − r²).

#include "filament/kernel.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "numerics/elementary.hpp"

namespace sheetwave::detail::filament {
namespace {

constexpr double per_turn = std::numbers::inv_pi / 2;

StepField decaying_share(const Horizon& horizon, std::size_t accumulator, double radius,
                         double delay) {
  const double rate = horizon.rate(accumulator);
  const double over_step = per_turn * decayed_share(rate) / rate;
  const TailShare share = tail_share(horizon, accumulator, radius, delay);
  return {-over_step * share.i0, over_step * share.i1};
}

}  // namespace

StepField kernel_at(double radius, double delay) noexcept {
  const double late = delay + 1;
  if (late <= radius) return {};
  const double early = std::max(delay, radius);
  const double early_root = std::sqrt((early - radius) * (early + radius));
  const double late_root = std::sqrt((late - radius) * (late + radius));
  // These forms of the two differences keep their digits far behind the front.
  const double gain = (late - early) * (late + early) / (late_root + early_root);
  return {-per_turn * log_of_one_plus((late - early + gain) / (early + early_root)),
          per_turn * gain / radius};
}

StepField kernel_row(const Horizon& horizon, std::size_t row, double radius,
                     double delay) noexcept {
  if (row < horizon.depth) return kernel_at(radius, delay + static_cast<double>(row));
  const double tail_delay = delay + static_cast<double>(horizon.depth);
  const std::size_t accumulator = row - horizon.depth;
  if (accumulator + 1 < horizon.tail) {
    return decaying_share(horizon, accumulator, radius, tail_delay);
  }
  // The last accumulator does not decay. It stands for the static field and all slower rates.
  StepField rest = kernel_at(radius, tail_delay);
  for (std::size_t faster = 0; faster < accumulator; ++faster) {
    const StepField share = decaying_share(horizon, faster, radius, tail_delay);
    rest = {rest.axial - share.axial, rest.circular - share.circular};
  }
  return rest;
}

}  // namespace sheetwave::detail::filament
