#include "smooth/material_tables.hpp"

#include <numbers>

#include "smooth/term_parts.hpp"

namespace sheetwave::detail {
namespace {

constexpr double per_turn = 2 * std::numbers::pi;

Dynamics dynamics_of(Response::Form form) {
  switch (form) {
    case Response::Form::conductance: return Dynamics::instant;
    case Response::Form::susceptibility: return Dynamics::derivative;
    case Response::Form::pole_pair: return Dynamics::pole;
    case Response::Form::resonance: break;
  }
  return Dynamics::resonance;
}

Modulation lattice_modulation(const Layout& layout, const Profile& profile) {
  const Context& context = *layout.context;
  return modulation_of(
      context, profile,
      layout.patterned ? turns_per_metre(profile, layout.slowness / speed_of_light) : 0,
      context.metres(layout.origin + layout.harmonics.offset(0)),
      context.metres(layout.harmonics.spacing()));
}

/// A scale is `masked`: it is nil where the sheet is not. A resonance rises with the wavenumber if
/// it has a `speed`, over c, and the sites are then harmonics.
template <class Real>
Parameter<Real> parameter_of(Arena& arena, const Layout& layout, const Sheet& sheet,
                             const Profile& profile, double factor, bool masked, double speed) {
  const Harmonics& harmonics = layout.harmonics;
  const std::span<Real> values =
      arena.array<Real>(layout.patterned ? harmonics.sites : harmonics.width());
  const double spacing = layout.patterned ? layout.context->metres(harmonics.spacing()) : 0;
  const bool modulated = varies_in_time(profile);
  for (std::size_t site = 0; site < values.size(); ++site) {
    const double y =
        layout.patterned ? layout.context->metres(layout.origin + harmonics.offset(site)) : 0;
    const double mean = profile.t.empty() ? profile.mean : 1;
    const double value = modulated ? mean : value_on_lattice(sheet, profile, y, spacing);
    const double local = factor * value * (masked ? covered_share(sheet, y, spacing) : 1);
    values[site] = static_cast<Real>(
        speed == 0 ? local
                   : size_of({local, speed * harmonics.wavenumber(site % harmonics.lanes)}));
  }
  return {values.data(), modulated ? arena.copy(lattice_modulation(layout, profile)) : nullptr};
}

template <class Real>
TermTable<Real> table_of(Arena& arena, const Layout& layout, std::size_t index,
                         const Profile& scale, const Response& response) {
  const Sheet& sheet = sheets_of(layout.context->problem)[index];
  TermTable<Real> table =
      term_table<Real>(arena, *layout.context, response, layout.channels[index]);
  for (std::size_t earlier = 0; earlier < index; ++earlier)
    table.first_port += count_bits(layout.channels[earlier]);
  table.scale = parameter_of<Real>(arena, layout, sheet, scale, 1, true, 0);
  if (response.resonance != nullptr) {
    table.natural =
        parameter_of<Real>(arena, layout, sheet, *response.resonance, per_turn * response.time_unit,
                           false, response.nonlocal_speed);
  }
  return table;
}

}  // namespace

Modulation modulation_of(const Context& context, const Profile& profile, double turns, double first,
                         double spacing) noexcept {
  return {
      .depth = profile.depth,
      .phase = profile.phase + per_turn * (profile.frequency * context.seconds(0) - turns * first),
      .phase_per_tick = per_turn * profile.frequency * context.plan.time_step,
      .phase_per_site = -per_turn * turns * spacing,
      .knots = profile.t,
      .values = profile.value,
      .first_tick = context.seconds(0),
      .tick = context.plan.time_step};
}

template <class Real>
TermTable<Real> term_table(Arena& arena, const Context& context, const Response& response,
                           std::uint8_t carried) noexcept {
  const auto couplings = response.couplings();
  std::array<std::uint8_t, channel_count> channels{};  // NOLINT(misc-const-correctness): set below
  TermTable<Real> table{.dynamics = dynamics_of(response.form),
                        .damping = static_cast<Real>(response.damping - response.pole.real()),
                        .frequency = static_cast<Real>(response.pole.imag())};
  for (std::uint8_t channel = 0; channel < channel_count; ++channel) {
    if ((carried >> channel & 1U) == 0) continue;
    // A field that drives nothing still needs its states if the stored energy depends on it.
    if (couplings.col(channel).any() || (context.problem.energy && couplings.row(channel).any())) {
      table.driven |= static_cast<std::uint8_t>(1U << table.ports);
    }
    channels[table.ports++] = channel;
  }
  const std::span<Real> outputs = arena.array<Real>(table.ports, 2U * table.ports);
  for (std::size_t entry = 0; entry < outputs.size(); ++entry) {
    outputs[entry] = static_cast<Real>(response.output(
        channels[entry / 2 % table.ports], channels[entry / 2 / table.ports], entry % 2));
  }
  table.outputs = outputs.data();
  return table;
}

template <class Real>
MaterialTables<Real> material_tables(Arena& arena, const Layout& layout) noexcept {
  const std::span<const Sheet> sheets = sheets_of(layout.context->problem);
  MaterialTables<Real> tables;
  tables.terms = arena.collect<TermTable<Real>>([&](auto add) {
    for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
      for (const Term& term : sheets[sheet].terms) {
        for_each_part(term, layout.context->plan, [&](const Response& part) {
          add([&] {
            const TermTable<Real> table = table_of<Real>(arena, layout, sheet, term.scale, part);
            ++tables.term_count;
            tables.most_ports = std::max<std::uint32_t>(tables.most_ports, table.ports);
            tables.driven_count += count_bits(table.driven);
            return table;
          });
        });
      }
    }
  });
  return tables;
}

template TermTable<double> term_table(Arena&, const Context&, const Response&,
                                      std::uint8_t) noexcept;
template MaterialTables<float> material_tables(Arena&, const Layout&) noexcept;
template MaterialTables<double> material_tables(Arena&, const Layout&) noexcept;

}  // namespace sheetwave::detail
