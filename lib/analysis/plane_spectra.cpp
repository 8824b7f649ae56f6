// Reflection and transmission of a plane wave, from its march.
#include <algorithm>
#include <cmath>

#include "sheetwave/analysis/spectra.hpp"
#include "timing.hpp"
#include "transform.hpp"

namespace sheetwave::analysis {
namespace {

Polarization other(Polarization polarization) {
  return polarization == Polarization::tm ? Polarization::te : Polarization::tm;
}

/// The terms as they look from behind. A mirror keeps E and J along the sheet, and turns H and K
/// round.
std::vector<Term> mirrored(std::span<const Term> terms) {
  const auto mixed = [](Channel a, Channel b) {
    return (a < Channel::magnetic_y) != (b < Channel::magnetic_y);
  };
  std::vector<Term> images(terms.begin(), terms.end());
  for (Term& term : images) {
    Coupling coupling;
    if (const auto* lorentz = std::get_if<Lorentz>(&term.model)) coupling = lorentz->component;
    if (const auto* constant = std::get_if<Constant>(&term.model)) coupling = constant->component;
    if (mixed(coupling.current, coupling.field)) term.scale = {.mean = -value_at(term.scale, 0, 0)};
    auto* pole = std::get_if<Pole>(&term.model);
    for (std::size_t entry = 0; pole != nullptr && entry < 16; ++entry) {
      if (mixed(static_cast<Channel>(entry / 4), static_cast<Channel>(entry % 4))) {
        pole->residue[entry / 4][entry % 4] *= -1;
      }
    }
  }
  return images;
}

/// Fills the column of the port that `spectra` came in by. `gain` takes the transmitted field to a
/// wave of unit power.
void fill_column(ScatteringParameters& parameters, const PlaneSpectra& spectra, std::size_t in,
                 double gain) {
  const bool te = (in < 2) == (parameters.polarization == Polarization::te);
  for (std::size_t bin = 0; bin < spectra.responses.size(); ++bin) {
    const reference::PlaneResponse& response = spectra.responses[bin];
    auto& matrix = parameters.matrices[bin];
    // Bit 0 of a port is its side and bit 1 its polarisation. A reflected TE wave has Ey against
    // Hz.
    matrix[in][in] = (te ? -1.0 : 1.0) * response.reflected.co;
    matrix[in ^ 2U][in] = (te ? 1.0 : -1.0) * response.reflected.cross;
    matrix[in ^ 1U][in] = gain * response.transmitted.co;
    matrix[in ^ 3U][in] = gain * response.transmitted.cross;
  }
}

Status check_plane(const Problem& problem) {
  if (const Status status = check(problem); !status) return status;
  return has_plane_spectra(problem)
             ? Status{}
             : Status{Code::spectra_need_plane_wave, Subject::source, 0, "kind"};
}

}  // namespace

bool has_plane_spectra(const Problem& problem) {
  return problem.sources.size() == 1 && problem.sources[0].kind == SourceKind::plane &&
         !std::isfinite(problem.sheet.width) && modulation_frequency(problem.sheet) == 0;
}

PlaneSpectra plane_spectra(const study::Job& job, const study::Watcher& watch) {
  PlaneSpectra spectra{{.status = check_plane(job.problem)}};
  if (!spectra.status) return spectra;
  Source source = job.problem.sources[0];
  source.amplitude = 1;
  // So close to the sheet that the phase needs no correction.
  const double gap = 1e-9 * speed_of_light / reference::band(source.pulse, lit_level).high;
  const std::array probes{Probe{{-gap, 0}, Field::incident, bit(z_component(source.polarization))},
                          Probe{{-gap, 0}, Field::scattered}, Probe{{gap, 0}, Field::total}};
  study::Job own = job;
  own.problem = {.sheet = job.problem.sheet,
                 .sources = {&source, 1},
                 .probes = probes,
                 .run = job.problem.run};
  // The tolerance is to hold at the edges of the band too, where the pulse is weak.
  own.settings.tolerance *= lit_level / 4;
  own = fully_sampled(own);
  const study::Outcome outcome = simulate_if_small(own, watch);
  spectra.status = outcome.status;
  spectra.error_estimate = outcome.error_estimate;
  if (!spectra.status) return spectra;

  spectra.frequencies = has_continuous_wave(own.problem) ? std::vector{source.pulse.carrier}
                                                         : lit_frequencies(own.problem);
  const Sheet& sheet = job.problem.sheet;
  const auto electric = [&](std::size_t probe, Polarization polarization) {
    Transform wave = transform(own.problem, outcome.waveforms, probe, z_component(polarization),
                               spectra.frequencies);
    const double index = probes[probe].position.x < 0 ? sheet.index_before : sheet.index_after;
    for (Complex& value : wave.values) value /= polarization == Polarization::te ? index : 1;
    return wave;
  };
  const Polarization co = source.polarization;
  const std::array waves{electric(0, co), electric(1, co), electric(1, other(co)), electric(2, co),
                         electric(2, other(co))};
  for (std::size_t bin = 0; bin < spectra.frequencies.size(); ++bin) {
    const Complex incident = waves[0].values[bin];
    const auto ratio = [&](std::size_t wave) { return waves[wave].values[bin] / incident; };
    spectra.responses.push_back(reference::with_powers({{ratio(1), ratio(2)}, {ratio(3), ratio(4)}},
                                                       sheet, {co, source.angle}));
    for (const Transform& wave : waves) {
      // A run that the pulse never reaches gives 0/0, which must not pass for silence.
      const double doubt = wave.doubts[bin] / std::abs(incident);
      spectra.ringing = std::max(spectra.ringing, doubt < 1 ? doubt : 1);
    }
  }
  return spectra;
}

ScatteringParameters scattering_parameters(const study::Job& job, const study::Watcher& watch) {
  ScatteringParameters parameters{{.status = check_plane(job.problem)}};
  if (!parameters.status) return parameters;
  const Sheet& front = job.problem.sheet;
  const Source& given = job.problem.sources[0];
  const std::vector<Term> images = mirrored(front.terms);
  const std::array sheets{
      front, Sheet{images, front.width, front.index_after, front.index_before, front.gain}};
  const std::array angles{
      given.angle, std::asin(std::sin(given.angle) * front.index_before / front.index_after)};
  const auto flux = [&](std::size_t side) {
    return sheets[side].index_before * std::cos(angles[side]);
  };
  parameters.polarization = given.polarization;

  for (std::size_t port = 0; port < 4; ++port) {
    const std::size_t side = port % 2;
    Source source = given;
    source.angle = angles[side];
    if (port >= 2) source.polarization = other(given.polarization);
    study::Job own = job;
    own.problem.sheet = sheets[side];
    own.problem.sources = {&source, 1};
    const PlaneSpectra spectra = plane_spectra(own, watch);
    if (!spectra.status) return {{.status = spectra.status}};
    parameters.frequencies = spectra.frequencies;
    parameters.matrices.resize(spectra.frequencies.size());
    parameters.ringing = std::max(parameters.ringing, spectra.ringing);
    parameters.error_estimate = std::max(parameters.error_estimate, spectra.error_estimate);
    fill_column(parameters, spectra, port, std::sqrt(flux(1 - side) / flux(side)));
  }
  return parameters;
}

}  // namespace sheetwave::analysis
