// The Fourier transform of one column of a run, at any frequencies.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/study/waveforms.hpp"
#include "timing.hpp"

namespace sheetwave::analysis {

using Complex = std::complex<double>;

/// Under a steady window it gives the amplitudes of tones, and otherwise the integral over time.
class Transform {
 public:
  /// `times` are evenly spaced.
  Transform(std::span<const double> times, const Window& window,
            std::span<const double> frequencies);

  [[nodiscard]] const std::vector<double>& frequencies() const { return frequencies_; }

  /// Takes one sample for each time.
  [[nodiscard]] std::vector<Complex> operator()(std::span<const double> samples) const;
  /// In V/m whatever the component: H counts as η0·H.
  [[nodiscard]] std::vector<Complex> operator()(std::span<const Fields> probe,
                                                Component component) const;

 private:
  std::vector<double> frequencies_;
  std::vector<double> weights_;
  std::vector<Complex> steps_;  ///< exp(−iωΔt)
  std::vector<double> bends_;   ///< 2 − 2 cos ωΔt
  std::vector<Complex> factors_;
};

/// Round multiples of a round step, close enough to resolve what a run of `duration` can show.
[[nodiscard]] std::vector<double> frequency_grid(reference::Interval band, double duration);

/// The part of that grid on which some source has at least 1% of its peak.
[[nodiscard]] std::vector<double> lit_frequencies(const Problem& problem);

/// Those at which one source's response can be measured: for a continuous wave, its carrier alone.
[[nodiscard]] std::vector<double> response_frequencies(const Problem& problem);

[[nodiscard]] inline double to_volts(Component component) {
  return component >= Component::hx ? vacuum_impedance : 1;
}

/// Ez or Hz: the one component that has the shape of the source's pulse.
[[nodiscard]] inline Component z_component(Polarization polarization) {
  return polarization == Polarization::tm ? Component::ez : Component::hz;
}

[[nodiscard]] double peak(std::span<const Complex> values);

}  // namespace sheetwave::analysis
