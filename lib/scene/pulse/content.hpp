// Where a pulse's energy lies, in frequency and in time: roughly, to decide on warnings.
#pragma once

#include "sheetwave/scene/scene.hpp"

namespace sheetwave::scene::detail {

/// The share of the pulse's energy that lies above `frequency` (Hz).
[[nodiscard]] double share_above(const Source& source, double frequency);

struct Interval {
  double first = 0;  ///< s
  double last = 0;   ///< s
};

/// When the middle 98% of the energy leaves the source, its delay included.
[[nodiscard]] Interval main_interval(const Source& source);

}  // namespace sheetwave::scene::detail
