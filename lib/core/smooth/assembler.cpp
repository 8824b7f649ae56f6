#include "smooth/assembler.hpp"

#include <cmath>

#include "model/extent.hpp"
#include "smooth/current_tables.hpp"
#include "smooth/material_tables.hpp"
#include "smooth/memoryless.hpp"
#include "smooth/power_terms.hpp"
#include "smooth/responses.hpp"
#include "smooth/scheme.hpp"
#include "smooth/strip_response.hpp"

namespace sheetwave::detail {
namespace {

template <class Real>
TableColumn column_of(const Table<Real>& table, std::size_t lane) {
  return {&table.at(0, lane), chunk_lanes<Real>};
}

/// For a response whose signals are one batch after another of a table's first lanes.
template <class Real>
auto flat_columns(const Table<Real>& table, std::size_t count) {
  return [table, count](std::size_t signal, std::size_t lane) {
    const std::size_t index = signal * batch_lanes + lane;
    return index < count ? column_of(table, index) : TableColumn{};
  };
}

/// Calls `visit(field, current, odd)` for each part of G that is not nil.
template <class Visitor>
void for_each_coupling(const Layout& layout, Visitor visit) {
  const bool homogeneous = Stack(layout.context->problem).size() == 1;
  for (std::uint8_t current = 0; current < layout.currents; ++current) {
    const Port from = layout.port(current);
    for (std::uint8_t field = 0; field < layout.fields; ++field) {
      const Port to = layout.port(field);
      if (polarization_of(to.channel) != polarization_of(from.channel)) continue;
      // The other field is opposite on the two faces.
      if (homogeneous && to.x == from.x && to.side == 0 && to.channel != from.channel) continue;
      visit(field, current, false);
      if (layout.slowness != 0 && !layout.point) visit(field, current, true);
    }
  }
}

}  // namespace

template <class Real>
TableShape Assembler<Real>::open_shape(std::int64_t limit) const {
  const Internals& internals = context().plan.internals;
  const double whole = static_cast<double>(context().timeline.steps) + internals.read_ahead + 1;
  const bool cut = limit < context().timeline.steps;
  const double lags =
      cut ? static_cast<double>(limit) + Passband(internals.accuracy).margin : whole;
  return {.lags = round_up(count_of(lags), block_steps),
          .fade = cut ? Fade::late : Fade::none,
          .accuracy = internals.accuracy};
}

template <class Real>
template <class Factory>
Excitation<Real> Assembler<Real>::excitation(Factory table, bool with_planes) const {
  const std::span<const Source> sources = context().problem.sources;
  const auto filters = arena_->collect<SourceFilter<Real>>([&](auto add) {
    for (const Source& source : sources) {
      if (layout_->takes(source) && (with_planes || source.kind != SourceKind::plane))
        add([&] { return SourceFilter<Real>(*arena_, table(source)); });
    }
  });
  return {&context(), filters};
}

template <class Real>
SourceTable<Real> Assembler<Real>::source_table(const Source& source, const TableShape& shape,
                                                std::size_t lanes) const {
  const Horizon horizon{.depth = shape.lags};
  return {.source = static_cast<std::size_t>(&source - context().problem.sources.data()),
          .delay = Illumination::delay_of(context(), source),
          .margin = Passband(shape.accuracy).margin,
          .horizon = horizon,
          .kernel = Table<Real>(*arena_, round_up(lanes, chunk_lanes<Real>), horizon)};
}

template <class Real>
SourceTable<Real> Assembler<Real>::harmonic_table(const Source& source, std::size_t signals) const {
  if (layout_->memoryless) return instant_table<Real>(*arena_, *layout_, source);
  const Internals& internals = context().plan.internals;
  const Harmonics harmonics = layout_->harmonics;
  TableShape shape = open_shape(layout_->plane_wave != nullptr ? internals.echo_history
                                                               : internals.current_history);
  shape.signals = signals * harmonics.parts;
  // A plane wave drives only its own order.
  const std::size_t modes = layout_->plane_wave != nullptr ? 1 : harmonics.modes();
  shape.chunks = batches_for(modes);
  const SourceTable<Real> table = source_table(source, shape, signals * harmonics.width());
  const auto columns = [kernel = table.kernel, lanes = harmonics.lanes, modes](std::size_t signal,
                                                                               std::size_t lane) {
    return lane < modes ? column_of(kernel, signal * lanes + lane) : TableColumn{};
  };
  tabulate<HarmonicResponse>(*schedule_, *arena_, shape, columns, *layout_, &source);
  return table;
}

template <class Real>
std::span<const RadiationTable<Real>> Assembler<Real>::radiation_tables(std::size_t lags,
                                                                        Fade fade) const {
  const Layout& layout = *layout_;
  const auto stages = static_cast<std::size_t>(context().plan.internals.stages);
  std::size_t count = 0;
  const std::span<const RadiationTable<Real>> tables =
      arena_->collect<RadiationTable<Real>>([&](auto add) {
        count = 0;
        for_each_coupling(layout, [&](std::uint8_t field, std::uint8_t current, bool odd) {
          ++count;
          add([&] {
            return RadiationTable<Real>{
                field, current, odd,
                arena_->array<Real>(layout.harmonics.lanes * stages * stages, lags).data()};
          });
        });
      });
  const auto path = [layout, tables](std::size_t index) {
    const Port to = layout.port(tables[index].field);
    return Path{layout.port(tables[index].current),
                to.x,
                to.side,
                component_of(to.channel),
                tables[index].odd,
                -1};
  };
  if (layout.memoryless) {
    for (std::size_t index = 0; index < tables.size(); ++index) {
      const auto gain = static_cast<Real>(instant_gain(layout, path(index)));
      for (std::size_t stage = 0; stage < stages; ++stage)
        tables[index].blocks[stage * (stages + 1)] = gain;
    }
    return tables;
  }
  const auto columns = [tables, harmonics = layout.harmonics](std::size_t signal,
                                                              std::size_t lane) {
    return lane < harmonics.modes() ? TableColumn(tables[signal].blocks + lane, harmonics.lanes)
                                    : TableColumn{};
  };
  const TableShape shape{.stages = stages,
                         .lags = lags,
                         .fade = fade,
                         .signals = count,
                         .chunks = batches_for(layout.harmonics.modes())};
  tabulate<PathResponse>(*schedule_, *arena_, shape, columns, layout, count, path);
  return tables;
}

template <class Real>
void Assembler<Real>::add_feedback(std::span<Real> row) const {
  const Layout& layout = *layout_;
  const Internals& internals = context().plan.internals;
  const std::int64_t limit = layout.point ? internals.echo_history : internals.history;
  const std::int64_t ticks = std::min(limit, context().timeline.steps);
  const Fade fade = layout.point ? Fade::late : Fade::passive;
  FeedbackTables<Real> tables{
      .harmonics = layout.harmonics,
      .stages = static_cast<std::size_t>(internals.stages),
      .lags = layout.memoryless ? 1 : count_of(static_cast<double>(ticks) / internals.stages),
      .currents = layout.currents,
      .fields = layout.fields,
      .drives = layout.drives(),
      .patterned = layout.patterned,
      .modulated = is_modulated(context().problem),
      .energy = context().problem.energy,
      .accuracy = internals.accuracy,
      .material = material_tables<Real>(*arena_, layout)};
  tables.radiation =
      radiation_tables(tables.lags, limit < context().timeline.steps ? fade : Fade::none);
  const Excitation<Real> drive =
      excitation([&](const Source& source) { return harmonic_table(source, layout.drives()); });
  schedule_->add(arena_->create<Feedback<Real>>(tables, drive, row));
}

template <class Real>
template <class Filter>
ColumnList Assembler<Real>::columns_of(Filter takes, double lag) const {
  const std::span<const Probe> probes = context().problem.probes;
  ColumnList list;
  list.columns = arena_->collect<ProbeColumn>([&](auto add) {
    list.count = 0;
    for (std::uint32_t index = 0; index < probes.size(); ++index) {
      for (std::size_t entry = 0; entry < 6 && takes(probes[index]); ++entry) {
        const Component component = component_of(static_cast<Polarization>(entry / 3), entry % 3);
        if (!layout_->polarizations[entry / 3] || (probes[index].components & bit(component)) == 0)
          continue;
        ++list.count;
        add([&] {
          return ProbeColumn{index, component,
                             layout_->slowness * context().length(probes[index].position.y) - lag};
        });
      }
    }
  });
  return list;
}

template <class Real>
void Assembler<Real>::add_probe_reader(ColumnList list, const Real* row) const {
  double latest = 0;
  for (const Probe& probe : context().problem.probes)
    latest = std::max(latest, layout_->slowness * context().length(probe.position.y));
  schedule_->add(
      arena_->create<ProbeReader<Real>>(list.columns, list.count, row, context().reach(latest)));
}

template <class Real>
void Assembler<Real>::add_probe_operator(const CurrentRings<Real>* history,
                                         const TableShape& given_shape, double x) const {
  const Layout& layout = *layout_;
  const Harmonics& harmonics = layout.harmonics;
  const std::span<const Probe> probes = context().problem.probes;
  const auto takes = [x](const Probe& probe) {
    return probe.position.x == x && probe.field != Field::incident;
  };
  Components wanted = 0;
  for (const Probe& probe : probes) wanted |= takes(probe) ? probe.components : 0;
  const ColumnList list = columns_of(takes, Passband(given_shape.accuracy).margin);

  ProbeTables<Real> tables{.harmonics = harmonics, .columns = list.columns};
  Table<Real> kernel;
  tables.tables = arena_->collect<ProbeTable<Real>>([&](auto add) {
    tables.table_count = 0;
    for (std::size_t index = 0; index < layout.currents * 6; ++index) {
      const auto current = static_cast<std::uint8_t>(index / 6);
      const Component component =
          component_of(polarization_of(layout.port(current).channel), index % 3);
      const bool odd = index % 6 >= 3;
      if ((odd && layout.point) || (wanted & bit(component)) == 0 ||
          (layout.slowness == 0 && odd != (index % 3 == 0)))
        continue;
      ++tables.table_count;
      add([&] {
        return ProbeTable<Real>{
            current, component, odd,
            kernel = Table<Real>(*arena_, harmonics.lanes, {.depth = given_shape.lags})};
      });
    }
  });
  if (tables.table_count == 0) return;

  const std::span<Real> observers = arena_->array<Real>(2 * harmonics.lanes, list.count);
  for (std::size_t index = 0; index < observers.size(); ++index) {
    const std::size_t mode = index % harmonics.lanes;
    const double y =
        context().length(probes[list.columns[index / harmonics.lanes / 2].probe].position.y);
    const double phase = harmonics.wavenumber(mode) * (y - layout.origin);
    observers[index] =
        static_cast<Real>(harmonics.height(mode) *
                          (index / harmonics.lanes % 2 == 0 ? std::cos(phase) : std::sin(phase)));
  }
  tables.observers = observers;

  TableShape shape = given_shape;
  shape.signals = tables.table_count;
  shape.chunks = batches_for(harmonics.modes());
  const auto columns = [own = tables.tables, modes = harmonics.modes()](std::size_t signal,
                                                                        std::size_t lane) {
    return lane < modes ? column_of(own[signal].kernel, lane) : TableColumn{};
  };
  tabulate<PathResponse>(*schedule_, *arena_, shape, columns, layout, shape.signals,
                         [layout, own = tables.tables, x](std::size_t index) {
                           return Path{layout.port(own[index].current), x, 0, own[index].component,
                                       own[index].odd};
                         });
  const std::span<Real> row = arena_->array<Real>(list.count);
  schedule_->add(arena_->create<ProbeOperator<Real>>(tables, kernel, history, row));
  add_probe_reader(list, row.data());
}

template <class Real>
void Assembler<Real>::add_probe_operators(std::span<const Real> row) const {
  const Internals& internals = context().plan.internals;
  const std::span<const Probe> probes = context().problem.probes;
  if (probes.empty()) return;
  const TableShape shape = open_shape(layout_->point ? internals.echo_history : internals.history);
  const CurrentRings<Real>* history = schedule_->add(arena_->create<CurrentRings<Real>>(
      layout_->harmonics, layout_->currents, Horizon{.depth = shape.lags}, row));
  for (auto probe = probes.begin(); probe != probes.end(); ++probe) {
    const auto same_plane = [&](const Probe& other) {
      return other.position.x == probe->position.x;
    };
    if (std::none_of(probes.begin(), probe, same_plane))
      add_probe_operator(history, shape, probe->position.x);
  }
}

template <class Real>
void Assembler<Real>::add_probe_filter() const {
  const ColumnList list = columns_of([](const Probe&) { return true; }, 0);
  if (list.count == 0) return;
  const Internals& internals = context().plan.internals;
  const Excitation<Real> filters = excitation([&](const Source& source) {
    TableShape shape =
        open_shape(layout_->plane_wave != nullptr ? internals.echo_history : internals.history);
    shape.signals = batches_for(list.count);
    shape.cost = batches_for(ProbeResponse::harmonics_for(*layout_, source).modes()) *
                 context().problem.probes.size();
    const SourceTable<Real> table = source_table(source, shape, list.count);
    tabulate<ProbeResponse>(*schedule_, *arena_, shape, flat_columns(table.kernel, list.count),
                            *layout_, &source, list.columns);
    return table;
  });
  const std::span<Real> row = arena_->array<Real>(list.count);
  schedule_->add(arena_->create<ExcitationStage<Real>>(filters, row, false));
  add_probe_reader(list, row.data());
}

template <class Real>
const Real* Assembler<Real>::add_strips(const Strips& strips, const StripRow& places,
                                        ColumnList list) const {
  const Layout& layout = *layout_;
  const std::span<Real> row = arena_->array<Real>(places.end);
  const Excitation<Real> filters = excitation([&](const Source& source) {
    TableShape shape = open_shape(context().plan.internals.history);
    shape.signals = batches_for(places.end);
    shape.cost = 16 + strips.unknowns() * strips.unknowns() / 8;
    const SourceTable<Real> table = source_table(source, shape, places.end);
    tabulate<StripResponse>(*schedule_, *arena_, shape, flat_columns(table.kernel, places.end),
                            layout, &source, list.columns);
    return table;
  });
  schedule_->add(arena_->create<ExcitationStage<Real>>(filters, row, false));
  if (places.currents > 0) {
    // Beside isolated strips, a plane wave is none of the harmonics.
    const auto table = [&](const Source& source) {
      return harmonic_table(source, layout.signals());
    };
    schedule_->add(
        arena_->create<ExcitationStage<Real>>(excitation(table, layout.plane_wave != nullptr),
                                              row.first(row.empty() ? 0 : places.currents), true));
  }
  if (list.count > 0) add_probe_reader(list, row.empty() ? nullptr : &row[places.probes]);
  const CurrentTables<Real> tables = strip_currents<Real>(*arena_, layout, strips);
  schedule_->add(arena_->create<CurrentReader<Real>>(
      tables, &context(), row.empty() ? nullptr : &row[places.currents]));
  return row.data();
}

template <class Real>
void Assembler<Real>::assemble() const {
  const Layout& layout = *layout_;
  StripRow places(layout, 0, 0);
  const Real* signals = nullptr;
  if constexpr (has_edge_bases) {
    if (context().plan.internals.edge_basis && !layout.point) {
      const Strips strips(layout);
      const ColumnList list =
          columns_of([](const Probe& probe) { return probe.field != Field::incident; }, 0);
      if (strips.unknowns() > 0) {
        places = StripRow(layout, strips.unknowns(), list.count);
        signals = add_strips(strips, places, list);
      }
    }
  }
  if (places.end == places.currents) {
    const std::span<Real> row = arena_->array<Real>(layout.harmonics.width(), layout.signals());
    signals = row.data();
    if (layout.feedback && places.end > 0) {
      add_feedback(row);
      if (!layout.memoryless && layout.currents > 0) add_probe_operators(row);
    } else if (places.end > 0) {
      const auto table = [&](const Source& source) {
        return harmonic_table(source, layout.signals());
      };
      schedule_->add(arena_->create<ExcitationStage<Real>>(excitation(table), row, false));
    }
  }
  schedule_->add(arena_->create<CurrentReader<Real>>(harmonic_currents<Real>(*arena_, layout),
                                                     &context(), signals));
  if (context().problem.energy)
    schedule_->add(arena_->create<PowerSum<Real>>(power_terms(*arena_, layout, places), signals));
  if (!layout.memoryless && !layout.currents_only) add_probe_filter();
}

template <class Real>
void assemble_smooth(const Context& context, Schedule& schedule, Arena& arena) {
  for_each_march(context.problem, context.plan.internals.edge_basis, [&](const Source* plane) {
    const Layout layout(context, plane, chunk_lanes<Real>);
    Assembler<Real>(schedule, arena, layout).assemble();
  });
}

template void assemble_smooth<float>(const Context&, Schedule&, Arena&);
template void assemble_smooth<double>(const Context&, Schedule&, Arena&);

}  // namespace sheetwave::detail
