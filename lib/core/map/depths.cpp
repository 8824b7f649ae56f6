#include "map/depths.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::detail {

Depths::Depths(Arena& arena, const Stage& stage, const std::array<Side, 2>& sides, double standoff)
    : sides_(sides), first_before_(sides[1].size()) {
  const auto& [before, after] = sides;
  if (before.size() > 0 && after.size() > 0) {
    // The sheet lies between two columns, or runs through one.
    const double offset = (-stage.x(before.end - 1) - stage.x(after.begin)) / stage.cell.x;
    if (std::abs(offset) < 1e-4) first_before_ = 0;
    if (std::abs(offset - 1) < 1e-4) first_before_ = 1;
  }
  size_ = std::max(after.size(), first_before_ + before.size());
  values_ = arena.array<double>(size_);
  for (const Side side : sides) {
    for (std::size_t column = side.begin; column < side.end; ++column) {
      const double depth = std::abs(stage.x(column)) + standoff;
      deepest_ = std::max(deepest_, depth);
      if (!values_.empty()) values_[index_of(column)] = depth;
    }
  }
}

}  // namespace sheetwave::detail
