// One source on the layers and the uniform sheets, a wavenumber at a time.
#pragma once

#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/reference/stack.hpp"

namespace sheetwave::reference {

/// A source with its pulse centred near time zero, so that exp(st) stays in range.
struct Excitation {
  Source source{};
  Amplitudes wave{};  ///< its polarisation and amplitude: in V/m, or in V for a line
  Interval times{};   ///< s: of the pulse, without the delay
};

/// A beam's profile is below rounding this many footprints from its middle.
inline constexpr double beam_extent = 5.5;

/// m: the half width of a beam on x = 0.
[[nodiscard]] double footprint(const Source& beam);

/// ∫ profile · exp(−κ·v·sin θ) · exp(−ikv) dv, with v from the beam's middle, and κ = n·s/c.
[[nodiscard]] Complex beam_spectrum(const Source& beam, Complex kappa, Complex k);

/// Adds fields as Medium::fields() gives them. `even` multiplies their y and z components; `odd`,
/// which includes the factor ikc/s, their x components.
inline void add_fields(Phasors& sum, const Phasors& fields, Complex even, Complex odd) {
  for (std::size_t component = 0; component < sum.size(); ++component)
    sum[component] += fields[component] * (component % 3 == 0 ? odd : even);
}

class Illumination {
 public:
  Illumination(const Problem& problem, const Excitation& excitation);

  [[nodiscard]] const Stack& stack() const { return waves_.stack(); }
  [[nodiscard]] const Source& source() const { return excitation_.source; }
  /// m: a line's position, or where a beam or a plane wave is defined.
  [[nodiscard]] Point origin() const { return origin_; }
  /// The source's own.
  [[nodiscard]] std::size_t region() const { return region_; }
  /// 1/m: the wavenumber of a plane wave at `s`.
  [[nodiscard]] Complex slant(Complex s) const;
  /// s: how long after the pulse's own time a line or a beam can first meet the sample.
  [[nodiscard]] double lead() const;
  /// m: the least way along x from the source to `x` by a plane.
  [[nodiscard]] double shortest_path(double x) const;

  void set_frequency(Complex s);
  /// Solves for the source's wave at `k`, with an amplitude of one at the origin.
  void set_wavenumber(Complex k);
  /// The true amplitude of that wave, or of the one at −k: a density in k/2π but for a plane wave.
  [[nodiscard]] Complex amplitude(Complex k) const;

  /// As Medium::fields(), times exp(`exponent`). Leaves out what has_closed_form().
  [[nodiscard]] Phasors fields(const Probe& probe, Complex exponent) const;
  [[nodiscard]] Tangential mean_fields(std::size_t plane, Complex exponent) const;

  /// Whether the probe sees an incident field that is no quick sum over real wavenumbers: a line's,
  /// or a beam's before x = 0.
  [[nodiscard]] bool has_closed_form(const Probe& probe) const;

 private:
  /// The source's wave at one of the two planes that bound its region, but for approach().
  [[nodiscard]] Amplitudes arrival(std::size_t plane) const;
  /// The incident field, times exp(`exponent`).
  [[nodiscard]] Phasors incident(double x, Complex exponent) const;
  /// The exponent that takes the waves from their amplitude at the first plane to that at x = 0.
  [[nodiscard]] Complex approach() const;

  Excitation excitation_;
  StackWaves waves_;
  bool is_line_;
  Point origin_;
  std::size_t region_;
  double index_;  ///< in front of the sample
  Complex s_{};
};

}  // namespace sheetwave::reference
