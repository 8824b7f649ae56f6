#pragma once

#include <algorithm>

#include "sheetwave/constants.hpp"

namespace sheetwave::detail {

struct Range {
  double low = 0;
  double high = 0;

  [[nodiscard]] double length() const { return high - low; }
  [[nodiscard]] double middle() const { return (low + high) / 2; }

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

/// Holds nothing until a value is included.
inline constexpr Range empty_range{unbounded, -unbounded};

}  // namespace sheetwave::detail
