#include "march/probe_operator.hpp"

#include <algorithm>

#include "base/arrays.hpp"

namespace sheetwave::detail {

template <class Real>
void ProbeReader<Real>::advance(std::int64_t /*tick*/, StepReport& /*report*/) {
  std::copy_n(row_, columns_.size(), past_.push().begin());
}

template <class Real>
void ProbeReader<Real>::add_fields(double time, std::span<FieldVector> probes) const {
  Stencil stencil;
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    const auto [probe, component, delay] = columns_[index];
    if (index == 0 || delay != columns_[index - 1].delay) stencil = value_stencil(time - delay);
    probes[probe][index_of(component)] += past_.read(stencil, index);
  }
}

template <class Real>
CurrentRings<Real>::CurrentRings(Arena& arena, std::size_t lanes, std::size_t count,
                                 std::size_t depth, const Real* row)
    : row_(row), lanes_(lanes), rings_(arena.objects(count, [&](std::size_t) {
        return History<Real>(arena, lanes, {.depth = depth});
      })) {}

template <class Real>
void CurrentRings<Real>::reset() {
  for (History<Real>& ring : rings_) ring.reset();
}

template <class Real>
void CurrentRings<Real>::advance(std::int64_t /*tick*/, StepReport& /*report*/) {
  for (std::size_t index = 0; index < rings_.size(); ++index)
    rings_[index].push({row_ + index * lanes_, lanes_});
}

template <class Real>
ProbeOperator<Real>::ProbeOperator(Arena& arena, const ProbeTables<Real>& tables,
                                   const Table<Real>& shape, const CurrentRings<Real>* history,
                                   std::span<Real> row)
    : tables_(tables), history_(history), row_(row) {
  const std::size_t parts = tables.harmonics.parts;
  convolutions_ = arena.objects(tables.table_count * parts, [&](std::size_t index) {
    return Convolution<Real>(arena,
                             tables.tables.empty() ? shape : tables.tables[index / parts].kernel);
  });
}

template <class Real>
void ProbeOperator<Real>::reset() {
  for (Convolution<Real>& convolution : convolutions_) convolution.reset();
}

template <class Real>
void ProbeOperator<Real>::advance(std::int64_t /*tick*/, StepReport& /*report*/) {
  const std::size_t parts = tables_.harmonics.parts;
  std::fill(row_.begin(), row_.end(), Real{});
  for (std::size_t index = 0; index < convolutions_.size(); ++index) {
    const ProbeTable<Real>& table = tables_.tables[index / parts];
    const std::size_t part = index % parts;
    const std::span<const Real> amplitudes =
        convolutions_[index].evaluate((*history_)[table.current * parts + part]);
    const std::size_t seen = table.odd ? 1 - part : part;
    const Real sign = table.odd && part == 0 ? -1 : 1;
    vectorised([&](auto) SHEETWAVE_INLINE {
      for (std::size_t column = 0; column < row_.size(); ++column) {
        if (tables_.columns[column].component != table.component) continue;
        row_[column] +=
            sign *
            dot(amplitudes, tables_.observers.subspan((2 * column + seen) * amplitudes.size()));
      }
    });
  }
}

template class ProbeReader<float>;
template class ProbeReader<double>;
template class CurrentRings<float>;
template class CurrentRings<double>;
template class ProbeOperator<float>;
template class ProbeOperator<double>;

}  // namespace sheetwave::detail
