// What a march that has been made tells its user.
#include <algorithm>
#include <cmath>
#include <span>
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

}  // namespace

Diagnostic missed_tolerance(const Scene& scene, double error_estimate) {
  const Settings& settings = scene.settings;
  const char* remedy = "Raise solver.memory, shorten the run, or ask for less.";
  if (scene.scheme == Scheme::filament) {
    remedy = "The filament scheme is not refined; the smooth scheme is.";
  } else if (settings.time_step != 0 || settings.points != 0 || settings.spacing != 0) {
    remedy = "Leave time_step, points and spacing to the planner, or ask for less.";
  } else if (scene.precision == Precision::float32) {
    remedy = "Use double precision, raise solver.memory, or ask for less.";
  } else if (error_estimate < 1e-6) {
    remedy = "That is near the best that the scheme can do; ask for less.";
  } else if (std::any_of(scene.sheets.begin(), scene.sheets.end(),
                         [](const Sheet& sheet) { return std::isfinite(sheet.width); })) {
    remedy = "The field at a strip's edges converges slowly; ask for less, or shorten the run.";
  }
  return locate(scene, "solver.tolerance",
                "The tolerance of " + level(settings.tolerance) +
                    " was not met: the error is about " + level(error_estimate) + ". " + remedy);
}

Diagnostic still_ringing(const Scene& scene, double ringing) {
  return locate(scene, "run.end",
                "The run ended before the sheet rang down, so the result is good only to about " +
                    level(ringing) + ". End it later.");
}

std::vector<Diagnostic> warnings(const Scene& scene, const study::Outcome& outcome) {
  std::vector<Diagnostic> found;
  if (!outcome.status) return found;
  if (!outcome.tolerance_met) found.push_back(missed_tolerance(scene, outcome.error_estimate));
  if (const Plan& plan = outcome.plan; plan.aperture == Aperture::absorbing) {
    found.push_back(locate(scene, "solver.memory",
                           "The points cover only " +
                               format_quantity(plan.points * plan.spacing, Dimension::length, 3) +
                               " of the sheet, with ends that absorb, and the error estimate "
                               "includes their echo. Allow more memory or points, or end sooner."));
  }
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
