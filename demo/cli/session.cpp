#include "session.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <chrono>
#include <cmath>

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
  return std::string(scene::name_of(plan.scheme)) + " scheme: " + std::to_string(plan.points) +
         (plan.points == 1 ? " point, " : " points, ") + std::to_string(outcome.health.steps) +
         " steps, " + shown(static_cast<double>(plan.bytes), Dimension::bytes) + ", " +
         shown(seconds, Dimension::time) + "; estimated error " +
         in_decibels(outcome.error_estimate);
}

/// Whether the field is at its strongest in the last tenth of the run, and far above the first
/// half.
bool still_growing(const study::Waveforms& waveforms) {
  const auto peak = [&](std::size_t end) {
    double largest = 0;
    for (const std::vector<Fields>& probe : waveforms.probes) {
      for (const Fields& at : std::span(probe).first(end)) {
        largest = std::max(
            largest, std::abs(at.ex) + std::abs(at.ey) + std::abs(at.ez) +
                         vacuum_impedance * (std::abs(at.hx) + std::abs(at.hy) + std::abs(at.hz)));
      }
    }
    return largest;
  };
  const std::size_t samples = waveforms.times.size();
  return peak(samples) > peak(samples - samples / 10) && peak(samples) > 2 * peak(samples / 2);
}

bool can_gain(const scene::Sheet& sheet) {
  const auto modulated = [](const Profile& profile) {
    return profile.depth != 0 && profile.frequency != 0;
  };
  return sheet.gain ||
         std::any_of(sheet.terms.begin(), sheet.terms.end(), [&](const scene::Term& term) {
           const auto* lorentz = std::get_if<Lorentz>(&term.model);
           return modulated(term.scale) || (lorentz != nullptr && modulated(lorentz->resonance));
         });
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
    : request_(request), input_(load_scene(request.scene, request.overrides)) {
  for (const scene::Diagnostic& warning : input_.warnings) warn(to_string(warning));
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

study::Outcome Session::simulate(const study::Job& job) {
  const auto began = std::chrono::steady_clock::now();
  study::Outcome outcome = [&] {
    ProgressBar bar("marching", request_.quiet);
    return study::simulate(job, [&](const Solver&, double done) { bar.show(done); });
  }();
  const std::chrono::duration<double> took = std::chrono::steady_clock::now() - began;
  if (broke_down(outcome.status)) {
    const std::vector<double>& times = outcome.waveforms.times;
    breakdown_ = to_string(scene::explain(scene(), outcome.status));
    breakdown_ += times.empty() ? " No sample is good."
                                : " The samples end at " + shown(times.back(), Dimension::time);
    if (!times.empty()) {
      breakdown_ +=
          outcome.status.code == Code::diverged
              ? " (T_max, after " + std::to_string(outcome.health.stable_steps) + " steps)."
              : ".";
    }
  } else {
    require(outcome.status);
    remark(summary(outcome, took.count()));
    warn_of(outcome);
  }
  for (const std::string& path : request_.reports)
    put(path, output::run_report(scene().title, outcome, took.count(), warnings_));
  return outcome;
}

void Session::warn_of(const study::Outcome& outcome) {
  const auto about = [&](const char* key, const std::string& message) {
    warn(to_string(scene::Diagnostic{.file = scene().origin.file, .key = key, .message = message}));
  };
  if (!outcome.tolerance_met)
    warn(to_string(scene::missed_tolerance(scene(), outcome.error_estimate)));
  if (outcome.plan.aperture == Aperture::absorbing) {
    about("solver.memory",
          "The points cover only " +
              shown(outcome.plan.points * outcome.plan.spacing, Dimension::length) +
              " of the sheet, with ends that absorb, and the error estimate includes their echo; "
              "allow more memory or points, or shorten the run.");
  }
  if (study::decibels(outcome.health.peak_boundary_error) > -25) {
    about("solver", "The boundary error passed -25 dB after " +
                        std::to_string(outcome.health.stable_steps) +
                        " steps (T_max), so later samples are doubtful; leave the scheme and the "
                        "grid to the planner.");
  }
  if (can_gain(scene().sheet) && still_growing(outcome.waveforms)) {
    about("sheet",
          "The field is still growing at the end of the run; if the sheet's gain or modulation "
          "drives it, a longer run will not settle.");
  }
}

void Session::require(const Status& status) const {
  if (!status)
    throw Failure(broke_down(status) ? Exit::diverged : Exit::bad_input,
                  to_string(scene::explain(scene(), status)));
}

void Session::warn(const std::string& text) {
  say("warning: ", text.c_str());
  warnings_.push_back(text);
}

void Session::remark(const std::string& text) const {
  if (!request_.quiet) say("", text.c_str());
}

void Session::put(Paths paths, output::Table table, const std::string& subject) {
  table.title = scene().title + (scene().title.empty() || subject.empty() ? "" : ": ") + subject;
  for (const std::string& path : paths) {
    const Format format = format_of(path);
    if (format == Format::svg) put(path, output::svg(table));
    if (format == Format::csv || format == Format::unnamed) put(path, output::csv(table));
  }
}

void Session::finish() {
  outputs_.commit();
  if (!breakdown_.empty()) throw Failure(Exit::diverged, breakdown_);
}

}  // namespace sheetwave::cli
