// How slow the layers make light, and how long they hold it. In the map's units.
#pragma once

#include "map/map_grid.hpp"

namespace sheetwave::detail {

struct Optics {
  explicit Optics(const MapUnits& units) noexcept;

  Range faces = empty_range;  ///< their x
  Range index = empty_range;  ///< of any medium in which waves travel
  bool dispersive = false;    ///< true if any permittivity depends on the frequency

  [[nodiscard]] bool has_layers() const { return faces.low <= faces.high; }
};

/// The time in which the layers' echo of a wave from the direction of `source` dies away.
[[nodiscard]] double ringing_time(const MapUnits& units, const Source& source) noexcept;

}  // namespace sheetwave::detail
