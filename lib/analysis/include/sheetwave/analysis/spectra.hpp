// Spectra from marched waveforms. Time goes as exp(+iωt).
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <vector>

#include "sheetwave/reference/plane_wave.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

/// What all spectra have.
struct Spectra {
  Status status{};
  std::vector<double> frequencies{};  ///< Hz; only where the sources have 1% of their peak or more
  /// What was still ringing at the end of the run, over the peak. The spectra are off by about
  /// this.
  double ringing = 0;
  double error_estimate = 0;  ///< of the march, on the scale of Settings::tolerance

  [[nodiscard]] bool rang_down() const { return ringing <= 1e-4; }
};

/// True for one plane wave on an infinite, static sheet: then reflection and transmission exist.
[[nodiscard]] bool has_plane_spectra(const Problem& problem);

struct PlaneSpectra : Spectra {
  std::vector<reference::PlaneResponse> responses{};
};

/// Marches the job with probes of its own. A continuous wave gives its carrier alone.
[[nodiscard]] PlaneSpectra plane_spectra(const study::Job& job, const study::Watcher& watch = {});

/// Ports 0 and 1 are the source's polarisation at x < 0 and x > 0; 2 and 3 are the other one.
struct ScatteringParameters : Spectra {
  /// [frequency][out][in]: waves of unit power, with the sign of the tangential electric field.
  std::vector<std::array<std::array<std::complex<double>, 4>, 4>> matrices{};
  Polarization polarization = Polarization::tm;
};

/// Marches the job's plane wave four times: from each side, in each polarisation.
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

struct ProbeSpectra : Spectra {
  std::vector<ProbeSpectrum> columns{};
  bool steady = false;  ///< a source is a continuous wave
};

/// The spectra of waveforms at hand, without ratios. The band of a modulated sheet is widened by
/// the sidebands that are seen.
[[nodiscard]] ProbeSpectra probe_spectra(const Problem& problem, const study::Waveforms& waveforms);

/// Marches the job from before its pulse, sampled finely enough. On a static sheet the ratios are
/// to the incident field at the probe, or at its mirror image if it is for the reflected wave.
[[nodiscard]] ProbeSpectra probe_spectra(const study::Job& job, const study::Watcher& watch = {});

}  // namespace sheetwave::analysis
