#include <algorithm>
#include <cmath>

#include "march/feedback.hpp"
#include "smooth/assembler.hpp"
#include "smooth/material_tables.hpp"
#include "smooth/memoryless.hpp"
#include "smooth/open_lattice.hpp"
#include "smooth/responses.hpp"

namespace sheetwave::detail {
namespace {

/// Calls `visit(field, current, odd)` for each part of G that is not nil.
template <class Visitor>
void for_each_coupling(const Layout& layout, Visitor visit) {
  const bool homogeneous = Stack(layout.context->problem).size() == 1;
  for (std::size_t current = 0; current < layout.currents; ++current) {
    const Port from = layout.port(current);
    for (std::size_t field = 0; field < layout.fields; ++field) {
      const Port to = layout.port(field);
      if (polarization_of(to.channel) != polarization_of(from.channel)) continue;
      // The other field is opposite on the two faces.
      if (homogeneous && to.x == from.x && to.side == 0 && to.channel != from.channel) continue;
      visit(static_cast<std::uint8_t>(field), static_cast<std::uint8_t>(current), false);
      if (layout.slowness != 0 && !layout.point)
        visit(static_cast<std::uint8_t>(field), static_cast<std::uint8_t>(current), true);
    }
  }
}

template <class Real>
Path path_of(const Layout& layout, const RadiationTable<Real>& table) {
  const Port to = layout.port(table.field);
  return {layout.port(table.current), to.x, to.side, component_of(to.channel), table.odd, -1};
}

/// With radiation that is yet to be filled in.
template <class Real>
FeedbackTables<Real> feedback_tables(const Assembler<Real>& at, std::size_t lags) {
  const Layout& layout = at.layout;
  const RadiationShape shape{.harmonics = layout.harmonics,
                             .stages = static_cast<std::size_t>(at.context.plan.internals.stages),
                             .lags = lags,
                             .chunk = layout.chunk,
                             .currents = layout.currents,
                             .fields = layout.fields};
  const auto list = [&](auto add) {
    for_each_coupling(layout, [&](std::uint8_t field, std::uint8_t current, bool odd) {
      add([&] {
        const std::size_t block = shape.harmonics.lanes * shape.stages * shape.stages;
        return RadiationTable<Real>{field, current, odd,
                                    at.arena.template array<Real>(block, lags).data()};
      });
    });
  };
  FeedbackTables<Real> tables{shape};
  tables.drives = static_cast<std::uint32_t>(layout.drives());
  tables.patterned = layout.patterned;
  tables.modulated = is_modulated(at.context.problem);
  tables.energy = at.context.problem.energy;
  tables.accuracy = at.context.plan.internals.accuracy;
  tables.radiation = at.arena.template collect<RadiationTable<Real>>(list);
  tables.material = material_tables<Real>(at.arena, layout);
  return tables;
}

/// Returns the row.
template <class Real>
std::span<const Real> add_feedback(const Assembler<Real>& at, const FeedbackTables<Real>& tables,
                                   const Excitation<Real>& drive) {
  const std::span<Real> row =
      at.arena.template array<Real>(at.layout.harmonics.width(), at.layout.signals());
  at.schedule.add(at.arena.template create<Feedback<Real>>(tables, drive, row));
  return row;
}

template <class Real>
void tabulate_radiation(const Assembler<Real>& at, const FeedbackTables<Real>& tables, Fade fade) {
  TableShape shape{.stages = tables.stages,
                   .lags = tables.lags,
                   .fade = fade,
                   .chunks = batches_for(tables.harmonics.modes())};
  for_each_coupling(at.layout, [&](auto...) { ++shape.signals; });
  const auto columns = [radiation = tables.radiation, places = RadiationShape(tables)](
                           std::size_t signal, std::size_t lane) {
    return lane < places.harmonics.modes()
               ? TableColumn(radiation[signal].blocks + places.place_of(lane), places.chunk)
               : TableColumn{};
  };
  const auto path = [radiation = tables.radiation](const Layout& layout, std::size_t index) {
    return path_of(layout, radiation[index]);
  };
  if (!at.layout.is_open())
    return tabulate<PathResponse>(at.schedule, at.arena, shape, columns, at.layout, shape.signals,
                                  path);
  const auto cosines = [columns](std::size_t signal, std::size_t lane) {
    return signal % 2 == 0 ? columns(signal / 2, lane) : TableColumn{};
  };
  tabulate_open<PathProfile>(at.schedule, at.arena, shape, cosines, at.layout, shape.signals,
                             shape.signals, path, 0.0);
}

/// The probes on one plane share their tables. On an open lattice each place has its own.
bool share_tables(const Layout& layout, Point first, Point second) {
  return first.x == second.x && (!layout.is_open() || first.y == second.y);
}

/// An open lattice's tables have a lane for each sine too, and their products are simply summed.
Harmonics probe_harmonics(const Layout& layout) {
  return layout.is_open() ? Harmonics{.lanes = layout.harmonics.width()} : layout.harmonics;
}

template <class Real>
void tabulate_probes(const Assembler<Real>& at, const ProbeTables<Real>& tables, TableShape shape,
                     Point place) {
  const Layout& layout = at.layout;
  shape.signals = tables.table_count;
  shape.chunks = batches_for(layout.harmonics.modes());
  const auto columns = [own = tables.tables, harmonics = layout.harmonics,
                        parts = layout.is_open() ? 2U : 1U](std::size_t signal, std::size_t lane) {
    return lane < harmonics.modes()
               ? column_of(own[signal / parts].kernel, signal % parts * harmonics.lanes + lane)
               : TableColumn{};
  };
  const auto path = [own = tables.tables, x = place.x](const Layout& ports, std::size_t index) {
    return Path{ports.port(own[index].current), x, 0, own[index].component, own[index].odd};
  };
  if (!layout.is_open())
    return tabulate<PathResponse>(at.schedule, at.arena, shape, columns, layout, shape.signals,
                                  path);
  tabulate_open<PathProfile>(at.schedule, at.arena, shape, columns, layout, shape.signals,
                             shape.signals, path, at.context.length(place.y) - layout.origin);
}

template <class Real>
void add_probe_operator(const Assembler<Real>& at, const CurrentRings<Real>* history,
                        const TableShape& shape, Point place) {
  const Layout& layout = at.layout;
  const Harmonics harmonics = probe_harmonics(layout);
  const std::span<const Probe> probes = at.context.problem.probes;
  const auto takes = [&](const Probe& probe) {
    return share_tables(layout, probe.position, place) && probe.field != Field::incident;
  };
  Components wanted = 0;
  for (const Probe& probe : probes) wanted |= takes(probe) ? probe.components : 0;
  const ColumnList list = at.columns_of(takes, Passband(shape.accuracy).margin);

  ProbeTables<Real> tables{.harmonics = harmonics, .columns = list.columns};
  Table<Real> kernel;
  tables.tables = at.arena.template collect<ProbeTable<Real>>([&](auto add) {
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
            kernel = Table<Real>(at.arena, harmonics.lanes, {.depth = shape.lags})};
      });
    }
  });
  if (tables.table_count == 0) return;

  const std::span<Real> observers = at.arena.template array<Real>(2 * harmonics.lanes, list.count);
  for (std::size_t index = 0; index < observers.size(); ++index) {
    const double y =
        at.context.length(probes[list.columns[index / harmonics.lanes / 2].probe].position.y);
    observers[index] = static_cast<Real>(
        layout.is_open() ? 1
                         : harmonics.value(index % harmonics.lanes, index / harmonics.lanes % 2,
                                           y - layout.origin));
  }
  tables.observers = observers;

  tabulate_probes(at, tables, shape, place);
  const std::span<Real> row = at.arena.template array<Real>(list.count);
  at.schedule.add(at.arena.template create<ProbeOperator<Real>>(tables, kernel, history, row));
  at.add_probe_reader(list, row.data());
}

