// A march's error is its difference from one that is several times better. Where no better one can
// be afforded, a worse one gives a bound instead.

#include "refinement.hpp"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

namespace sheetwave::study {
namespace {

constexpr int most_refinements = 5;
/// Bytes times steps of the largest march that a refinement may start: a few seconds.
constexpr double most_work = 4e11;
/// By how much the yardstick's error is meant to be smaller.
constexpr double yardstick_gain = 5;

double work_of(const Plan& plan) {
  return static_cast<double>(plan.bytes) * static_cast<double>(plan.steps);
}

/// Whether the error falls only as a low power of the spacing, or of the step.
struct Corners {
  bool in_space = false;
  bool in_time = false;

  Corners(const Problem& problem, const Plan& plan) {
    const auto note = [&](const Profile& profile) {
      in_space |= !profile.y.empty();
      in_time |= !profile.t.empty();
    };
    for (const Source& source : problem.sources)
      in_time |= source.pulse.shape == Shape::sampled &&
                 plan.expected_error > 100 * plan.internals.accuracy;
    for (const Sheet& sheet : sheets_of(problem)) {
      in_space |= std::isfinite(sheet.width) && !plan.internals.edge_basis;
      for (const Term& term : sheet.terms) {
        note(term.scale);
        if (const auto* lorentz = std::get_if<Lorentz>(&term.model)) note(lorentz->resonance);
      }
    }
  }
};

/// The settings for `gain` times less error than a plan has.
Settings scaled(const Job& job, const Plan& plan, double gain) {
  const Corners corners(job.problem, plan);
  const double nepers = std::max(-std::log(plan.expected_error), 3.0);
  const double space =
      corners.in_space ? std::pow(gain, 0.43) : std::pow(1 + 1.3 / nepers, std::log(gain));
  const double time = std::pow(gain, corners.in_time ? 0.6 : 1.0 / std::min(plan.convergence, 7));
  Settings settings = job.settings;
  // With the grid given, the tolerance sets only the tables' accuracy, the aperture and the bases.
  settings.tolerance = std::min(
      plan.internals.tolerance / std::pow(gain, plan.internals.edge_basis ? 1.6 : 1.3), 1.0);
  // Points come in multiples of eight, and a coarser grid must not be rounded back to the same.
  const double most = gain > 1 ? 2 : 1 - std::min(8.0 / plan.points, 0.5);
  settings.spacing = plan.internals.spacing / std::clamp(space, 0.5, most);
  if (plan.internals.edge_basis) settings.spacing = 0;
  settings.time_step = plan.time_step / std::min(time, 8.0);
  settings.points = 0;
  return settings;
}

/// The difference of two marches, in the probes or, failing those, in the energy.
std::optional<double> difference(const Job& job, const Record& record, const Plan& other,
                                 Marcher& marcher) {
  if (!job.problem.probes.empty() || record.energy.empty())
    return marcher.distance(other, record.waveforms);
  const Record second = marcher.march(other);
  if (second.energy.empty()) return std::nullopt;
  double largest = 0;
  double change = 0;
  for (const auto account :
       {&Energy::taken, &Energy::absorbed, &Energy::reflected, &Energy::transmitted}) {
    largest = std::max(largest, std::abs(record.energy.back().*account));
    change =
        std::max(change, std::abs(record.energy.back().*account - second.energy.back().*account));
  }
  return change == 0 ? 0 : change / largest;
}

double estimate(const Job& job, const Record& record, Marcher& marcher) {
  const Plan& plan = record.plan;
  const Corners corners(job.problem, plan);
  const bool slow = corners.in_space || corners.in_time || plan.aperture == Aperture::absorbing;
  for (const double gain : {yardstick_gain, 1 / yardstick_gain}) {
    // In double, so that the difference shows a float's rounding too.
    Job other = job;
    other.precision = gain > 1 ? Precision::float64 : job.precision;
    Settings settings = scaled(job, plan, gain);
    settings.memory =
        std::max(settings.memory, (other.precision == job.precision ? 3 : 6) * plan.bytes);
    const Plan yardstick = marcher.plan_for(other, settings);
    const bool better = yardstick.expected_error < plan.expected_error ||
                        plan.expected_error == 1 || plan.expected_error < 2 * plan.least_error;
    if (!yardstick.status ||
        (gain > 1 && (!better || work_of(yardstick) > std::max(most_work, 12 * work_of(plan)))))
      continue;
    const std::optional<double> found = difference(job, record, yardstick, marcher);
    if (!found) continue;
    return gain > 1 ? (slow ? 1.5 : 1.1) * *found : (slow ? 1 : 0.4) * *found + plan.least_error;
  }
  return std::max(plan.expected_error, 0.1);
}

/// A refused plan if the settings or the limits allow no finer one.
Plan finer_plan(const Job& job, const Outcome& outcome, const Marcher& marcher) {
  const Settings& given = job.settings;
  const Plan& last = outcome.plan;
  const bool fixed_space = given.points > 0 || given.spacing > 0;
  const bool fixed_time = given.time_step > 0;
  if (last.aperture == Aperture::absorbing ||
      (fixed_time && (fixed_space || last.aperture == Aperture::point)))
    return {};
  for (double gain = std::min(4 * outcome.error_estimate / given.tolerance, 1e3); gain > 3;
       gain /= 2) {
    Settings settings = scaled(job, last, gain);
    if (fixed_space) {
      settings.points = given.points;
      settings.spacing = given.spacing;
    }
    if (fixed_time) settings.time_step = given.time_step;
    const Plan next = marcher.plan_for(job, settings);
    if (next.status && next.aperture == last.aperture && work_of(next) <= most_work / 4)
      return next;
  }
  return {};
}

}  // namespace

void refine(const Job& job, Outcome& outcome, Marcher& marcher) {
  outcome.error_estimate = estimate(job, outcome, marcher);
  const double reachable = std::max(job.settings.tolerance, 2 * outcome.plan.least_error);
  for (int round = 0;
       round < most_refinements && outcome.status && outcome.error_estimate > reachable; ++round) {
    const Plan next = finer_plan(job, outcome, marcher);
    if (!next.status) return;
    Outcome finer{marcher.march(next)};
    if (!finer.status) return;
    finer.error_estimate = estimate(job, finer, marcher);
    const bool stalled = finer.error_estimate > 0.8 * outcome.error_estimate;
    if (finer.error_estimate < outcome.error_estimate) outcome = std::move(finer);
    if (stalled) return;
  }
}

}  // namespace sheetwave::study
