// Spectra from marched waveforms and currents. Time goes as exp(+iωt).
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <vector>

#include "sheetwave/analysis/accuracy.hpp"
#include "sheetwave/reference/plane_wave.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

/// A pulse lights the frequencies at which it has this share of its peak.
inline constexpr double lit_level = 0.01;

/// What all spectra have.
struct Spectra : Accuracy {
  std::vector<double> frequencies{};  ///< Hz; only those that are lit
  bool closed_form = false;           ///< past the critical angle nothing is marched
};

/// True for one plane wave on a sample that is uniform and static, or else periodic along y.
[[nodiscard]] bool has_plane_spectra(const Problem& problem);

/// True for one plane wave on a sample that repeats in time, and is uniform or periodic along y.
[[nodiscard]] bool has_sidebands(const Problem& problem);

/// The shares of the incident power that leave in one diffraction order and sideband, in both
/// polarisations. A side is empty if nothing propagates there at any of the frequencies.
struct Order {
  int order = 0;     ///< positive towards +y
  int sideband = 0;  ///< it leaves at the incident frequency plus this many of the modulation's
  std::vector<double> reflected{};
  std::vector<double> transmitted{};
};

/// Errors are relative to the incident wave.
struct PlaneSpectra : Spectra {
  /// The amplitudes are those of order 0 at the incident frequency. The powers count all orders.
  std::vector<reference::PlaneResponse> responses{};
  std::vector<Order> orders{};  ///< empty for a uniform, static sample
  double modulation = 0;        ///< Hz, between sidebands
};

/// Marches a job that has plane spectra or sidebands, without its probes. The `frequencies` (Hz)
/// default to all that are lit, or to a continuous wave's carrier.
[[nodiscard]] PlaneSpectra plane_spectra(const study::Job& job, const study::Watcher& watch = {},
                                         std::vector<double> frequencies = {});

/// Ports 0 and 1 are the source's polarisation in front and behind; 2 and 3 are the other one.
struct ScatteringParameters : Spectra {
  /// [frequency][out][in]: waves of unit power, with the sign of the tangential electric field.
  std::vector<std::array<std::array<std::complex<double>, 4>, 4>> matrices{};
  Polarization polarization = Polarization::tm;
  /// Ω: each port's tangential E over H.
  std::array<double, 4> impedances{vacuum_impedance, vacuum_impedance, vacuum_impedance,
                                   vacuum_impedance};
};

/// Marches the job's plane wave from each side, in each polarisation. A periodic sample gives its
/// order 0. Behind a ground plane, the medium is taken to be that in front.
[[nodiscard]] ScatteringParameters scattering_parameters(const study::Job& job,
                                                         const study::Watcher& watch = {});

struct ProbeSpectrum {
  std::size_t probe = 0;
  Component component = Component::ez;
  /// The Fourier transform, in the component's unit per Hz. Under a continuous wave it is instead
  /// the amplitude of a steady tone, in the component's unit.
  std::vector<std::complex<double>> values{};
  /// `values` over the incident Ez or Hz (H as η0·H). Empty if that has no meaning.
  std::vector<std::complex<double>> ratios{};
};

/// Power for each metre along z, over the incident wave's intensity: in m.
struct Widths {
  double scattering = 0;  ///< what the strips' currents send to the far field, on both sides
  double extinction = 0;  ///< what they take from the field that there would be without them

  /// In the strips; among layers, also what those absorb or guide of the scattered field.
  [[nodiscard]] double absorption() const { return extinction - scattering; }
};

/// Errors are relative to each column's peak, which counts as at least 1% of the strongest one's.
struct ProbeSpectra : Spectra {
  std::vector<ProbeSpectrum> columns{};
  bool steady = false;             ///< a source is a continuous wave
  std::vector<Widths> widths{};    ///< for each frequency, if has_widths()
  std::vector<Order> sidebands{};  ///< for a caller to fill in from plane_spectra()
};

/// True for one plane wave on static strips that do not repeat, among any layers, and uniform
/// sheets on other planes. Under a continuous wave there must be no probes, since only the carrier
/// has a width.
[[nodiscard]] bool has_widths(const Problem& problem);

/// The spectra of waveforms at hand, without ratios, and with only a rough `ringing`. The band of a
/// modulated sheet is widened by the sidebands that are seen.
[[nodiscard]] ProbeSpectra probe_spectra(const Problem& problem, const study::Waveforms& waveforms);

/// Marches the job from before its pulse, sampled finely enough. On a static sample the ratios are
/// to the incident field at the probe, or at its mirror image if it is for the reflected wave.
[[nodiscard]] ProbeSpectra probe_spectra(const study::Job& job, const study::Watcher& watch = {});

}  // namespace sheetwave::analysis
