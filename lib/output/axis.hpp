// The range, ticks and unit of one axis of a plot.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sheetwave/output/table.hpp"

namespace sheetwave::output {

struct Tick {
  double value = 0;
  std::string label{};
};

struct Axis {
  double low = 0;
  double high = 1;
  std::vector<Tick> ticks{};
  std::string unit{};  ///< with the prefix that the labels need

  /// 0 at `low` and 1 at `high`. What lies beyond is held at the edge.
  [[nodiscard]] double share(double value) const;
};

/// From the first value to the last.
[[nodiscard]] Axis abscissa(const Column& column);

/// Between round numbers that take in all the columns, which share a unit.
[[nodiscard]] Axis ordinate(std::span<const Column* const> columns);

}  // namespace sheetwave::output
