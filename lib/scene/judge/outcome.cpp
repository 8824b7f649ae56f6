// What a march that has been made tells its user.
#include <algorithm>
#include <cmath>
#include <span>
#include <utility>
#include <variant>

#include "judge/locate.hpp"
#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::scene {
namespace {

using detail::locate;

std::string level(double ratio) {
  return format_quantity(study::decibels(ratio), Dimension::number, 3) + " dB";
}

/// The strongest field, in V/m, among the first `samples`.
double peak(const study::Waveforms& waveforms, std::size_t samples) {
  double largest = 0;
  for (const std::vector<Fields>& probe : waveforms.probes) {
    for (const Fields& at : std::span(probe).first(samples)) {
      const double electric = std::abs(at.ex) + std::abs(at.ey) + std::abs(at.ez);
      const double magnetic = std::abs(at.hx) + std::abs(at.hy) + std::abs(at.hz);
      largest = std::max(largest, electric + vacuum_impedance * magnetic);
    }
  }
  return largest;
}

/// The field is at its strongest in the last tenth of the run, and far above the first half.
bool still_growing(const study::Waveforms& waveforms) {
  const std::size_t samples = waveforms.times.size();
  const double strongest = peak(waveforms, samples);
  return strongest > peak(waveforms, samples - samples / 10) &&
         strongest > 2 * peak(waveforms, samples / 2);
}

bool can_gain(const Sheet& sheet) {
  const auto modulated = [](const Profile& profile) {
    return profile.depth != 0 && profile.frequency != 0;
  };
  return sheet.gain || std::any_of(sheet.terms.begin(), sheet.terms.end(), [&](const Term& term) {
           const auto* lorentz = std::get_if<Lorentz>(&term.model);
           return modulated(term.scale) || (lorentz != nullptr && modulated(lorentz->resonance));
         });
}

/// Roughly the strongest field, in V/m, that any source makes a wavelength away.
double source_strength(const Scene& scene, const Plan& plan) {
  const Job job = scene.job();
  double strongest = 0;
  for (const sheetwave::Source& source : job.problem.sources) {
    double strength = source.pulse.samples.empty() ? 1 : 0;
    for (const double sample : source.pulse.samples)
      strength = std::max(strength, std::abs(sample));
    const bool line = source.kind == SourceKind::line;
    if (line) strength /= 100 * speed_of_light * plan.time_step;
    if (line == (source.polarization == Polarization::tm)) strength *= vacuum_impedance;
    strongest = std::max(strongest, strength * std::abs(source.amplitude));
  }
  return strongest;
}

/// The error is large only because the columns are next to nothing.
bool is_faint(const Scene& scene, const study::Outcome& outcome) {
  const double share = peak(outcome.waveforms, outcome.waveforms.times.size()) /
                       source_strength(scene, outcome.plan);
  return !scene.probes.empty() && share < 1e-3 &&
         share * outcome.error_estimate < 100 * outcome.plan.least_error;
}

/// The keys of the grid that are given, as a list in words.
std::string given_grid(const Settings& settings) {
  std::string keys;
  for (const auto& [key, given] : {std::pair{"time_step", settings.time_step != 0},
                                   {"points", settings.points != 0},
                                   {"spacing", settings.spacing != 0}}) {
    if (given) keys.append(keys.empty() ? "" : " and ").append(key);
  }
  return keys;
}

/// The start of a sentence that can go on with "ask for less".
std::string remedy_for(const Scene& scene, study::Obstacle obstacle) {
  if (obstacle == study::Obstacle::memory) return "Raise solver.memory, or";
  if (obstacle == study::Obstacle::work) return "A finer march would take too long, so";
  if (obstacle == study::Obstacle::settings) {
    if (scene.scheme == Scheme::filament)
      return "The filament scheme is not refined. Use the smooth scheme, or";
    if (const std::string keys = given_grid(scene.settings); !keys.empty())
      return "Leave " + keys + " to the planner, or";
    if (scene.precision == Precision::float32) return "Use double precision, or";
  }
  return "No finer march does better, so";
}

/// With a margin, since a looser tolerance starts from a coarser grid and may end on another.
std::string ask_for_less(double error) {
  const double within_reach = std::pow(10, std::ceil(study::decibels(2 * error) / 5) / 4);
  if (!(within_reach < 1)) return "ask for less.";
  return "ask for less, as with solver.tolerance = \"" + level(within_reach) + "\".";
}

Diagnostic shortfall(const Scene& scene, double error, const std::string& advice) {
  return locate(scene, "solver.tolerance",
                "The tolerance of " + level(scene.settings.tolerance) +
                    " was not met: the error is about " + level(error) + ". " + advice);
}

Diagnostic absorbing_ends(const Scene& scene, const Plan& plan) {
  const std::string what = "The points cover only " +
                           format_quantity(plan.points * plan.spacing, Dimension::length, 3) +
                           " of the sheet, with ends that absorb, and the error estimate includes "
                           "their echo. ";
  if (scene.settings.points != 0)
    return locate(scene, "solver.points", what + "Give more points, or end sooner.");
  if (plan.bytes > scene.settings.memory / 2 || study::lacks_memory(scene.job()))
    return locate(scene, "solver.memory", what + "Allow more memory, or end sooner.");
  return locate(scene, "run.end", what + "End sooner.");
}

}  // namespace

