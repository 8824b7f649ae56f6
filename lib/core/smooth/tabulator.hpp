// Fills the tables of some kernels between a lattice and one place, a few rows at a time.
#pragma once

#include <array>
#include <span>

#include "march/convolution.hpp"
#include "smooth/lattice.hpp"
#include "smooth/projector.hpp"
#include "smooth/symbols.hpp"

namespace sheetwave::detail {

/// A table for each part of a spectrum. A kernel with a real spectrum has the same for both.
template <class Real>
using SpectralTable = std::array<Table<Real>, 2>;

/// `Symbols` is SheetSymbols for the lattice's action on itself, and otherwise WaveSymbols.
template <class Real, class Symbols>
class Tabulator {
 public:
  Tabulator(Arena& arena, const Lattice<Real>& lattice, Point place, KernelSet kernels);

  [[nodiscard]] const SpectralTable<Real>& table(Kernel kernel) const { return tables_[kernel]; }
  /// The spectrum of lag 0 on the sheet, which is in no table.
  [[nodiscard]] std::span<const Real> instant(Kernel kernel) const {
    return instants_.subspan(kernel == even ? 0 : lattice_->lanes, lattice_->lanes);
  }

  /// Returns true while rows remain.
  bool prepare();

 private:
  static constexpr bool on_sheet = std::is_same_v<Symbols, SheetSymbols>;

  template <class Visitor>
  void for_each_kernel(Visitor visit) const {
    for (const Kernel kernel : all_kernels) {
      if (kernels_.has(kernel)) visit(kernel);
    }
  }
  [[nodiscard]] std::span<Real> spectrum_of(std::span<const double> values) const;
  [[nodiscard]] std::span<Real> next_spectrum(Kernel kernel) const;
  void store(Kernel kernel, std::span<Real> spectrum) const;
  void fill_instant();
  void fill_tail_row(Kernel kernel) const;

  const Lattice<Real>* lattice_;
  double distance_;
  KernelSet kernels_;
  Projector projector_;
  Symbols symbols_;
  std::array<SpectralTable<Real>, all_kernels.size()> tables_{};
  std::span<Real> instants_;
  KernelRows levels_;  ///< at the points: the newest row, and in the end the level that stays
  std::span<double> values_;
  std::span<Real> sites_;
  std::span<Real> spectrum_;
  std::size_t row_ = 0;
};

}  // namespace sheetwave::detail
