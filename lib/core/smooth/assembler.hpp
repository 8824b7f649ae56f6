// Lays out the tables and the stages of one march.
#pragma once

#include <span>

#include "march/current_reader.hpp"
#include "march/excitation.hpp"
#include "march/probe_operator.hpp"
#include "smooth/layout.hpp"
#include "smooth/tabulator.hpp"

namespace sheetwave::detail {

/// Some components of some probes. While an arena counts, there is only their number.
struct ColumnList {
  std::span<const ProbeColumn> columns;
  std::size_t count = 0;
};

/// What all kinds of march have in common.
template <class Real>
struct Assembler {
  Schedule& schedule;
  Arena& arena;
  const Layout& layout;
  const Context& context = *layout.context;

  /// Of a table outside any loop that remembers up to `limit` ticks.
  [[nodiscard]] TableShape open_shape(std::int64_t limit) const;
  /// With a kernel that is yet to be filled.
  [[nodiscard]] SourceTable<Real> source_table(const Source& source, const TableShape& shape,
                                               std::size_t lanes) const;
  /// From a source to the amplitudes of some signals, as HarmonicResponse has them.
  [[nodiscard]] SourceTable<Real> harmonic_table(const Source& source, std::size_t signals) const;
  /// A filter for each of the layout's sources, from its `table(source)`.
  template <class Factory>
  [[nodiscard]] Excitation<Real> excitation(Factory table, bool with_planes = true) const;
  /// Those of the probes that `takes` accepts, on the march's clock and `lag` ticks early.
  template <class Filter>
  [[nodiscard]] ColumnList columns_of(Filter takes, double lag) const;

  void add_probe_reader(ColumnList list, const Real* row) const;
  /// From the sources to the probes, by ProbeResponse.
  void add_probe_filter() const;
  /// Of the currents and the energy in a march's row.
  void add_readers(const Real* row, const StripRow& strips,
                   std::span<const Ray<Real>> rays = {}) const;
};

// The three kinds of march, each of which is linked only where it is called.

/// A static sample's whole response is in its tables.
template <class Real>
void add_static_march(const Assembler<Real>& at);
/// Any other sheets are marched against their radiation.
template <class Real>
void add_feedback_march(const Assembler<Real>& at);
/// The same where that radiation has no history.
template <class Real>
void add_memoryless_march(const Assembler<Real>& at);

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

template <class Real>
template <class Factory>
Excitation<Real> Assembler<Real>::excitation(Factory table, bool with_planes) const {
  const std::span<const Source> sources = context.problem.sources;
  const auto filters = arena.collect<SourceFilter<Real>>([&](auto add) {
    for (const Source& source : sources) {
      if (layout.takes(source) && (with_planes || source.kind != SourceKind::plane))
        add([&] { return SourceFilter<Real>(arena, table(source)); });
    }
  });
  return {&context, filters};
}

template <class Real>
template <class Filter>
ColumnList Assembler<Real>::columns_of(Filter takes, double lag) const {
  const std::span<const Probe> probes = context.problem.probes;
  ColumnList list;
  list.columns = arena.collect<ProbeColumn>([&](auto add) {
    list.count = 0;
    for (std::uint32_t index = 0; index < probes.size(); ++index) {
      for (std::size_t entry = 0; entry < 6 && takes(probes[index]); ++entry) {
        const Component component = component_of(static_cast<Polarization>(entry / 3), entry % 3);
        if (!layout.polarizations[entry / 3] || (probes[index].components & bit(component)) == 0)
          continue;
        ++list.count;
        add([&] {
          return ProbeColumn{index, component,
                             layout.slowness * context.length(probes[index].position.y) - lag};
        });
      }
    }
  });
  return list;
}

}  // namespace sheetwave::detail
