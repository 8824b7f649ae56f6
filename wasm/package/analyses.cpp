#include "package/analyses.hpp"

#include <chrono>

#include "common/results.hpp"
#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/output/analyses.hpp"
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

/// The result's `members`, with its errors and warnings; or else its refusal.
Json judged(const scene::Reading& reading, const analysis::Accuracy& result,
            std::span<const double> frequencies,
            const std::function<std::vector<Json::Member>()>& members) {
  const output::Findings findings = output::judge(*reading.scene, result, frequencies);
  if (!findings.errors.empty()) return refusal(findings.errors);
  Diagnostics warnings = reading.warnings;
  warnings.insert(warnings.end(), findings.warnings.begin(), findings.warnings.end());
  std::vector<Json::Member> all = members();
  all.insert(all.end(), {{"errorEstimate", findings.error_estimate},
                         {"rowErrors", Json::numbers(result.errors)},
                         {"warnings", to_json(warnings)},
                         {"notes", to_json(reading.notes)}});
  return Json::object(all);
}

Json orders_of(const analysis::PlaneSpectra& spectra) {
  const auto shares = [&](std::vector<double> values) {
    values.resize(spectra.frequencies.size());
    return Json::numbers(std::move(values));
  };
  return Json::array(spectra.orders, [&](const analysis::Order& order) {
    return Json::object({{"order", order.order},
                         {"sideband", order.sideband},
                         {"reflected", shares(order.reflected)},
                         {"transmitted", shares(order.transmitted)}});
  });
}

Json widths_of(const std::vector<analysis::Widths>& widths) {
  if (widths.empty()) return {};
  const auto part = [&](auto member) { return Json::numbers(widths, std::mem_fn(member)); };
  return Json::object({{"scattering", part(&analysis::Widths::scattering)},
                       {"absorption", part(&analysis::Widths::absorption)},
                       {"extinction", part(&analysis::Widths::extinction)}});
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
                       {"absorbed", value(&Energy::absorbed)},
                       {"incident", value(&Energy::incident)},
                       {"reflected", value(&Energy::reflected)},
                       {"transmitted", value(&Energy::transmitted)}});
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
      {"warnings", to_json(warnings)},
      {"notes", to_json(reading.notes)}};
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
  const scene::Job job = reading.scene->job();
  if (job.problem.probes.empty() && !analysis::has_widths(job.problem)) {
    return refusal({scene::nothing_recorded(*reading.scene)});
  }
  const analysis::ProbeSpectra spectra = analysis::probe_spectra(job);
  const auto column = [&](std::size_t probe, Component component) {
    for (const analysis::ProbeSpectrum& found : spectra.columns) {
      if (found.probe != probe || found.component != component) continue;
      return complex_numbers(found.values, [](std::complex<double> value) { return value; });
    }
    return Json();
  };
  return judged(reading, spectra, spectra.frequencies, [&]() -> std::vector<Json::Member> {
    return {{"frequencies", Json::numbers(spectra.frequencies)},
            {"probes", by_probe_and_component(reading.scene->probes, column)},
            {"widths", widths_of(spectra.widths)}};
  });
}

Json plane_spectra_result(const scene::Reading& reading) {
  using Response = reference::PlaneResponse;
  const analysis::PlaneSpectra spectra = analysis::plane_spectra(reading.scene->job());
  const std::vector<Response>& all = spectra.responses;
  return judged(reading, spectra, spectra.frequencies, [&]() -> std::vector<Json::Member> {
    return {{"frequencies", Json::numbers(spectra.frequencies)},
            {"reflection", outgoing(all, &Response::reflected)},
            {"transmission", outgoing(all, &Response::transmitted)},
            {"absorption", Json::numbers(all, std::mem_fn(&Response::absorption))},
            {"rotation", Json::numbers(all, std::mem_fn(&Response::rotation))},
            {"ellipticity", Json::numbers(all, std::mem_fn(&Response::ellipticity))},
            {"orders", orders_of(spectra)}};
  });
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
  return judged(reading, pattern, {}, [&]() -> std::vector<Json::Member> {
    return {{"frequency", pattern.frequency},
            {"angles", Json::numbers(pattern.angles)},
            {"total", Json::numbers(pattern.total)},
            {"scattered", Json::numbers(pattern.scattered)},
            {"incident", Json::numbers(pattern.incident)}};
  });
}

Json fit_result(const fit::Request& request) {
  const fit::Result result = fit::fit(request);
  if (!result.errors.empty()) return refusal(result.errors);
  std::vector<Json::Member> columns;
  columns.reserve(result.comparison.columns.size());
  for (const output::Column& column : result.comparison.columns)
    columns.emplace_back(column.name, Json::numbers(column.values));
  return Json::object({{"toml", result.toml},
                       {"band", Json::array({result.lowest_frequency, result.highest_frequency})},
                       {"worstError", result.worst_error},
                       {"rmsError", result.rms_error},
                       {"toleranceMet", result.tolerance_met},
                       {"comparison", Json::object(columns)},
                       {"summary", Json::array(result.notes, std::identity{})},
                       {"warnings", to_json(result.warnings)}});
}

}  // namespace sheetwave::wasm
