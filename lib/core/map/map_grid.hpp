// The cells of a field map, and its units: c = η0 = 1, the top frequency of its band is 1, time
// starts at the march's origin, and y at the middle of the view.
#pragma once

#include <cstddef>
#include <span>

#include "base/range.hpp"
#include "model/context.hpp"
#include "model/map_band.hpp"
#include "model/stack.hpp"
#include "sheetwave/field_map.hpp"

namespace sheetwave::detail {

/// From `begin` up to, but without, `end`.
struct ColumnRange {
  std::size_t begin = 0;
  std::size_t end = 0;

  [[nodiscard]] std::size_t size() const { return end > begin ? end - begin : 0; }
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

class MapUnits {
 public:
  explicit MapUnits(const Context& given) noexcept
      : context(&given), stack(given.problem), band(map_band(given.problem, given.plan)) {}

  const Context* context;
  Stack stack;
  MapBand band;

  [[nodiscard]] double duration(double seconds) const { return seconds * band.top; }
  [[nodiscard]] double time(double seconds) const {
    return duration(seconds - context->timeline.origin);
  }
  [[nodiscard]] double length(double metres) const { return duration(metres / speed_of_light); }
  [[nodiscard]] double metres(double length) const { return length * speed_of_light / band.top; }
  [[nodiscard]] double y(double metres) const {
    const Region& view = context->problem.view;
    return length(metres - (view.low.y + view.high.y) / 2);
  }
  /// Of one step of the march.
  [[nodiscard]] double step() const { return duration(context->plan.time_step); }
  [[nodiscard]] double waveform(const Source& source, double time) const {
    return context->waveform(source, time / step());
  }
};

/// Evenly spaced points, stored row by row.
struct MapGrid {
  std::size_t columns = 0;
  std::size_t rows = 0;
  Point first{};
  Point cell{};

  /// The centres of the cells that tile the view.
  [[nodiscard]] static MapGrid of_view(const MapUnits& units, Grid grid) noexcept;

  [[nodiscard]] double x(std::size_t column) const {
    return first.x + cell.x * static_cast<double>(column);
  }
  [[nodiscard]] double y(std::size_t row) const {
    return first.y + cell.y * static_cast<double>(row);
  }
  [[nodiscard]] Range across() const { return {x(0), x(columns - 1)}; }
  [[nodiscard]] Range along() const { return {y(0), y(rows - 1)}; }
  /// The number of columns before a plane. One that lies on it shows the face behind.
  [[nodiscard]] std::size_t columns_before(double plane) const noexcept;
};

/// The least and the greatest distance between a point of one range and a point of the other.
[[nodiscard]] Range distances(Range first, Range second) noexcept;

}  // namespace sheetwave::detail
