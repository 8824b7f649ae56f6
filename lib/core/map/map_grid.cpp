#include "map/map_grid.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::detail {

double ramp(double share) noexcept {
  const double s = std::clamp(share, 0.0, 1.0);
  return s * s * s * (10 + s * (6 * s - 15));
}

double RollOff::operator()(double value) const noexcept {
  return value < end() ? std::erfc((value - edge) / width) / 2 : 0;
}

MapGrid MapGrid::of_view(const MapUnits& units, Grid grid) noexcept {
  // With any less, the fourth power of a wavenumber could overflow.
  constexpr double least_cell = 1e-7;
  const auto [low, high] = units.context->problem.view;
  const Point cell{std::max(units.length(high.x - low.x) / grid.columns, least_cell),
                   std::max(units.length(high.y - low.y) / grid.rows, least_cell)};
  return {.columns = static_cast<std::size_t>(grid.columns),
          .rows = static_cast<std::size_t>(grid.rows),
          .first = {units.length(low.x) + cell.x / 2, -cell.y * (grid.rows - 1) / 2},
          .cell = cell};
}

std::size_t MapGrid::columns_before(double plane) const noexcept {
  return std::min(count_of((plane - first.x) / cell.x - 1e-6), columns);
}

Range distances(Range first, Range second) noexcept {
  return {std::max({first.low - second.high, second.low - first.high, 0.0}),
          std::max(first.high - second.low, second.high - first.low)};
}

}  // namespace sheetwave::detail
