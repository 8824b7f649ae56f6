#include "smooth/assembler.hpp"
#include "smooth/current_tables.hpp"
#include "smooth/strip_march.hpp"
#include "smooth/strip_response.hpp"

namespace sheetwave::detail {
namespace {

/// Returns the row, which holds the harmonics' signals too.
template <class Real>
const Real* add_strips(const Assembler<Real>& at, const Strips& strips, const StripRow& places,
                       ColumnList list) {
  const Layout& layout = at.layout;
  const std::span<Real> row = at.arena.template array<Real>(places.end);
  const Excitation<Real> filters = at.excitation([&](const Source& source) {
    TableShape shape = at.open_shape(at.context.plan.internals.history);
    shape.signals = batches_for(places.end);
    shape.cost = 16 + strips.unknowns() * strips.unknowns() / (8 * strips.cells());
    const SourceTable<Real> table = at.source_table(source, shape, places.end);
    tabulate<StripResponse>(at.schedule, at.arena, shape, flat_columns(table.kernel, places.end),
                            layout, &source, list.columns);
    return table;
  });
  at.schedule.add(at.arena.template create<ExcitationStage<Real>>(filters, row, false));
  if (list.count > 0) at.add_probe_reader(list, row.empty() ? nullptr : &row[places.probes]);
  if (!layout.keeps_currents()) return nullptr;
  add_source_harmonics(at, row.first(row.empty() ? 0 : places.currents));
  const CurrentTables<Real> tables = strip_currents<Real>(at.arena, layout, strips);
  at.schedule.add(at.arena.template create<CurrentReader<Real>>(
      tables, &at.context, row.empty() ? nullptr : &row[places.currents]));
  return row.data();
}

}  // namespace

template <class Real>
void add_static_march(const Assembler<Real>& at) {
  const Layout& layout = at.layout;
  StripRow places(layout, 0, 0);
  const Real* signals = nullptr;
  if constexpr (has_edge_bases) {
    if (at.context.plan.internals.edge_basis && !layout.point) {
      const Strips strips(layout);
      if (strips.unknowns() > 0 && Strips::need_feedback(at.context.problem)) {
        add_strip_march({at.schedule, at.arena, layout}, strips);
        return;
      }
      if (strips.unknowns() > 0) {
        const ColumnList list =
            at.columns_of([](const Probe& probe) { return probe.field != Field::incident; }, 0);
        places = StripRow::tabulated(layout, strips.unknowns(), list.count);
        signals = add_strips(at, strips, places, list);
      }
    }
  }
  if (places.end == places.currents && places.end > 0 && layout.keeps_currents()) {
    const std::span<Real> row = at.arena.template array<Real>(places.end);
    const auto table = [&](const Source& source) {
      return at.harmonic_table(source, layout.signals());
    };
    at.schedule.add(
        at.arena.template create<ExcitationStage<Real>>(at.excitation(table), row, false));
    signals = row.data();
  }
  at.add_readers(signals, places);
  if (!layout.currents_only) at.add_probe_filter();
}

template void add_static_march(const Assembler<float>&);
template void add_static_march(const Assembler<double>&);

}  // namespace sheetwave::detail
