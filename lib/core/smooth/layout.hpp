// One march of the smooth scheme: the sources that it takes, its functions along y, and its ports.
// Lengths are in the core's units.
#pragma once

#include <array>
#include <cstdint>

#include "base/channels.hpp"
#include "march/harmonics.hpp"
#include "model/context.hpp"
#include "model/pattern.hpp"
#include "model/stack.hpp"

namespace sheetwave::detail {

/// One channel on one plane.
struct Port {
  double x = 0;  ///< m
  std::uint8_t channel = 0;
  int side = 0;        ///< the face of the plane, or 0 for their mean
  bool driven = true;  ///< false if the sources' own field is left out
};

/// True if a plane wave on the uniform sample is only reflected and transmitted, and never echoes.
[[nodiscard]] bool is_memoryless(const Stack& stack) noexcept;

/// True if no table can hold the sheets' response, so that they are marched against their own
/// radiation. `point` is for plane waves on a uniform sample.
[[nodiscard]] bool needs_feedback(const Problem& problem, const Plan& plan, bool point) noexcept;

/// The channels of each sheet that can carry a current, as bits.
using SheetChannels = std::array<std::uint8_t, max_sheets>;

struct Layout {
  /// For the plane waves at the angle of `plane`; or if that is null, for all other sources.
  /// A feedback's lanes come in chunks of that many `lanes`.
  Layout(const Context& given_context, const Source* plane, std::size_t lanes) noexcept;

  const Context* context;
  const Source* plane_wave;
  double slowness = 0;  ///< the march's clock runs late by this times y
  Harmonics harmonics;
  double origin = 0;      ///< of the harmonics
  std::size_t chunk = 1;  ///< their lanes are padded to a multiple of this

  bool point = false;
  bool feedback = false;
  bool patterned = false;
  bool memoryless = false;
  /// Beside isolated strips, a plane wave's own march is only for the uniform sheets' currents.
  bool currents_only = false;
  bool sample_flux = false;  ///< the energy through the first and the last plane is kept

  std::array<bool, 2> polarizations{};
  SheetChannels channels{};        ///< in the harmonics
  SheetChannels strip_channels{};  ///< in the bases of strips
  /// The ports begin with the sheets' channels. For an energy balance, there follow the lit
  /// channels of the first sheet's front face, and then of the sample's first and last plane.
  std::size_t currents = 0;
  std::size_t fields = 0;

  /// True if the lattice covers only the strips: see open_lattice.hpp.
  [[nodiscard]] bool is_open() const {
    const Internals& internals = context->plan.internals;
    return has_vectors && patterned && plane_wave == nullptr &&
           (internals.sites + 0.5) * internals.spacing < internals.span;
  }
  /// For an open lattice, the same over the whole period, with lanes in whole batches.
  [[nodiscard]] Layout closed() const noexcept;

  [[nodiscard]] bool keeps_currents() const noexcept;
  [[nodiscard]] bool takes(const Source& source) const noexcept;
  [[nodiscard]] bool reads(const Probe& probe, Polarization polarization) const {
    return polarizations[static_cast<std::size_t>(polarization)] &&
           (probe.components & components_of(polarization)) != 0;
  }
  [[nodiscard]] Port port(std::size_t index) const noexcept;
  [[nodiscard]] std::size_t lit_channels() const {
    return polarizations[0] && polarizations[1] ? 4 : 2;
  }
  [[nodiscard]] std::uint8_t lit_channel(std::size_t rank) const noexcept;
  /// The signals that a source sets by itself: each port's field, and then the incident one.
  [[nodiscard]] std::size_t drives() const { return fields + (sample_flux ? lit_channels() : 0); }
  /// The signals of a row: the currents, and for an energy balance the fields and the drives.
  [[nodiscard]] std::size_t signals() const {
    return currents + (context->problem.energy ? fields + drives() : 0);
  }

 private:
  void choose_channels();
  void choose_harmonics();

  Range planes_;
  double first_sheet_ = unbounded;
};

/// Where the strips' signals lie in a march's row, after those of its harmonics.
struct StripRow {
  StripRow(const Layout& layout, std::size_t unknowns, std::size_t columns)
      : currents(layout.signals() * layout.harmonics.width()),
        fields(currents + unknowns),
        drives(fields + (layout.context->problem.energy ? unknowns : 0)),
        probes(drives + (drives - fields)),
        end(probes + columns) {}

  /// Where no feedback needs the currents, the row may hold the probes alone.
  [[nodiscard]] static StripRow tabulated(const Layout& layout, std::size_t unknowns,
                                          std::size_t columns) {
    StripRow row(layout, unknowns, columns);
    if (layout.keeps_currents()) return row;
    row.currents = row.fields = row.drives = row.probes = 0;
    row.end = columns;
    return row;
  }

  std::size_t currents;  ///< the amounts of the functions
  std::size_t fields;    ///< tested by them, for an energy balance
  std::size_t drives;    ///< likewise, without any sheet
  std::size_t probes;
  std::size_t end;
};

/// Calls `visit(plane)` with what each of a problem's marches is given to take.
template <class Visitor>
void for_each_march(const Problem& problem, bool edge_basis, Visitor visit) {
  const bool isolated = any_sheet(problem, is_isolated_strip);
  const bool apart = !isolated || (edge_basis && any_sheet(problem, is_endless));
  bool others = isolated;
  for (auto source = problem.sources.begin(); source != problem.sources.end(); ++source) {
    const auto same_direction = [&](const Source& other) {
      return other.kind == SourceKind::plane && other.angle == source->angle;
    };
    others |= source->kind != SourceKind::plane;
    if (apart && source->kind == SourceKind::plane &&
        std::none_of(problem.sources.begin(), source, same_direction))
      visit(&*source);
  }
  if (others) visit(static_cast<const Source*>(nullptr));
}

}  // namespace sheetwave::detail
