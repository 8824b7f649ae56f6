#include "session.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <chrono>
#include <memory>

#include "console.hpp"
#include "failure.hpp"
#include "sheetwave/output/formats.hpp"

namespace sheetwave::cli {
namespace {

using scene::Dimension;

/// In the order of Format.
constexpr std::array<std::string_view, 7> extensions{"",     ".csv", ".svg", ".json",
                                                     ".npy", ".s2p", ".s4p"};

bool broke_down(const Status& status) {
  return status.code == Code::diverged || status.code == Code::runaway_gain;
}

std::string summary(const study::Outcome& outcome, double seconds) {
  const Plan& plan = outcome.plan;
  return std::string(scene::name_of(plan.scheme)) + " scheme: " + counted(plan.points, "point") +
         ", " + std::to_string(outcome.health.steps) + " steps, " +
         shown(static_cast<double>(plan.bytes), Dimension::bytes) + ", " +
         shown(seconds, Dimension::time);
}

}  // namespace

Format format_of(const std::string& path) {
  std::string extension = std::filesystem::path(path).extension();
  for (char& letter : extension)
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  const auto index =
      std::find(extensions.begin(), extensions.end(), extension) - extensions.begin();
  return index < std::ssize(extensions) ? static_cast<Format>(index) : Format::unnamed;
}

double quantity(const char* option, const std::string& text, Dimension dimension) {
  const scene::Quantity parsed = scene::parse_quantity(text, dimension);
  if (!parsed) throw Failure(Exit::bad_input, option + (": " + parsed.error));
  return parsed.value;
}

std::string shown(double value, Dimension dimension) {
  return scene::format_quantity(value, dimension, 4);
}

Session::Session(const Request& request)
    : request_(request),
      input_(load_scene(request.scene,
                        {.overrides = request.overrides, .needs_probe = request.needs_probe})) {
  for (const scene::Diagnostic& note : input_.notes) remark("note: " + to_string(note));
  for (const scene::Diagnostic& warning : input_.warnings) warn(warning);
  claim(request.reports, {Format::json});
}

Paths Session::outputs() const {
  static const std::string standard_output = "-";
  return request_.outputs.empty() ? Paths(&standard_output, 1) : Paths(request_.outputs);
}

void Session::claim(Paths paths, std::initializer_list<Format> formats) {
  for (const std::string& path : paths) {
    const Format format = format_of(path);
    if (format != Format::unnamed &&
        std::find(formats.begin(), formats.end(), format) == formats.end()) {
      std::string message = path + ": this result can be written only as ";
      for (const Format allowed : formats) {
        message.append(allowed == *formats.begin() ? "" : " or ")
            .append(extensions[static_cast<std::size_t>(allowed)]);
      }
      throw Failure(Exit::bad_input, message);
    }
    outputs_.claim(path, input_.files);
  }
}

study::Outcome Session::simulate(const study::Job& job, bool writes_probes) {
  const auto began = std::chrono::steady_clock::now();
  study::Outcome outcome = [&] {
    ProgressBar bar("marching", request_.quiet);
    return study::simulate(job, [&](const Solver&, double done) { bar.show(done); });
  }();
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  if (broke_down(outcome.status)) {
    breakdown_ = to_string(scene::explain_stop(scene(), outcome));
  } else {
    require(outcome.status);
    remark(summary(outcome, took.count()) +
           (writes_probes ? "; estimated error " + in_decibels(outcome.error_estimate) : ""));
    for (const scene::Diagnostic& doubt : scene::warnings(scene(), outcome)) warn(doubt);
  }
  for (const std::string& path : request_.reports)
    put(path, output::run_report(scene().title, outcome, took.count(), warnings_));
  return outcome;
}

void Session::require(const Status& status) const {
  if (status) return;
  Exit code = broke_down(status) ? Exit::diverged : Exit::bad_input;
  if (status.code == Code::block_too_small) code = Exit::io_failure;
  throw Failure(code, to_string(scene::explain(scene(), status)));
}

void Session::warn(const scene::Diagnostic& warning) {
  say("warning: ", warnings_.emplace_back(to_string(warning)).c_str());
}

void Session::remark(const std::string& text) const {
  if (!request_.quiet) say("", text.c_str());
}

void Session::put(Paths paths, output::Table table, const std::string& subject) {
  table.title = scene().title + (scene().title.empty() || subject.empty() ? "" : ": ") + subject;
  const auto held = std::make_shared<const output::Table>(std::move(table));
  for (const std::string& path : paths) {
    const Format format = format_of(path);
    if (format == Format::svg) put(path, output::svg(*held));
    if (format == Format::csv || format == Format::unnamed) {
      outputs_.put(path, [held](const auto& write) { output::write_csv(*held, write); });
    }
  }
}

void Session::finish() {
  outputs_.commit();
  if (!breakdown_.empty()) throw Failure(Exit::diverged, breakdown_);
}

}  // namespace sheetwave::cli
