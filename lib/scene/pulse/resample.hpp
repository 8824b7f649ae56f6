// From a file's times to even ones.
#pragma once

#include <span>
#include <vector>

#include "read/document.hpp"

namespace sheetwave::scene::detail {

struct EvenSamples {
  double first_time = 0;  ///< s
  double interval = 0;    ///< s
  std::vector<double> samples{};
};

/// Even samples over the same span, as dense as the densest stretch of the given ones. Times that
/// are even to their `last_digits` (s) keep their values. There must be two or more `times`,
/// strictly ascending.
[[nodiscard]] Outcome<EvenSamples> resample(std::span<const double> times,
                                            std::span<const double> last_digits,
                                            std::span<const double> values);

}  // namespace sheetwave::scene::detail
