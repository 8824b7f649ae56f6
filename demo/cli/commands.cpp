// The commands about waveforms and scenes: run, verify, plan and scenes.
#include "commands.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "console.hpp"
#include "session.hpp"
#include "sheetwave/output/formats.hpp"
#include "sheetwave/output/results.hpp"
#include "sheetwave/reference/exact.hpp"

namespace sheetwave::cli {
namespace {

using scene::Dimension;
using Rows = std::vector<std::pair<std::string, std::string>>;

/// Two columns of text, the second of which lines up.
std::string aligned(const Rows& rows, std::string_view indent = "") {
  std::size_t width = 0;
  for (const auto& row : rows) width = std::max(width, row.first.size());
  std::string text;
  for (const auto& [name, value] : rows) {
    text.append(indent)
        .append(name)
        .append(width + 2 - name.size(), ' ')
        .append(value)
        .append("\n");
  }
  return text;
}

std::string listing(std::span<const scene::BuiltIn> entries) {
  Rows rows;
  for (const scene::BuiltIn& entry : entries) {
    const scene::Reading reading = scene::read(entry.text);
    rows.emplace_back(entry.name, reading.scene ? reading.scene->title : "");
  }
  return aligned(rows, "  ");
}

std::string describe(const scene::Layer& layer) {
  const auto place = [](double x) {
    if (std::isinf(x)) return std::string(x < 0 ? "-unbounded" : "unbounded");
    return shown(x, Dimension::length);
  };
  std::string text = "from " + place(layer.from) + " to " + place(layer.to) + ", ";
  if (layer.conductivity == unbounded) return text + "a perfect conductor";
  text += "permittivity " + shown(layer.permittivity, Dimension::number);
  if (layer.conductivity > 0) text += ", " + shown(layer.conductivity, Dimension::conductivity);
  if (!layer.oscillators.empty() || layer.loss_tangent > 0) text += ", dispersive";
  return text;
}

std::string describe(const scene::Sheet& sheet) {
  std::string text =
      "at " + shown(sheet.x, Dimension::length) + ", " + counted(sheet.terms.size(), "term");
  if (sheet.width != unbounded) text += ", " + shown(sheet.width, Dimension::length) + " wide";
  if (sheet.period != unbounded) text += ", period " + shown(sheet.period, Dimension::length);
  return text;
}

/// The sample's parts, by the numbers that --set knows them by, unless it is a lone sheet.
Rows describe_stack(const scene::Scene& scene) {
  Rows rows;
  if (scene.layers.empty() && scene.sheets.size() <= 1) return rows;
  for (std::size_t index = 0; index < scene.layers.size(); ++index) {
    rows.emplace_back("layer " + std::to_string(index), describe(scene.layers[index]));
  }
  for (std::size_t index = 0; index < scene.sheets.size(); ++index) {
    rows.emplace_back("sheet " + std::to_string(index), describe(scene.sheets[index]));
  }
  return rows;
}

Rows describe(const Plan& plan) {
  Rows rows{{"scheme", std::string(scene::name_of(plan.scheme))},
            {"precision", std::string(scene::name_of(plan.precision))},
            {"aperture", std::string(output::name_of(plan.aperture))},
            {"points", std::to_string(plan.points)}};
  if (plan.aperture != Aperture::point)
    rows.emplace_back("spacing", shown(plan.spacing, Dimension::length));
  if (plan.filaments > 0) {
    rows.emplace_back("filaments", std::to_string(plan.filaments) + " a side");
    rows.emplace_back("standoff", shown(plan.standoff, Dimension::length));
  }
  rows.emplace_back("time step", shown(plan.time_step, Dimension::time));
  rows.emplace_back("steps", std::to_string(plan.steps));
  rows.emplace_back("memory", std::to_string(plan.bytes) + " bytes (" +
                                  shown(static_cast<double>(plan.bytes), Dimension::bytes) + ")");
  rows.emplace_back("expected error", in_decibels(plan.expected_error));
  return rows;
}

}  // namespace

void run(const Request& request) {
  Session session(request);
  session.claim(session.outputs());
  session.claim(request.boundary_errors);
  const scene::Scene& scene = session.scene();
  const study::Outcome outcome = session.simulate(scene.job());
  session.put(session.outputs(), output::waveform_table(scene.probes, outcome.waveforms));
  if (!request.boundary_errors.empty()) {
    session.put(request.boundary_errors, output::boundary_error_table(scene.run, outcome),
                "boundary error");
  }
  session.finish();
}

void verify(const Request& request) {
  Session session(request);
  session.claim(request.outputs);
  session.claim(request.exact);
  // Standard output holds one thing: the errors go to standard error if a result is sent there.
  const bool taken =
      std::any_of(request.outputs.begin(), request.outputs.end(), is_standard_output) ||
      std::any_of(request.exact.begin(), request.exact.end(), is_standard_output) ||
      std::any_of(request.reports.begin(), request.reports.end(), is_standard_output);
  const std::string errors_to = taken ? "/dev/stderr" : "-";
  session.claim({&errors_to, 1});
  const scene::Scene& scene = session.scene();
  const scene::Job job = scene.job();
  reference::GradualSolution exact(job.problem);
  session.require(exact.solution().status);

  const study::Outcome outcome = session.simulate(job);
  for (ProgressBar bar("solving exactly", request.quiet); exact.advance();)
    bar.show(exact.progress());
  const study::Waveforms& truth = exact.solution().waveforms;
  Rows rows;
  for (const study::ColumnError& column :
       study::column_errors(job.problem.probes, truth, outcome.waveforms)) {
    rows.emplace_back(output::column_name(scene.probes[column.probe], column.component) + ':',
                      in_decibels(column.error));
  }
  rows.emplace_back("worst:",
                    in_decibels(study::worst_error(job.problem.probes, truth, outcome.waveforms)));
  if (!outcome.waveforms.times.empty()) session.put(errors_to, aligned(rows));
  session.put(request.outputs, output::error_table(scene, truth, outcome.waveforms), "error");
  session.put(request.exact, output::waveform_table(scene.probes, truth), "exact solution");
  session.finish();
}

void show_plan(const Request& request) {
  Session session(request);
  const bool taken =
      std::any_of(request.reports.begin(), request.reports.end(), is_standard_output);
  if (!taken) session.claim(session.outputs());
  const scene::Job job = session.scene().job();
  const Plan chosen = plan(job.problem, job.settings, job.scheme, job.precision);
  session.require(chosen.status);
  for (const std::string& path : request.reports)
    session.put(path, output::plan_report(session.scene().title, chosen));
  Rows rows = describe_stack(session.scene());
  for (auto& row : describe(chosen)) rows.push_back(std::move(row));
  if (!taken) session.put("-", aligned(rows));
  if (chosen.scheme == Scheme::smooth && chosen.expected_error > job.settings.tolerance) {
    session.remark(
        "note: The expected error is a cautious bound, often by 20 dB or more. A run measures its "
        "error, and refines or warns if need be.");
  }
  session.finish();
}

void scenes(const Request& request) {
  if (!request.scene.empty()) {
    print(built_in(request.scene).text);
  } else {
    print("Scenes:\n" + listing(scene::built_in_scenes()) + "\nLessons:\n" +
          listing(scene::built_in_lessons()));
  }
}

}  // namespace sheetwave::cli
