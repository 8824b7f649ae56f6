// The two times of a march: the ticks on which it steps, and the samples that it reports.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>

namespace sheetwave::detail {

/// A march stops when its currents pass this many times the incident field. Their squares then
/// still fit in a float.
inline constexpr double largest_growth = 1e12;
inline constexpr double largest_streamed_value = 1e15;

struct Clock {
  double origin = 0;    ///< s: the time of tick 0
  double tick = 0;      ///< s
  double start = 0;     ///< s: the time of sample 0
  double interval = 0;  ///< s
  double lead = 0;      ///< to report time t, ticks up to floor(t) + lead must be marched

  [[nodiscard]] double seconds_of(std::int64_t sample) const {
    return start + static_cast<double>(sample) * interval;
  }
  /// In ticks.
  [[nodiscard]] double time_of(std::int64_t sample) const {
    return (seconds_of(sample) - origin) / tick;
  }
  [[nodiscard]] std::int64_t ticks_for(std::int64_t sample) const {
    return static_cast<std::int64_t>(std::clamp(std::floor(time_of(sample)) + lead + 1, 0.0, 4e18));
  }
};

}  // namespace sheetwave::detail