template <class Real>
void add_probe_operators(const Assembler<Real>& at, std::span<const Real> row) {
  const Internals& internals = at.context.plan.internals;
  const std::span<const Probe> probes = at.context.problem.probes;
  if (probes.empty()) return;
  const TableShape shape =
      at.open_shape(at.layout.point ? internals.echo_history : internals.history);
  const Harmonics harmonics = probe_harmonics(at.layout);
  const CurrentRings<Real>* history = at.schedule.add(at.arena.template create<CurrentRings<Real>>(
      harmonics.lanes, at.layout.currents * harmonics.parts, shape.lags, row.data()));
  for (auto probe = probes.begin(); probe != probes.end(); ++probe) {
    const auto shares = [&](const Probe& other) {
      return share_tables(at.layout, other.position, probe->position);
    };
    if (std::none_of(probes.begin(), probe, shares))
      add_probe_operator(at, history, shape, probe->position);
  }
}

}  // namespace

template <class Real>
void add_feedback_march(const Assembler<Real>& at) {
  const Layout& layout = at.layout;
  const Internals& internals = at.context.plan.internals;
  const std::int64_t steps = at.context.timeline.steps;
  std::span<const Real> row;
  if (layout.signals() > 0) {
    const std::int64_t limit = layout.point ? internals.echo_history : internals.history;
    const FeedbackTables<Real> tables = feedback_tables(
        at, count_of(static_cast<double>(std::min(limit, steps)) / internals.stages));
    // Echoes have died away by their limit, but waves along a sheet have not.
    const Fade fade = layout.point ? Fade::late : Fade::passive;
    tabulate_radiation(at, tables, limit < steps ? fade : Fade::none);
    row = add_feedback(at, tables, at.excitation([&](const Source& source) {
      return at.harmonic_table(source, layout.drives());
    }));
  }
  if (layout.currents > 0) add_probe_operators(at, row);
  at.add_readers(row.data(), {layout, 0, 0});
  at.add_probe_filter();
}

template <class Real>
void add_memoryless_march(const Assembler<Real>& at) {
  const Layout& layout = at.layout;
  std::span<const Real> row;
  if (layout.signals() > 0) {
    const FeedbackTables<Real> tables = feedback_tables(at, 1);
    for (const RadiationTable<Real>& table : tables.radiation) {
      const auto gain = static_cast<Real>(instant_gain(layout, path_of(layout, table)));
      for (std::size_t stage = 0; stage < tables.stages; ++stage)
        table.blocks[stage * (tables.stages + 1)] = gain;
    }
    row = add_feedback(at, tables, at.excitation([&](const Source& source) {
      return instant_table<Real>(at.arena, layout, source);
    }));
  }
  at.add_readers(row.data(), {layout, 0, 0}, rays_of<Real>(at.arena, layout));
}

template void add_feedback_march(const Assembler<float>&);
template void add_feedback_march(const Assembler<double>&);
template void add_memoryless_march(const Assembler<float>&);
template void add_memoryless_march(const Assembler<double>&);

}  // namespace sheetwave::detail
