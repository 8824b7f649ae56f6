#include "smooth/tabulator.hpp"

#include <algorithm>
#include <cmath>

#include "base/arrays.hpp"

namespace sheetwave::detail {
namespace {

constexpr std::size_t rows_per_slice = 8;

/// A series resistance that outweighs the errors of the tail, and of rounding over a long run.
template <class Real>
constexpr double passivity_floor = 10 * tail_accuracy<Real>;

}  // namespace

template <class Real, class Symbols>
Tabulator<Real, Symbols>::Tabulator(Arena& arena, const Lattice<Real>& lattice, Point place,
                                    KernelSet kernels)
    : lattice_(&lattice),
      distance_(std::abs(place.x)),
      kernels_(kernels),
      projector_(arena, lattice, {distance_, place.y}),
      symbols_(arena, projector_.wavenumbers(), distance_, kernels),
      instants_(arena.array<Real>(lattice.lanes, on_sheet ? 2 : 0)),
      levels_(arena, kernels, lattice.periodic ? 0 : lattice.points),
      values_(arena.array<double>(lattice.periodic ? 0 : lattice.points)),
      sites_(arena.array<Real>(lattice.periodic ? 0 : lattice.lanes)),
      spectrum_(arena.array<Real>(lattice.spectrum_size())) {
  for_each_kernel([&](Kernel kernel) {
    auto& [first, second] = tables_[kernel];
    first = Table<Real>(arena, lattice.lanes, lattice.horizon);
    second =
        lattice.periodic || on_sheet ? first : Table<Real>(arena, lattice.lanes, lattice.horizon);
  });
}

template <class Real, class Symbols>
std::span<Real> Tabulator<Real, Symbols>::spectrum_of(std::span<const double> values) const {
  for (std::size_t point = 0; point < lattice_->points; ++point) {
    sites_[point] = static_cast<Real>(values[point]);
  }
  if constexpr (on_sheet) {
    // Seen from point 0 the values are one half of an even kernel, whose spectrum is real.
    sites_[0] /= 2;
    for (Real& value : sites_) value *= 2;
  }
  lattice_->to_spectrum(sites_, spectrum_);
  return on_sheet ? lattice_->part(spectrum_, 0) : spectrum_;
}

template <class Real, class Symbols>
std::span<Real> Tabulator<Real, Symbols>::next_spectrum(Kernel kernel) const {
  const std::span<const double> symbol = symbols_.row(kernel);
  if (lattice_->periodic) {
    for (std::size_t m = 0; m < lattice_->modes; ++m) spectrum_[m] = static_cast<Real>(symbol[m]);
    return lattice_->part(spectrum_, 0);
  }
  projector_.project(kernel, symbol, levels_(kernel));
  return spectrum_of(levels_(kernel));
}

template <class Real, class Symbols>
void Tabulator<Real, Symbols>::store(Kernel kernel, std::span<Real> spectrum) const {
  for (std::size_t part = 0; part < spectrum.size() / lattice_->lanes; ++part) {
    tables_[kernel][part].set(row_, lattice_->part(spectrum, part));
  }
}

template <class Real, class Symbols>
void Tabulator<Real, Symbols>::fill_instant() {
  symbols_.advance();
  const auto floor = static_cast<Real>(lattice_->periodic ? 0 : passivity_floor<Real>);
  for_each_kernel([&](Kernel kernel) {
    const std::span<Real> spectrum = next_spectrum(kernel);
    Real* instant = instants_.data() + (kernel == even ? 0 : lattice_->lanes);
    for (const Real value : spectrum) *instant++ = value + floor;
  });
}

template <class Real, class Symbols>
void Tabulator<Real, Symbols>::fill_tail_row(Kernel kernel) const {
  const Horizon& horizon = lattice_->horizon;
  const std::size_t accumulator = row_ - horizon.depth;
  if (accumulator + 1 == horizon.tail) {
    if (levels_off(kernel)) store(kernel, spectrum_of(levels_(kernel)));
    return;
  }
  const double delay = distance_ + Symbols::first_delay + static_cast<double>(horizon.depth);
  projector_.tail(kernel, accumulator, delay, values_);
  store(kernel, spectrum_of(values_));
  // The level is what is left of the ring's last row without the decaying terms.
  add_scaled(levels_(kernel).first(values_.size()), -std::exp(horizon.rate(accumulator)), values_);
}

template <class Real, class Symbols>
bool Tabulator<Real, Symbols>::prepare() {
  const Horizon& horizon = lattice_->horizon;
  if (on_sheet && row_ == 0) fill_instant();
  const std::size_t rows = horizon.depth + horizon.tail;
  for (const std::size_t end = std::min(row_ + rows_per_slice, rows); row_ < end; ++row_) {
    if (row_ < horizon.depth) {
      symbols_.advance();
      for_each_kernel([&](Kernel kernel) { store(kernel, next_spectrum(kernel)); });
    } else {
      for_each_kernel([&](Kernel kernel) { fill_tail_row(kernel); });
    }
  }
  return row_ < rows;
}

template class Tabulator<float, SheetSymbols>;
template class Tabulator<double, SheetSymbols>;
template class Tabulator<float, WaveSymbols>;
template class Tabulator<double, WaveSymbols>;

}  // namespace sheetwave::detail
