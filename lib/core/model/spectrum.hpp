// What a pulse covers in time and in frequency. All in SI, with ω in rad/s.
#pragma once

#include <complex>

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// Below this share of its peak, a pulse or its spectrum counts as nil.
inline constexpr double negligible = 1e-8;

/// The time before which the pulse stays below `level`.
[[nodiscard]] double onset(const Pulse& pulse, const Run& run, double level = negligible) noexcept;

/// The most that the slope of a sampled pulse's interpolant jumps, in peaks per `step` (s), or per
/// interval if that is shorter. Zero for any other pulse.
[[nodiscard]] double bend_of(const Pulse& pulse, double step) noexcept;
/// The same of any table in time, in its largest values per `step`.
[[nodiscard]] double bend_of(const Problem& problem, double step) noexcept;

/// The pulse itself; but for a sampled one, the Gaussian with its r.m.s. frequency.
[[nodiscard]] Pulse bulk_of(const Pulse& pulse) noexcept;

/// The pulse's largest value; 1 if it is streamed.
[[nodiscard]] double peak_of(const Pulse& pulse) noexcept;

/// ∫ pulse(t) · exp(−iωt) dt. A continuous wave is ramped down again at `switch_off`.
[[nodiscard]] std::complex<double> spectrum(const Pulse& pulse, double omega,
                                            double switch_off) noexcept;

/// A smooth envelope of a pulse's spectrum, to plan with.
struct Band {
  double carrier = 0;    ///< ω at its centre
  double spread = 0;     ///< the standard deviation of its Gaussian
  bool has_mean = true;  ///< false if it also goes as ω, like a differentiated Gaussian's

  [[nodiscard]] double weight(double omega) const noexcept;
  /// The ω outside which the envelope is below `level`.
  [[nodiscard]] double bottom(double level) const noexcept;
  [[nodiscard]] double top(double level) const noexcept;
};

[[nodiscard]] Band band_of(const Pulse& pulse, const Run& run) noexcept;

}  // namespace sheetwave::detail
