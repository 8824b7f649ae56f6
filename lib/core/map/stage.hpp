// What every layer of a field map knows, in the core's units: the cells, and the frequencies that
// can appear in them.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>

#include "base/range.hpp"
#include "model/context.hpp"
#include "sheetwave/field_map.hpp"

namespace sheetwave::detail {

/// The columns on one side of the sheet. One that lies on the sheet shows the face at x > 0.
struct Side {
  double sign = 1;
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end - begin; }
};

/// How much of a source's past is drawn. What is older has left the view but for a faint wake.
struct Recall {
  double whole = 0;  ///< up to this age nothing is lost
  double fade = 0;   ///< the rest is let go over this long, since a sudden cut would radiate

  [[nodiscard]] double span() const { return whole + fade; }
};

/// Rises smoothly from 0 to 1 as `share` does, and is level beyond.
[[nodiscard]] double ramp(double share) noexcept;

/// Falls from 1 to 0 about `edge`, and is within 2e-4 of those `roll_off_widths` widths away.
struct RollOff {
  double edge = unbounded;
  double width = 1;

  [[nodiscard]] double operator()(double value) const noexcept;
  [[nodiscard]] double end() const { return edge + roll_off_widths * width; }

  static constexpr double roll_off_widths = 2.5;
};

class Stage {
 public:
  Stage(const Context& given_context, Grid grid) noexcept;

  const Context* context;
  std::size_t columns;
  std::size_t rows;
  Point cell;
  std::array<Side, 2> sides;   ///< x < 0, then x > 0
  double top = 0;              ///< ω above which every pulse is faint
  double typical = 0;          ///< ω near the peak of the fastest pulse's spectrum
  double slowest = unbounded;  ///< the same of the slowest

  [[nodiscard]] double x(std::size_t column) const {
    return first_.x + cell.x * static_cast<double>(column);
  }
  [[nodiscard]] double y(std::size_t row) const {
    return first_.y + cell.y * static_cast<double>(row);
  }
  [[nodiscard]] Side both_sides() const { return {.end = columns}; }

  /// The values of slope · (position − origin) over the cells of a side that has any.
  [[nodiscard]] Range extent(Side side, Point slope, Point origin = {}) const noexcept;
  /// The distances of those cells from `point`.
  [[nodiscard]] Range distances(Side side, Point point) const noexcept;
  /// The longest way along y from a place in `range` to a cell.
  [[nodiscard]] double furthest_along(Range range) const {
    return std::max(y(rows - 1) - range.low, range.high - y(0));
  }

  /// For sources that the view sees from up to `distance` away.
  [[nodiscard]] Recall recall(double distance) const noexcept;

 private:
  Point first_;
};

}  // namespace sheetwave::detail
