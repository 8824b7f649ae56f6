// The distances of the columns from a row of currents. Columns that mirror each other share one.
#pragma once

#include <array>
#include <span>

#include "map/stage.hpp"

namespace sheetwave::detail {

class Depths {
 public:
  /// `sides` are the stage's, but either may be left without columns.
  Depths(Arena& arena, const Stage& stage, const std::array<Side, 2>& sides, double standoff);

  [[nodiscard]] std::size_t size() const { return size_; }
  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] double deepest() const { return deepest_; }
  [[nodiscard]] const std::array<Side, 2>& sides() const { return sides_; }

  [[nodiscard]] std::size_t index_of(std::size_t column) const {
    const std::size_t after = sides_[0].end;
    return column >= after ? column - after : first_before_ + (after - 1 - column);
  }

 private:
  std::array<Side, 2> sides_;
  std::size_t first_before_;
  std::size_t size_ = 0;
  double deepest_ = 0;
  std::span<double> values_;
};

}  // namespace sheetwave::detail