Diagnostic missed_tolerance(const Scene& scene, double error_estimate, study::Obstacle obstacle) {
  return shortfall(scene, error_estimate,
                   remedy_for(scene, obstacle) + ' ' + ask_for_less(error_estimate));
}

Diagnostic rough_estimate(const Scene& scene, study::Obstacle obstacle) {
  const std::string what = "The error estimate is rough, and may be off by 20 dB or more: ";
  if (obstacle == study::Obstacle::memory) {
    return locate(
        scene, "solver.memory",
        what + "a finer march to check it does not fit. Allow more memory, or end sooner.");
  }
  return locate(
      scene, "solver",
      what + (obstacle == study::Obstacle::work ? "a finer march to check it would take too long."
                                                : "the planner has no finer march to check it."));
}

Diagnostic still_ringing(const Scene& scene, double ringing) {
  return locate(scene, "run.end",
                "The run ended before the sheet rang down, so the result is good only to about " +
                    level(ringing) + ". End it later, for a slow tail many times later, or " +
                    ask_for_less(ringing));
}

std::vector<Diagnostic> warnings(const Scene& scene, const study::Outcome& outcome) {
  std::vector<Diagnostic> found;
  if (!outcome.status) return found;
  if (!outcome.tolerance_met) {
    found.push_back(is_faint(scene, outcome)
                        ? shortfall(scene, outcome.error_estimate,
                                    "The probes see next to nothing, and the error is relative to "
                                    "that. Add a probe or a component that the wave reaches.")
                        : missed_tolerance(scene, outcome.error_estimate, outcome.obstacle));
  }
  if (outcome.unchecked) found.push_back(rough_estimate(scene, *outcome.unchecked));
  if (outcome.plan.aperture == Aperture::absorbing)
    found.push_back(absorbing_ends(scene, outcome.plan));
  if (outcome.health.peak_boundary_error > stable_boundary_error) {
    found.push_back(locate(scene, "solver",
                           "The boundary error passed -25 dB after " +
                               std::to_string(outcome.health.stable_steps) +
                               " steps (T_max), so later samples are doubtful. Leave the scheme "
                               "and the grid to the planner."));
  }
  if (std::any_of(scene.sheets.begin(), scene.sheets.end(), can_gain) &&
      still_growing(outcome.waveforms)) {
    found.push_back(locate(scene, "sheet",
                           "The field is still growing at the end of the run. If the sheet's gain "
                           "or modulation drives it, a longer run will not settle."));
  }
  return found;
}

Diagnostic explain_stop(const Scene& scene, const study::Record& record) {
  Diagnostic diagnostic = explain(scene, record.status);
  const std::vector<double>& times = record.waveforms.times;
  if (times.empty()) {
    diagnostic.message += " No sample is good.";
    return diagnostic;
  }
  diagnostic.message += " The samples end at " + format_quantity(times.back(), Dimension::time, 4);
  if (record.status.code == Code::diverged) {
    diagnostic.message +=
        " (T_max, after " + std::to_string(record.health.stable_steps) + " steps)";
  }
  diagnostic.message += '.';
  return diagnostic;
}

}  // namespace sheetwave::scene
