// A function of y as the amplitudes of its harmonics, and as its values at evenly spaced sites.
#pragma once

#include <cstdint>
#include <span>

#include "base/fft.hpp"

namespace sheetwave::detail {

/// A signal is `lanes` amplitudes of cosines, and then, if there are two parts, as many of sines.
/// The harmonics are orthonormal over the period, and site `sites / 2` lies on their origin.
struct Harmonics {
  std::size_t sites = 1;
  std::size_t lanes = 1;  ///< modes(), perhaps padded
  std::size_t parts = 1;
  double period = 1;

  [[nodiscard]] std::size_t modes() const { return sites / 2 + 1; }
  [[nodiscard]] std::size_t width() const { return parts * lanes; }
  [[nodiscard]] double spacing() const { return period / static_cast<double>(sites); }
  /// The distance of a site from the origin.
  [[nodiscard]] double offset(std::size_t site) const {
    const std::size_t middle = sites / 2;
    return (static_cast<double>(site) - static_cast<double>(middle)) * spacing();
  }
  [[nodiscard]] double wavenumber(std::size_t mode) const noexcept;
  /// False for the two modes whose sines vanish at every site.
  [[nodiscard]] bool has_sine(std::size_t mode) const { return mode > 0 && 2 * mode < sites; }
  /// The peak of a harmonic; zero past the last.
  [[nodiscard]] double height(std::size_t mode) const noexcept;
  /// Of its cosine (part 0) or its sine, at some distance from the origin.
  [[nodiscard]] double value(std::size_t mode, std::size_t part, double distance) const noexcept;
};

template <class Real>
class SiteTransform {
 public:
  SiteTransform() = default;
  SiteTransform(Arena& arena, const Harmonics& harmonics);

  /// Each takes any number of signals, one after another.
  void to_sites(std::span<const Real> amplitudes, std::span<Real> values) const;
  void to_amplitudes(std::span<const Real> values, std::span<Real> amplitudes) const;

 private:
  void transform(bool backward) const;

  Harmonics harmonics_;
  Real height_ = 0;        ///< of a harmonic that has a sine
  Fft<Real> fft_;          ///< empty for a number of sites that it does not take
  std::span<Real> roots_;  ///< for the plain sum that serves then, and room for its result
  std::span<std::uint32_t> slots_;
  std::span<Real> work_;
};

}  // namespace sheetwave::detail
