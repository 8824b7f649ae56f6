// Lays out the tables and the stages of one march.
#pragma once

#include <algorithm>
#include <span>

#include "march/current_reader.hpp"
#include "march/feedback.hpp"
#include "march/probe_operator.hpp"
#include "smooth/layout.hpp"
#include "smooth/strips.hpp"
#include "smooth/tabulator.hpp"

namespace sheetwave::detail {

/// Some components of some probes. While an arena counts, there is only their number.
struct ColumnList {
  std::span<const ProbeColumn> columns;
  std::size_t count = 0;
};

template <class Real>
class Assembler {
 public:
  Assembler(Schedule& schedule, Arena& arena, const Layout& layout)
      : schedule_(&schedule), arena_(&arena), layout_(&layout) {}

  void assemble() const;

 private:
  [[nodiscard]] const Context& context() const { return *layout_->context; }

  /// Of a table outside any loop that remembers up to `limit` ticks.
  [[nodiscard]] TableShape open_shape(std::int64_t limit) const;
  /// A filter for each of the layout's sources, from its `table(source)`.
  template <class Factory>
  [[nodiscard]] Excitation<Real> excitation(Factory table, bool with_planes = true) const;
  /// With a kernel that is yet to be filled.
  [[nodiscard]] SourceTable<Real> source_table(const Source& source, const TableShape& shape,
                                               std::size_t lanes) const;
  /// Those of the probes that `takes` accepts, on the march's clock and `lag` ticks early.
  template <class Filter>
  [[nodiscard]] ColumnList columns_of(Filter takes, double lag) const;
  void add_probe_reader(ColumnList list, const Real* row) const;

  [[nodiscard]] SourceTable<Real> harmonic_table(const Source& source, std::size_t signals) const;
  [[nodiscard]] std::span<const RadiationTable<Real>> radiation_tables(std::size_t lags,
                                                                       Fade fade) const;
  void add_feedback(std::span<Real> row) const;
  void add_probe_operators(std::span<const Real> row) const;
  void add_probe_operator(const CurrentRings<Real>* history, const TableShape& shape,
                          double x) const;
  void add_probe_filter() const;
  /// Returns the row, which holds the harmonics' signals too.
  [[nodiscard]] const Real* add_strips(const Strips& strips, const StripRow& places,
                                       ColumnList list) const;

  Schedule* schedule_;
  Arena* arena_;
  const Layout* layout_;
};

}  // namespace sheetwave::detail
