#include "package/analyses.hpp"

#include <chrono>

#include "common/results.hpp"
#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/output/formats.hpp"

namespace sheetwave::wasm {
namespace {

using Diagnostics = std::vector<scene::Diagnostic>;

template <class Items, class Pick>
Json complex_numbers(const Items& items, const Pick& pick) {
  return Json::object(
      {{"re", Json::numbers(items, [&](const auto& item) { return pick(item).real(); })},
       {"im", Json::numbers(items, [&](const auto& item) { return pick(item).imag(); })}});
}

/// `Result` is analysis::Spectra or analysis::Pattern.
template <class Result>
Json warnings_of(const scene::Reading& reading, const Result& result) {
  const scene::Scene& scene = *reading.scene;
  Diagnostics warnings = reading.warnings;
  if (result.error_estimate > scene.settings.tolerance) {
    warnings.push_back(scene::missed_tolerance(scene, result.error_estimate));
  }
  if (!result.rang_down()) warnings.push_back(scene::still_ringing(scene, result.ringing));
  return to_json(warnings);
}

Json outgoing(const std::vector<reference::PlaneResponse>& responses,
              reference::Outgoing reference::PlaneResponse::* side) {
  return Json::object(
      {{"co", complex_numbers(responses, [&](const auto& r) { return (r.*side).co; })},
       {"cross", complex_numbers(responses, [&](const auto& r) { return (r.*side).cross; })},
       {"power", Json::numbers(responses, [&](const auto& r) { return (r.*side).power(); })}});
}

}  // namespace

Json energy_parts(const std::function<Json(double Energy::*)>& value) {
  return Json::object({{"taken", value(&Energy::taken)},
                       {"supplied", value(&Energy::supplied)},
                       {"radiatedBack", value(&Energy::radiated_back)},
                       {"radiatedForward", value(&Energy::radiated_forward)},
                       {"absorbed", value(&Energy::absorbed)}});
}

Json run_result(const scene::Reading& reading, bool energy) {
  const scene::Scene& scene = *reading.scene;
  scene::Job job = scene.job();
  job.problem.energy = energy;
  const auto began = std::chrono::steady_clock::now();
  const study::Outcome outcome = study::simulate(job);
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  const Diagnostics lacking = shortcomings(scene, outcome);
  if (!has_samples(outcome.status)) return refusal(lacking);

  Diagnostics warnings = reading.warnings;
  if (outcome.status) warnings.insert(warnings.end(), lacking.begin(), lacking.end());
  std::vector<Json::Member> result{
      {"times", Json::numbers(outcome.waveforms.times)},
      {"probes", to_json(scene.probes, outcome.waveforms)},
      {"boundaryError", Json::numbers(outcome.boundary_errors)},
      {"report", Json::parsed(output::run_report(scene.title, outcome, took.count()))},
      {"warnings", to_json(warnings)}};
  if (energy) {
    result.emplace_back("energy", energy_parts([&](double Energy::* part) {
                          return Json::numbers(outcome.energy,
                                               [&](const Energy& sample) { return sample.*part; });
                        }));
  }
  if (outcome.status) return Json::object(result);
  return Json::object({{"errors", to_json(lacking)}, {"partial", Json::object(result)}});
}

Json probe_spectra_result(const scene::Reading& reading) {
  const analysis::ProbeSpectra spectra = analysis::probe_spectra(reading.scene->job());
  if (!spectra.status) return refusal({scene::explain(*reading.scene, spectra.status)});
  const auto column = [&](std::size_t probe, Component component) {
    for (const analysis::ProbeSpectrum& found : spectra.columns) {
      if (found.probe != probe || found.component != component) continue;
      return complex_numbers(found.values, [](std::complex<double> value) { return value; });
    }
    return Json();
  };
  return Json::object({{"frequencies", Json::numbers(spectra.frequencies)},
                       {"probes", by_probe_and_component(reading.scene->probes, column)},
                       {"warnings", warnings_of(reading, spectra)}});
}

Json plane_spectra_result(const scene::Reading& reading) {
  using Response = reference::PlaneResponse;
  const analysis::PlaneSpectra spectra = analysis::plane_spectra(reading.scene->job());
  if (!spectra.status) return refusal({scene::explain(*reading.scene, spectra.status)});
  const std::vector<Response>& all = spectra.responses;
  return Json::object({{"frequencies", Json::numbers(spectra.frequencies)},
                       {"reflection", outgoing(all, &Response::reflected)},
                       {"transmission", outgoing(all, &Response::transmitted)},
                       {"absorption", Json::numbers(all, std::mem_fn(&Response::absorption))},
                       {"rotation", Json::numbers(all, std::mem_fn(&Response::rotation))},
                       {"ellipticity", Json::numbers(all, std::mem_fn(&Response::ellipticity))},
                       {"warnings", warnings_of(reading, spectra)}});
}

Json far_field_result(const scene::Reading& reading, double frequency) {
  const scene::Scene& scene = *reading.scene;
  const scene::Job job = scene.job();
  if (frequency == 0) frequency = scene.view.frequency;
  if (frequency == 0) frequency = analysis::main_frequency(job.problem);
  if (!analysis::can_radiate(job.problem, frequency)) {
    return refusal({{.key = "frequency",
                     .message = "no source has energy at this frequency; choose one in its band"}});
  }
  const analysis::Pattern pattern = analysis::far_field(job, frequency);
  if (!pattern.status) return refusal({scene::explain(scene, pattern.status)});
  return Json::object({{"frequency", pattern.frequency},
                       {"angles", Json::numbers(pattern.angles)},
                       {"total", Json::numbers(pattern.total)},
                       {"scattered", Json::numbers(pattern.scattered)},
                       {"incident", Json::numbers(pattern.incident)},
                       {"warnings", warnings_of(reading, pattern)}});
}

}  // namespace sheetwave::wasm
