// The smooth sources along the sheet, and the spectrum in which their history is kept.
//
// A spectrum has one or two parts of `lanes` values. On a periodic lattice they are the amplitudes
// of cos and sin at the wavenumbers (m + ½) · 2π / period. A uniform sheet does not couple these,
// so they are also the sites of the material. On an open lattice the sites are points, and the two
// parts are the real and imaginary halves of their PaddedTransform.
#pragma once

#include <span>

#include "base/fft.hpp"
#include "march/horizon.hpp"
#include "march/material.hpp"
#include "model/context.hpp"

namespace sheetwave::detail {

/// The width of the edge of an open lattice's source spectrum, in units of π / spacing.
inline constexpr double roll_off = 0.15;
/// How far such a source reaches to each side, in spacings.
inline constexpr double source_reach = 17;
/// The share of each half of an absorbing aperture that absorbs.
inline constexpr double absorbing_share = 0.4;

/// Lengths are in the core's units.
struct Layout {
  bool periodic = false;
  std::size_t points = 0;
  double spacing = 0;
  double centre = 0;
  std::size_t modes = 0;  ///< the lanes in use
  std::size_t lanes = 0;
  std::size_t parts = 2;  ///< 1 if the field is even about the centre of a periodic lattice
  Horizon horizon;

  [[nodiscard]] double y(std::size_t point) const {
    return centre + spacing * (static_cast<double>(point) - static_cast<double>(points - 1) / 2);
  }
  [[nodiscard]] double span() const { return spacing * static_cast<double>(points); }
  /// Of a periodic lattice.
  [[nodiscard]] double wavenumber_step() const;
  [[nodiscard]] double wavenumber(std::size_t mode) const {
    return (static_cast<double>(mode) + 0.5) * wavenumber_step();
  }
  /// The distance along y from `position` to the furthest point.
  [[nodiscard]] double furthest(double position) const;

  [[nodiscard]] std::size_t spectrum_size() const { return parts * lanes; }
  [[nodiscard]] std::size_t site_count() const { return periodic ? spectrum_size() : lanes; }
  /// ∫ a·b dy is this times the sum of a·b over the sites.
  [[nodiscard]] double site_weight() const { return periodic ? span() / 2 : spacing; }
};

/// Where the material is, and which of it lies in an absorbing end.
[[nodiscard]] Sites sites_of(const Context& context, const Layout& layout) noexcept;

/// The resistance in series with the sheet at a point of an absorbing aperture.
[[nodiscard]] double end_resistance(const Layout& layout, std::size_t point) noexcept;

template <class Real>
class Lattice : public Layout {
 public:
  Lattice(Arena& arena, const Context& context);

  void to_spectrum(std::span<const Real> sites, std::span<Real> spectrum) const;
  /// May destroy `spectrum`.
  void to_sites(std::span<Real> spectrum, std::span<Real> sites) const;

  [[nodiscard]] std::span<Real> part(std::span<Real> spectrum, std::size_t index) const {
    return spectrum.subspan(index * lanes, lanes);
  }

  /// The weights with which a Tabulator's kernel for the place `y` sums to its field there, or to
  /// that of a lateral kernel.
  void set_observer(double y, bool lateral, std::span<Real> weights) const;
  /// The factor that turns those weights into the spectrum of a line at `y`.
  [[nodiscard]] double line_density() const {
    return periodic ? 1 / site_weight() : static_cast<double>(lanes) / spacing;
  }

 private:
  PaddedTransform<Real> transform_;
};

}  // namespace sheetwave::detail
