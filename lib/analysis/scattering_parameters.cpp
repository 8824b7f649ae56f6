// The scattering matrix, from plane waves that meet the sample from both sides.
#include <algorithm>
#include <cmath>

#include "convergence.hpp"
#include "sample.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/reference/stack.hpp"

namespace sheetwave::analysis {
namespace {

bool is_te(const ScatteringParameters& parameters, std::size_t port) {
  return (port < 2) == (parameters.polarization == Polarization::te);
}

/// Fills the column of the port that `spectra` came in by. `gain` takes the transmitted field to a
/// wave of unit power.
void fill_column(ScatteringParameters& parameters, const PlaneSpectra& spectra, std::size_t in,
                 double gain) {
  const bool te = is_te(parameters, in);
  parameters.frequencies = spectra.frequencies;
  parameters.matrices.resize(spectra.frequencies.size());
  parameters.errors.resize(spectra.frequencies.size());
  parameters.ringing = std::max(parameters.ringing, spectra.ringing);
  parameters.ringing_limit = spectra.ringing_limit;
  if (spectra.error_estimate > parameters.error_estimate) parameters.obstacle = spectra.obstacle;
  parameters.error_estimate = std::max(parameters.error_estimate, spectra.error_estimate);
  if (spectra.unchecked) parameters.unchecked = spectra.unchecked;
  parameters.closed_form = spectra.closed_form;
  for (std::size_t bin = 0; bin < spectra.responses.size(); ++bin) {
    const reference::PlaneResponse& response = spectra.responses[bin];
    auto& matrix = parameters.matrices[bin];
    // Bit 0 of a port is its side and bit 1 its polarisation. A reflected TE wave has Ey against
    // Hz.
    matrix[in][in] = (te ? -1.0 : 1.0) * response.reflected.co;
    matrix[in ^ 2U][in] = (te ? 1.0 : -1.0) * response.reflected.cross;
    matrix[in ^ 1U][in] = gain * response.transmitted.co;
    matrix[in ^ 3U][in] = gain * response.transmitted.cross;
    parameters.errors[bin] = std::max(parameters.errors[bin], spectra.errors[bin]);
  }
}

/// Whether a port can lie behind the sample: a wave must be able to come from there.
Status check_ports(const Problem& problem) {
  const Status status = check(problem);
  if (!status && status.code != Code::past_critical_angle) return status;
  if (!has_plane_spectra(problem) || !is_static(problem))
    return {Code::spectra_need_plane_wave, Subject::source, 0, "kind"};
  const reference::Stack stack(problem, reference::Stack::Sheets::none);
  const Layer& back = stack.regions().back();
  if (back.conductivity == unbounded) return {};
  if (back.conductivity != 0 || back.loss_tangent != 0 || !back.terms.empty()) {
    const auto is_last = [](const Layer& layer) { return layer.to == unbounded; };
    const auto last = std::find_if(problem.layers.begin(), problem.layers.end(), is_last);
    return {Code::lossy_incidence, Subject::layer,
            static_cast<std::size_t>(last - problem.layers.begin()), "x"};
  }
  const double along = stack.front_index(0) * std::sin(problem.sources[0].angle);
  const double index = stack.front_index(stack.planes().size());
  if (std::abs(along) < index) return {};
  return {Code::past_critical_angle, Subject::source, 0, "angle",
          std::asin(index / stack.front_index(0))};
}

}  // namespace

ScatteringParameters scattering_parameters(const study::Job& job, const study::Watcher& watch) {
  ScatteringParameters parameters;
  parameters.status = check_ports(job.problem);
  if (!parameters.status) return parameters;
  const Source& given = job.problem.sources[0];
  const reference::Stack stack(job.problem, reference::Stack::Sheets::none);
  const bool grounded = stack.regions().back().conductivity == unbounded;
  const std::array indices{stack.front_index(0),
                           stack.front_index(grounded ? 0 : stack.planes().size())};
  const std::array angles{given.angle, std::asin(std::sin(given.angle) * indices[0] / indices[1])};
  const auto flux = [&](std::size_t side) { return indices[side] * std::cos(angles[side]); };
  Sample behind(job.problem);
  behind.mirror();
  parameters.polarization = given.polarization;

  for (std::size_t port = 0; port < 4; ++port) {
    const std::size_t side = port % 2;
    const double cosine = std::cos(angles[side]);
    parameters.impedances[port] =
        vacuum_impedance / indices[side] * (is_te(parameters, port) ? cosine : 1 / cosine);
    if (side == 1 && grounded) {
      for (auto& matrix : parameters.matrices) matrix[port][port] = -1;
      continue;
    }
    study::Job own = job;
    if (side == 1) own.problem = behind.problem();
    Source source = given;
    source.angle = angles[side];
    source.polarization = is_te(parameters, port) ? Polarization::te : Polarization::tm;
    own.problem.sources = {&source, 1};
    own.problem.probes = {};
    // The pulse meets either face at the same time.
    source.delay += flight_time(job.problem, given) - flight_time(own.problem, source);
    const PlaneSpectra spectra = plane_spectra(own, watch);
    if (!spectra.status) return failed<ScatteringParameters>(spectra.status)[0];
    fill_column(parameters, spectra, port, std::sqrt(flux(1 - side) / flux(side)));
  }
  return parameters;
}

}  // namespace sheetwave::analysis
