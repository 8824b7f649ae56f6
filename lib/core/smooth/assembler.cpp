#include "smooth/assembler.hpp"

#include <algorithm>

#include "smooth/current_tables.hpp"
#include "smooth/open_lattice.hpp"
#include "smooth/power_terms.hpp"
#include "smooth/probe_response.hpp"
#include "smooth/responses.hpp"

namespace sheetwave::detail {

template <class Real>
TableShape Assembler<Real>::open_shape(std::int64_t limit) const {
  const Internals& internals = context.plan.internals;
  const double whole = static_cast<double>(context.timeline.steps) + internals.read_ahead + 1;
  const bool cut = limit < context.timeline.steps;
  const double lags =
      cut ? static_cast<double>(limit) + Passband(internals.accuracy).margin : whole;
  return {.lags = round_up(count_of(lags), block_steps),
          .fade = cut ? Fade::late : Fade::none,
          .accuracy = internals.accuracy};
}

template <class Real>
SourceTable<Real> Assembler<Real>::source_table(const Source& source, const TableShape& shape,
                                                std::size_t lanes) const {
  const HistoryLayout horizon{.depth = shape.lags};
  return {.source = static_cast<std::size_t>(&source - context.problem.sources.data()),
          .delay = Illumination::delay_of(context, source),
          .margin = Passband(shape.accuracy).margin,
          .horizon = horizon,
          .kernel = Table<Real>(arena, round_up(lanes, chunk_lanes<Real>), horizon)};
}

template <class Real>
SourceTable<Real> Assembler<Real>::harmonic_table(const Source& source, std::size_t signals) const {
  const Internals& internals = context.plan.internals;
  const Harmonics harmonics = layout.harmonics;
  TableShape shape =
      open_shape(layout.plane_wave != nullptr ? internals.echo_history : internals.current_history);
  shape.signals = signals * harmonics.parts;
  // A plane wave drives only its own order.
  const std::size_t modes = layout.plane_wave != nullptr ? 1 : harmonics.modes();
  shape.chunks = batches_for(modes);
  const SourceTable<Real> table = source_table(source, shape, signals * harmonics.width());
  const auto columns = [kernel = table.kernel, lanes = harmonics.lanes, modes](std::size_t signal,
                                                                               std::size_t lane) {
    return lane < modes ? column_of(kernel, signal * lanes + lane) : TableColumn{};
  };
  if (layout.is_open()) {
    tabulate_open<HarmonicResponse>(schedule, arena, shape, columns, layout, signals, &source);
  } else {
    tabulate<HarmonicResponse>(schedule, arena, shape, columns, layout, &source);
  }
  return table;
}

template <class Real>
void Assembler<Real>::add_probe_reader(ColumnList list, const Real* row) const {
  double latest = 0;
  for (const Probe& probe : context.problem.probes)
    latest = std::max(latest, layout.slowness * context.length(probe.position.y));
  schedule.add(
      arena.create<ProbeReader<Real>>(list.columns, list.count, row, context.reach(latest)));
}

template <class Real>
void Assembler<Real>::add_probe_filter() const {
  const ColumnList list = columns_of([](const Probe&) { return true; }, 0);
  if (list.count == 0) return;
  const Internals& internals = context.plan.internals;
  const Excitation<Real> filters = excitation([&](const Source& source) {
    TableShape shape =
        open_shape(layout.plane_wave != nullptr ? internals.echo_history : internals.history);
    shape.signals = batches_for(list.count);
    const SommerfeldRule rule(context.problem, context.plan, source);
    shape.cost = batches_for(count_of(rule.nodes)) * context.problem.probes.size();
    shape.noisy = rule.adaptive;
    const SourceTable<Real> table = source_table(source, shape, list.count);
    tabulate<ProbeResponse>(schedule, arena, shape, flat_columns(table.kernel, list.count), layout,
                            &source, list.columns, list.count);
    return table;
  });
  const std::span<Real> row = arena.array<Real>(list.count);
  schedule.add(arena.create<ExcitationStage<Real>>(filters, row, false));
  add_probe_reader(list, row.data());
}

template <class Real>
void Assembler<Real>::add_readers(const Real* row, const StripRow& strips,
                                  std::span<const Ray<Real>> rays) const {
  if (!layout.keeps_currents() && !layout.memoryless) return;
  CurrentTables<Real> tables = harmonic_currents<Real>(arena, layout);
  tables.rays = rays;
  schedule.add(arena.create<CurrentReader<Real>>(tables, &context, row));
  if (context.problem.energy)
    schedule.add(arena.create<PowerSum<Real>>(power_terms(arena, layout, strips), row));
}

template struct Assembler<float>;
template struct Assembler<double>;

}  // namespace sheetwave::detail
