// Takes kernels from wavenumbers to the points of an open lattice, as seen from one place.
#pragma once

#include <span>

#include "base/fft.hpp"
#include "smooth/lattice.hpp"
#include "smooth/symbols.hpp"

namespace sheetwave::detail {

class Projector {
 public:
  /// Holds nothing if the lattice is periodic. `place.x` is not negative.
  Projector(Arena& arena, const Layout& layout, Point place);

  /// Those that symbols must be given at. On an open lattice they are so close together that no
  /// image of a source is seen within the horizon.
  [[nodiscard]] const Wavenumbers& wavenumbers() const { return wavenumbers_; }

  /// The kernel of each point's smooth source.
  void project(Kernel kernel, std::span<const double> symbol, std::span<double> values) const;

  /// The same for one accumulator of the tail, whose samples enter it at `delay`. So long after
  /// the front, a smooth source cannot be told from a filament.
  void tail(Kernel kernel, std::size_t accumulator, double delay, std::span<double> values) const;

 private:
  const Layout* layout_;
  Point place_;
  Wavenumbers wavenumbers_;
  Fft<double> fft_;
  std::span<std::complex<double>> shape_;  ///< a source's spectrum, shifted to the first point
  std::span<std::complex<double>> shift_;  ///< for each point: the half step in the wavenumbers
  std::span<std::uint32_t> slots_;
  std::span<double> work_;
};

}  // namespace sheetwave::detail
