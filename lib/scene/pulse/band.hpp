// Makes a pulse's cost follow its band, however finely or noisily it was sampled.
#pragma once

#include <optional>

#include "pulse/resample.hpp"

namespace sheetwave::scene::detail {

/// The levels are shares of the pulse's peak.
struct BandLimited {
  EvenSamples pulse{};
  double cutoff = 0;   ///< Hz
  double rms = 0;      ///< of what was left out
  double largest = 0;  ///< likewise, away from the ends
  double jump = 0;     ///< the larger of the pulse's two ends, which are now smooth
};

/// The pulse without the noise above its band, on as few samples as that band needs. Empty if it is
/// best left as it is: short, cut off, filling its band, or with edges that a filter would change.
[[nodiscard]] std::optional<BandLimited> limit_band(const EvenSamples& pulse);

}  // namespace sheetwave::scene::detail
