// Whole runs, and what is derived from them. Each gives the members of a class in results.py.
#include <algorithm>
#include <chrono>
#include <cmath>

#include "convert.hpp"
#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/analysis/snapshots.hpp"
#include "sheetwave/baker/bake.hpp"
#include "sheetwave/fit/fit.hpp"
#include "sheetwave/output/analyses.hpp"
#include "sheetwave/output/formats.hpp"
#include "sheetwave/output/results.hpp"
#include "sheetwave/reference/exact.hpp"
#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::python {
namespace {

using py::literals::operator""_a;  // NOLINT(misc-unused-using-decls): it misses literals
using scene::Scene;

py::object titled(output::Table table, const Scene& scene) {
  table.title = scene.title;
  return to_python(table);
}

void require_probe(const Scene& scene) {
  if (scene.probes.empty()) refuse({scene::nothing_recorded(scene)});
}

struct Marched {
  study::Outcome outcome;
  py::dict members;
};

/// A march that broke down has samples still, so it is no refusal here, but has `errors`.
Marched simulate(const Scene& scene, const study::Job& job) {
  require_probe(scene);
  const auto began = std::chrono::steady_clock::now();
  study::Outcome outcome = study::simulate(job, LongWork().watcher());
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  const Code code = outcome.status.code;
  if (code != Code::diverged && code != Code::runaway_gain) require(scene, outcome.status);
  py::dict members("warnings"_a = to_python(scene::warnings(scene, outcome)),
                   "error_estimate"_a = outcome.error_estimate,
                   "report"_a = output::run_report(scene.title, outcome, took.count()));
  if (!outcome.status) members["errors"] = to_python({scene::explain_stop(scene, outcome)});
  return {std::move(outcome), std::move(members)};
}

py::dict run_scene(const Scene& scene) {
  auto [outcome, members] = simulate(scene, scene.job());
  members["table"] = titled(output::waveform_table(scene.probes, outcome.waveforms), scene);
  members["boundary_error"] = to_array(outcome.boundary_errors);
  return members;
}

py::dict verify(const Scene& scene) {
  const scene::Job job = scene.job();
  reference::GradualSolution exact(job.problem);
  require(scene, exact.solution().status);
  auto [outcome, members] = simulate(scene, job);
  for (LongWork work; exact.advance();) work.poll();
  require(scene, exact.solution().status);
  const study::Waveforms& truth = exact.solution().waveforms;
  const py::dict errors;
  for (const study::ColumnError& column :
       study::column_errors(job.problem.probes, truth, outcome.waveforms)) {
    errors[py::str(output::column_name(scene.probes[column.probe], column.component))] =
        column.error;
  }
  members["table"] = titled(output::error_table(scene, truth, outcome.waveforms), scene);
  members["exact"] = titled(output::waveform_table(scene.probes, truth), scene);
  members["column_errors"] = errors;
  return members;
}

/// As after a march, errors that come with a table are no refusal here.
py::dict members_of(const Scene& scene, output::Findings findings) {
  const bool has_table = !findings.table.columns.empty();
  if (!findings.errors.empty() && !has_table) refuse(findings.errors);
  py::dict members("warnings"_a = to_python(findings.warnings),
                   "error_estimate"_a = findings.error_estimate);
  if (has_table) members["table"] = titled(std::move(findings.table), scene);
  if (!findings.errors.empty()) members["errors"] = to_python(findings.errors);
  return members;
}

void require_lit(const Problem& problem, double frequency, const char* key) {
  if (analysis::can_radiate(problem, frequency)) return;
  const auto hertz = [](double value) {
    return format_quantity(value, scene::Dimension::frequency, 4);
  };
  refuse({{.key = key,
           .message = "The pulse has next to nothing at " + hertz(frequency) +
                      ". Choose a frequency nearer to " + hertz(analysis::main_frequency(problem)) +
                      '.'}});
}

py::dict energy_balance(const Scene& scene) {
  output::Findings findings = output::energy(scene, LongWork().watcher());
  return members_of(scene, std::move(findings));
}

/// Without `frequencies`, at all that the pulse lights.
py::dict spectra(const Scene& scene, const std::vector<double>& frequencies) {
  if (frequencies.empty()) {
    output::Findings findings = output::spectra(scene, LongWork().watcher());
    return members_of(scene, std::move(findings));
  }
  const scene::Job job = scene.job();
  for (const double frequency : frequencies) require_lit(job.problem, frequency, "frequencies");
  const auto result = analysis::plane_spectra(job, LongWork().watcher(), frequencies);
  py::dict members = members_of(scene, output::judge(scene, result, result.frequencies));
  members["table"] = titled(output::spectra_table(result), scene);
  return members;
}

py::dict scattering_parameters(const Scene& scene, int ports) {
  const auto result = analysis::scattering_parameters(scene.job(), LongWork().watcher());
  py::dict members = members_of(scene, output::judge(scene, result, result.frequencies));
  members["touchstone"] = output::touchstone(result, ports);
  members["frequencies"] = to_array(result.frequencies);
  members["matrices"] = to_array(std::as_bytes(std::span(result.matrices)), "complex128");
  members["impedances"] = result.impedances;
  return members;
}

/// A `frequency` of zero leaves the choice to the scene.
py::dict far_field(const Scene& scene, double frequency) {
  const scene::Job job = scene.job();
  if (frequency == 0) frequency = scene.view.frequency;
  if (frequency == 0) frequency = analysis::main_frequency(job.problem);
  require_lit(job.problem, frequency, "frequency");
  const analysis::Pattern pattern = analysis::far_field(job, frequency, LongWork().watcher());
  py::dict members = members_of(scene, output::judge(scene, pattern));
  members.attr("update")(
      "table"_a = titled(output::pattern_table(pattern), scene), "frequency"_a = frequency,
      "angles"_a = to_array(pattern.angles), "total"_a = to_array(pattern.total),
      "scattered"_a = to_array(pattern.scattered), "incident"_a = to_array(pattern.incident));
  return members;
}

py::dict snapshots(const Scene& scene, const std::vector<double>& times, int columns, int rows) {
  const Run& run = scene.run;
  for (const double time : times) {
    if (time >= run.start - run.sample_interval / 2 && time <= run.end + run.sample_interval / 2)
      continue;
    refuse({{.key = "times",
             .message = format_quantity(time, scene::Dimension::time, 4) +
                        " is outside the run. Choose a time from run.start to run.end."}});
  }
  scene::Job job = scene.job();
  job.problem.view =
      scene.view.has_region() ? scene.view.region : analysis::surroundings(job.problem);
  auto [outcome, members] = simulate(scene, job);
  require(scene, outcome.status);
  const analysis::Snapshots pictures = analysis::snapshots(
      job.problem, outcome.plan, {columns, rows}, scene.view.field, times, LongWork().watcher());
  require(scene, pictures.status);
  const std::optional<double> error =
      analysis::picture_error(job.problem, job.settings.memory, {columns, rows}, scene.view.field,
                              pictures, LongWork().watcher());
  members["error_estimate"] = error.value_or(analysis::nominal_picture_error);
  if (!error) {
    std::vector<scene::Diagnostic> warnings = scene::warnings(scene, outcome);
    warnings.push_back({.message = "The pictures' error could not be measured. Its estimate is "
                                   "what a map is built for."});
    members["warnings"] = to_python(warnings);
  }
  members["times"] = to_array(pictures.times);
  members["values"] = to_array(std::as_bytes(std::span(pictures.values)), "float32");
  return members;
}

using NamedBytes = std::pair<std::string, std::string>;

py::dict fit_terms(const NamedBytes& data, const NamedBytes& reference,
                   const std::map<std::string, std::string>& options) {
  fit::Result result;
  {
    const LongWork work;
    result = fit::fit({{data.first, data.second}, {reference.first, reference.second}, options});
  }
  if (!result.errors.empty()) refuse(result.errors);
  return py::dict(
      "table"_a = to_python(result.comparison), "warnings"_a = to_python(result.warnings),
      "error_estimate"_a = result.worst_error, "toml"_a = result.toml, "summary"_a = result.notes,
      "band"_a = std::pair(result.lowest_frequency, result.highest_frequency),
      "rms_error"_a = result.rms_error, "tolerance_met"_a = result.tolerance_met);
}

py::dict bake(const Scene& scene, const std::string& name, double ram, double flash, bool stream,
              double bandwidth) {
  baker::Result result;
  {
    LongWork work;
    result = baker::bake(scene, {name, ram, flash, stream, bandwidth, [&] { work.poll(); }});
  }
  if (!result.errors.empty()) refuse(result.errors);
  return py::dict("name"_a = name, "source"_a = result.source, "header"_a = result.header,
                  "ram"_a = result.sizes.ram(), "flash"_a = result.sizes.flash(),
                  "error"_a = result.error, "latency"_a = result.latency,
                  "warnings"_a = to_python(result.warnings));
}

std::string plan_scene(const Scene& scene) {
  const scene::Job job = scene.job();
  const Plan chosen = plan(job.problem, job.settings, job.scheme, job.precision);
  require(scene, chosen.status);
  return output::plan_report(scene.title, chosen);
}

}  // namespace

void bind_commands(py::module_& native) {
  native.def("run", &run_scene);
  native.def("energy", &energy_balance);
  native.def("verify", &verify);
  native.def("spectra", &spectra);
  native.def("scattering_parameters", &scattering_parameters);
  native.def("far_field", &far_field);
  native.def("snapshots", &snapshots);
  native.def("plan", &plan_scene);
  native.def("fit", &fit_terms);
  native.def("bake", &bake);
  native.def("csv", [](const py::handle& table) { return output::csv(to_table(table)); });
  native.def("svg", [](const py::handle& table) { return output::svg(to_table(table)); });
}

}  // namespace sheetwave::python
