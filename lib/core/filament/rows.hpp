// The two rows of filaments and their currents, in the core's units.
#pragma once

#include <cstddef>

#include "filament/layout.hpp"

namespace sheetwave::detail::filament {

/// The field on one side of the sheet, −1 or +1, comes from the row on the other side alone.
///
/// A march does not solve for the rows' currents but for their half sums and half differences,
/// since each of those acts on one channel of the sheet only.
class Rows {
 public:
  Rows(Arena& arena, const Layout& layout)
      : count(layout.filaments),
        first(layout.y(layout.foot(0))),
        spacing(static_cast<double>(layout.stride) * layout.spacing),
        standoff(layout.standoff),
        currents(arena, layout.channels, count) {}

  std::size_t count;  ///< in each row
  double first;       ///< the y of filament 0
  double spacing;
  double standoff;
  /// At the time of the newest step less the standoff. They are linear between steps.
  ChannelArrays<double> currents;

  [[nodiscard]] double y(std::size_t filament) const {
    return first + static_cast<double>(filament) * spacing;
  }

  /// The factor on a channel's value in the current of the row that serves `side`. That current
  /// is electric for the channels of TM, and magnetic for those of TE.
  [[nodiscard]] static constexpr double share(std::size_t channel, double side) {
    if (is_along_z(channel)) return 1;
    return channel == jy ? side : -side;
  }
};

}  // namespace sheetwave::detail::filament
