// The field that the filaments' past makes at the matching points: a convolution in time and along
// y.
#pragma once

#include <array>
#include <span>

#include "base/fft.hpp"
#include "filament/layout.hpp"
#include "march/convolution.hpp"

namespace sheetwave::detail::filament {

/// A channel's field at every matching point: along z, and along y.
template <class Real>
using Footprint = std::array<std::span<Real>, 2>;

/// Sums filament by filament. That is the leaner way, and quick enough for a short row.
template <class Real>
class DirectCoupling {
 public:
  DirectCoupling(Arena& arena, const Layout& layout);

  void tabulate(std::size_t row);
  void reset() {}
  /// `past` holds the slopes of the channel with this `rank`, up to the step before.
  void evaluate(std::size_t rank, const History<Real>& past, const Footprint<Real>& fields) const;

 private:
  void sum_profile(const History<Real>& past, std::size_t filament) const;

  const Layout* layout_;
  std::span<Real> profile_;  ///< of one filament: [offset][axial, tangential]
  std::span<Real> table_;    ///< a profile for each row
};

/// Sums wavenumber by wavenumber, with a spectral history of its own.
template <class Real>
class SpectralCoupling {
 public:
  SpectralCoupling(Arena& arena, const Layout& layout);

  void tabulate(std::size_t row);
  void reset();
  /// As above. It must be called once in every step for each channel.
  void evaluate(std::size_t rank, const History<Real>& past, const Footprint<Real>& fields) const;

 private:
  /// The real or the imaginary part of one channel's spectrum.
  struct Half {
    History<Real> past;
    std::array<Convolution<Real>, 2> fields;
  };

  const Layout* layout_;
  std::size_t lanes_;
  PaddedTransform<Real> transform_;
  std::array<Table<Real>, 2> tables_;
  std::span<Half> halves_;  ///< [rank][part]
  Footprint<Real> values_;
  std::span<Real> spectrum_;
};

}  // namespace sheetwave::detail::filament
