// Where a plan puts the matching points and the filaments, in the core's units.
#pragma once

#include <cstddef>

#include "filament/channel_set.hpp"
#include "march/horizon.hpp"
#include "model/context.hpp"

namespace sheetwave::detail::filament {

/// The matching points from one filament to the next, q. With a whole number, a kernel depends
/// only on the offset between a filament and a point.
[[nodiscard]] std::size_t stride_of(std::size_t points, std::size_t filaments) noexcept;

/// A horizon for kernels whose last front passes at lag `front`, as good as this scheme needs.
[[nodiscard]] HistoryLayout horizon_for(std::int64_t steps, double front, double gap) noexcept;

struct Layout {
  explicit Layout(const Context& context) noexcept;

  std::size_t points;
  std::size_t filaments;  ///< in each row
  std::size_t stride;
  double spacing;  ///< of the points
  double centre;
  double standoff;
  ChannelSet channels;
  HistoryLayout horizon;  ///< of the filaments' past, for the sheet and for the probes
  bool transformed_history;

  [[nodiscard]] double y(std::size_t point) const {
    return centre + (static_cast<double>(point) - static_cast<double>(points - 1) / 2) * spacing;
  }
  /// The point that a filament faces.
  [[nodiscard]] std::size_t foot(std::size_t filament) const {
    return (points - 1 - stride * (filaments - 1)) / 2 + stride * filament;
  }
  /// One more than the most points between a filament's foot and a point.
  [[nodiscard]] std::size_t offsets() const { return points - foot(0); }

  /// From a filament of the row that serves `place`, to there.
  [[nodiscard]] Point path(std::size_t filament, Point place) const {
    return {place.x < 0 ? place.x - standoff : place.x + standoff, place.y - y(foot(filament))};
  }
};

}  // namespace sheetwave::detail::filament
