// The Fourier transform of one column of a run, at any frequencies.
#pragma once

#include <complex>
#include <span>
#include <vector>

#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/study/waveforms.hpp"

namespace sheetwave::analysis {

using Complex = std::complex<double>;

struct Transform {
  std::vector<Complex> values{};
  /// At each frequency, how much the value owes to where the run was cut off.
  std::vector<double> doubts{};
};

/// In V/m whatever the component: H counts as η0·H. Under a continuous wave it gives the amplitudes
/// of steady tones, and otherwise the integral over time.
[[nodiscard]] Transform transform(const Problem& problem, const study::Waveforms& waveforms,
                                  std::size_t probe, Component component,
                                  std::span<const double> frequencies);

/// Round multiples of a round step, close enough to resolve what a run of `duration` can show.
[[nodiscard]] std::vector<double> frequency_grid(reference::Interval band, double duration);

/// The part of that grid on which some source has at least 1% of its peak.
[[nodiscard]] std::vector<double> lit_frequencies(const Problem& problem);

[[nodiscard]] inline double to_volts(Component component) {
  return component >= Component::hx ? vacuum_impedance : 1;
}

/// Ez or Hz: the one component that has the shape of the source's pulse.
[[nodiscard]] inline Component z_component(Polarization polarization) {
  return polarization == Polarization::tm ? Component::ez : Component::hz;
}

[[nodiscard]] double peak(std::span<const Complex> values);

inline constexpr double lit_level = 0.01;

}  // namespace sheetwave::analysis
