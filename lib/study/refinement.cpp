// A march's error is its difference from one that is several times better. Where no better one can
// be afforded, a worse one gives a bound instead.

#include "refinement.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

namespace sheetwave::study {
namespace {

constexpr int most_refinements = 5;
/// Bytes times steps of the largest march that a refinement may start: a few seconds.
constexpr double most_work = 4e11;
/// By how much the yardstick's error is meant to be smaller.
constexpr double yardstick_gain = 5;

Job without_cap(Job job) {
  job.settings.memory = std::numeric_limits<std::size_t>::max() / 2;
  return job;
}

bool fixes_grid(const Settings& settings) {
  return settings.time_step > 0 || settings.points > 0 || settings.spacing > 0;
}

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

/// A strip that is nearly a perfect conductor has a thin rim, which edge bases resolve slowly.
bool has_metal_edges(const Problem& problem, const Plan& plan) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  return std::any_of(sheets.begin(), sheets.end(), [&](const Sheet& sheet) {
    const ChannelMatrix matrix = admittance(sheet.terms, 0.3 / plan.time_step, sheet.center);
    return std::isfinite(sheet.width) && std::abs(matrix[0][0]) + std::abs(matrix[1][1]) > 100;
  });
}

/// The settings for `gain` times less error than a plan has.
Settings scaled(const Job& job, const Plan& plan, double gain) {
  const Corners corners(job.problem, plan);
  const double nepers = std::max(-std::log(typical_error(plan)), 3.0);
  const double space =
      corners.in_space ? std::pow(gain, 0.43) : std::pow(1 + 1.3 / nepers, std::log(gain));
  // A kink's error falls as the tick does, but only a lone point can afford to follow that.
  const double for_kinks = plan.aperture == Aperture::point ? 1 : 0.6;
  const double time =
      std::pow(gain, corners.in_time ? for_kinks : 1.0 / std::min(plan.convergence, 7));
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
    return marcher.distance(job.problem, other, record.waveforms);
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

/// The time by which every probe has seen its strongest field.
double last_peak(const Waveforms& waveforms) {
  const auto weaker = [](const Fields& a, const Fields& b) {
    return std::hypot(a.ez, vacuum_impedance * a.hz) < std::hypot(b.ez, vacuum_impedance * b.hz);
  };
  std::ptrdiff_t last = 0;
  for (const std::vector<Fields>& probe : waveforms.probes)
    last = std::max(last, std::max_element(probe.begin(), probe.end(), weaker) - probe.begin());
  return waveforms.times[last];
}

/// Ends the job sooner, while its plan takes more than `bytes` and the probes' peaks stay well
/// within it. A grid's error is largest there, but that of absorbing ends comes late.
Plan plan_within(std::size_t bytes, Job& job, const Settings& settings, const Record& record,
                 const Marcher& marcher) {
  Plan chosen = marcher.plan_for(job, settings);
  if (job.problem.probes.empty() || record.plan.aperture == Aperture::absorbing) return chosen;
  Run& run = job.problem.run;
  while (chosen.status && chosen.bytes > bytes) {
    const double length = 0.75 * (run.end - run.start);
    if (length < 1.5 * (last_peak(record.waveforms) - run.start) + run.sample_interval) break;
    run.end = run.start + length;
    chosen = marcher.plan_for(job, settings);
  }
  return chosen;
}

double estimate(const Job& job, const Record& record, Marcher& marcher) {
  const Plan& plan = record.plan;
  const Corners corners(job.problem, plan);
  const bool slow = corners.in_space || corners.in_time || plan.aperture == Aperture::absorbing ||
                    has_metal_edges(job.problem, plan);
  for (const double gain : {yardstick_gain, 1 / yardstick_gain}) {
    // In double, so that the difference shows a float's rounding too.
    Job other = job;
    other.precision = gain > 1 ? Precision::float64 : job.precision;
    Settings settings = scaled(job, plan, gain);
    settings.memory =
        std::max(settings.memory, (other.precision == job.precision ? 3 : 6) * plan.bytes);
    const std::size_t cap = memory_for_estimate(job.settings);
    const Plan yardstick = plan_within(cap, other, settings, record, marcher);
    const bool better = typical_error(yardstick) < typical_error(plan) ||
                        typical_error(plan) == 1 || typical_error(plan) < 2 * plan.least_error;
    if (!yardstick.status || yardstick.bytes > cap ||
        (gain > 1 && (!better || work_of(yardstick) > std::max(most_work, 12 * work_of(plan)))))
      continue;
    const std::optional<double> found = difference(other, record, yardstick, marcher);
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
    // A step's error is well known. A surprise comes from a pattern's surface waves.
    const bool surprised = outcome.error_estimate > 100 * typical_error(last) &&
                           last.internals.stages > 0 && last.points > 1 && !fixed_space &&
                           !last.internals.edge_basis && !Corners(job.problem, last).in_time;
    if (fixed_time || surprised) settings.time_step = last.time_step;
    const Plan next = marcher.plan_for(job, settings);
    if (next.status && next.aperture == last.aperture && work_of(next) <= most_work / 4)
      return next;
  }
  return {};
}

/// Why there is no finer plan, or why the one that was `tried` did no better.
Obstacle obstacle_to(const Job& job, const Outcome& outcome, const Marcher& marcher, bool tried) {
  const Plan wanted = finer_plan(without_cap(job), outcome, marcher);
  if (lacks_memory(job) || (wanted.status && wanted.bytes > job.settings.memory))
    return Obstacle::memory;
  if (fixes_grid(job.settings) || (tried && job.precision == Precision::float32))
    return Obstacle::settings;
  return tried ? Obstacle::method : Obstacle::work;
}

}  // namespace

bool lacks_memory(const Job& job) {
  const Plan capped = plan(job.problem, job.settings, job.scheme, job.precision);
  const Plan roomy = plan(job.problem, without_cap(job).settings, job.scheme, job.precision);
  return roomy.status && roomy.bytes > job.settings.memory &&
         (!capped.status || typical_error(roomy) < typical_error(capped) / 2);
}

void refine(const Job& job, Outcome& outcome, Marcher& marcher) {
  outcome.error_estimate = estimate(job, outcome, marcher);
  const double reachable = std::max(job.settings.tolerance, 2 * outcome.plan.least_error);
  for (int round = 0; outcome.status && outcome.error_estimate > reachable; ++round) {
    const Plan next = finer_plan(job, outcome, marcher);
    Outcome finer;
    if (next.status && round < most_refinements) finer = {marcher.march(next)};
    if (!finer.status || finer.waveforms.times.empty()) {
      outcome.obstacle = obstacle_to(job, outcome, marcher, false);
      return;
    }
    finer.error_estimate = estimate(job, finer, marcher);
    const bool stalled = finer.error_estimate > 0.8 * outcome.error_estimate;
    if (stalled) finer.obstacle = outcome.obstacle = obstacle_to(job, outcome, marcher, true);
    if (finer.error_estimate < outcome.error_estimate) outcome = std::move(finer);
    if (stalled) return;
  }
  // All that is left is rounding.
  outcome.obstacle = job.precision == Precision::float32 ? Obstacle::settings : Obstacle::method;
}

}  // namespace sheetwave::study
