// What a picture is the field of: the sheets' currents, and currents that stand for the sources.
// They come in groups that share their wavenumbers along y. The plane waves from one direction are
// a group, with the currents that repeat as they do. All the rest is one more.
#pragma once

#include <optional>

#include "base/channels.hpp"
#include "map/map_grid.hpp"
#include "map/transmission_line.hpp"

namespace sheetwave::detail {

/// One component of a current on one plane, in the map's units.
struct RadiatingCurrent {
  const Source* source = nullptr;  ///< null for a marched current
  std::size_t channel = 0;         ///< of a marched current
  Polarization polarization = Polarization::tm;
  Feed feed = Feed::shunt;
  double plane = 0;          ///< m
  Range extent{};            ///< its y
  double delay = 0;          ///< of a plane wave: from its pulse to the middle of that plane
  double start = unbounded;  ///< of a source: the time before which it is nil
  /// The wavenumber above which it has nothing of its own.
  double bandwidth = unbounded;
};

/// True if `source` is the first plane wave from its direction, which names a group.
[[nodiscard]] bool leads_group(const Problem& problem, const Source& source) noexcept;

/// `plane` leads the group, or is null for the rest.
struct CurrentGroup {
  const MapUnits* units = nullptr;
  const Source* plane = nullptr;

  /// Nothing if the source belongs to another group.
  [[nodiscard]] std::optional<RadiatingCurrent> of_source(const Source& source) const noexcept;
  /// Nothing if that current is never excited, or if an earlier sheet on the plane has it too.
  [[nodiscard]] std::optional<RadiatingCurrent> of_sheet(const Sheet& sheet,
                                                         std::size_t channel) const noexcept;

  template <class Visitor>
  void for_each(Visitor visit) const {
    for (const Source& source : units->context->problem.sources) {
      if (const auto current = of_source(source)) visit(*current);
    }
    for (const Sheet& sheet : sheets_of(units->context->problem)) {
      for (std::size_t channel = 0; channel < channel_count; ++channel) {
        if (const auto current = of_sheet(sheet, channel)) visit(*current);
      }
    }
  }

  /// The slowness along y of the plane waves. The group's time is t − slant · y.
  [[nodiscard]] double slant() const noexcept;
  /// The period of its currents; zero if they are uniform or have none.
  [[nodiscard]] double period() const noexcept;
  /// True if its marched currents are those of filaments.
  [[nodiscard]] bool has_filaments() const noexcept {
    return plane == nullptr && units->context->plan.scheme == Scheme::filament;
  }
};

}  // namespace sheetwave::detail
