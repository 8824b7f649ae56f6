// A march's error is its difference from one that is several times better. Where no better one can
// be afforded, a lesser one gives a rough figure, and the outcome says so.

#include "refinement.hpp"

#include <algorithm>
#include <array>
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
  bool at_edges = false;  ///< of strips on a lattice: the slowest of those in space

  Corners(const Problem& problem, const Plan& plan) {
    const auto note = [&](const Profile& profile) {
      in_space |= !profile.y.empty();
      in_time |= !profile.t.empty();
    };
    for (const Source& source : problem.sources)
      in_time |= source.pulse.shape == Shape::sampled &&
                 plan.expected_error > 100 * plan.internals.accuracy;
    for (const Sheet& sheet : sheets_of(problem)) {
      at_edges |= std::isfinite(sheet.width) && !plan.internals.edge_basis;
      in_space |= at_edges;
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
  // What a kink in time has above the band, a lattice drops at wide angles.
  const double space = corners.in_space || corners.in_time
                           ? std::pow(gain, 0.43)
                           : std::pow(1 + 1.3 / nepers, std::log(gain));
  // A kink's error falls as the tick does, but only a lone point can afford to follow that.
  const double for_kinks = plan.aperture == Aperture::point ? 1 : 0.6;
  const double time =
      std::pow(gain, corners.in_time ? for_kinks : 1.0 / std::min(plan.convergence, 7));
  Settings settings = job.settings;
  // With the grid given, the tolerance sets only the tables' accuracy, the aperture and the bases.
  const double tighter = std::pow(gain, plan.internals.edge_basis ? 1.6 : 1.3);
  settings.tolerance = std::min(plan.internals.tolerance / tighter, 1.0);
  // Points come in multiples of eight, and a coarser grid must not be rounded back to the same.
  const double most = gain > 1 ? 2 : 1 - std::min(8.0 / plan.points, 0.5);
  settings.spacing = plan.internals.spacing / std::clamp(space, 0.5, most);
  if (plan.internals.edge_basis) settings.spacing = 0;
  settings.time_step = plan.time_step / std::min(time, 8.0);
  settings.points = 0;
  if (job.precision == plan.precision && plan.internals.tolerance <= job.settings.tolerance)
    return settings;
  // The planner aims at a larger share of a loose tolerance, and of one in float.
  Settings roomy = settings;
  roomy.memory = without_cap(job).settings.memory;
  const Plan trial = sheetwave::plan(job.problem, roomy, job.scheme, job.precision);
  if (trial.status)
    settings.tolerance *=
        std::min(plan.internals.accuracy / tighter / trial.internals.accuracy, 1.0);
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

/// A march to compare another with.
struct Yardstick {
  double gain;  ///< by which its error is meant to be smaller
  Precision precision;
  bool shortened = false;
};

/// The best first. Double shows a float's rounding too, but takes twice the memory.
constexpr std::array<Yardstick, 7> yardsticks{{{yardstick_gain, Precision::float64},
                                               {yardstick_gain, Precision::float32},
                                               {yardstick_gain, Precision::float64, true},
                                               {yardstick_gain, Precision::float32, true},
                                               {yardstick_gain / 2, Precision::float32},
                                               {1 / 1.7, Precision::float64},
                                               {1 / 1.7, Precision::float32}}};

/// Whether the error is largest where the fields are. Patterns and modulation ring on or build up,
/// and a kink's error may come at any time.
bool errs_early(const Problem& problem, const Plan& plan) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  return !Corners(problem, plan).in_time && plan.internals.stages == 0 &&
         std::all_of(sheets.begin(), sheets.end(),
                     [](const Sheet& sheet) { return sheet.width == unbounded; });
}

/// Two marches have part of their error in common, and the more so where it falls slowly.
double error_per_difference(const Job& job, const Plan& plan, double gain) {
  if (gain < 1) return 0.5;
  const Corners corners(job.problem, plan);
  if (corners.at_edges || has_metal_edges(job.problem, plan)) return 1.5;
  return corners.in_space || corners.in_time || plan.aperture == Aperture::absorbing ? 1.25 : 1.1;
}

/// A refused plan if the yardstick would not be what it is meant to be. May shorten `other`.
Plan plan_yardstick(const Yardstick& yardstick, Job& other, const Record& record,
                    const Marcher& marcher, std::size_t cap) {
  const Plan& plan = record.plan;
  const double error = typical_error(plan);
  const bool in_float = other.precision == Precision::float32;
  const bool converted = other.precision != plan.precision;
  if (in_float && converted && error < least_error_for_float) return {};
  Settings settings = scaled(other, plan, yardstick.gain);
  settings.memory = std::max(settings.memory, (converted && !in_float ? 6 : 3) * plan.bytes);
  const Plan chosen = yardstick.shortened ? plan_within(cap, other, settings, record, marcher)
                                          : marcher.plan_for(other, settings);
  const bool better = typical_error(chosen) < error || error == 1 || error < 2 * plan.least_error;
  return better || yardstick.gain < 1 ? chosen : Plan{};
}

/// Sets the outcome's error estimate, from a march of at most `cap` bytes.
void estimate(const Job& job, Outcome& outcome, Marcher& marcher, std::size_t cap) {
  const Plan& plan = outcome.plan;
  Obstacle obstacle = Obstacle::method;
  // Beside a strip's edges on a coarse lattice, a float's rounding does not count.
  auto preferred = yardsticks;
  if (Corners(job.problem, plan).at_edges && job.settings.tolerance >= 1e-2)
    std::swap(preferred[0], preferred[1]);
  for (const Yardstick& yardstick : preferred) {
    const double gain = yardstick.gain;
    Job other = job;
    other.precision = yardstick.precision;
    const Plan chosen = plan_yardstick(yardstick, other, outcome, marcher, cap);
    if (!chosen.status) continue;
    const bool dear = gain > 1 && work_of(chosen) > std::max(most_work, 12 * work_of(plan));
    std::optional<double> found;
    if (!dear && chosen.bytes <= cap) found = difference(other, outcome, chosen, marcher);
    if (!found) {
      if (obstacle == Obstacle::method) obstacle = dear ? Obstacle::work : Obstacle::memory;
      continue;
    }
    outcome.error_estimate = error_per_difference(job, plan, gain) * *found;
    if (gain < 1) outcome.error_estimate += plan.least_error;
    if (gain < yardstick_gain || (yardstick.shortened && !errs_early(job.problem, plan)))
      outcome.unchecked = obstacle;
    return;
  }
  outcome.error_estimate = plan.expected_error;
  outcome.unchecked = obstacle;
}

/// A march that nothing finer can check may be better than it needs to be. If a coarser one meets
/// the tolerance too, that takes its place, and is checked by it.
void step_back(const Job& job, Outcome& outcome, Marcher& marcher) {
  if (fixes_grid(job.settings) || job.problem.probes.empty() || job.precision == Precision::float32)
    return;
  const Plan plan = marcher.plan_for(job, scaled(job, outcome.plan, 1 / yardstick_gain));
  if (!plan.status || plan.aperture == Aperture::absorbing ||
      typical_error(plan) < 3 * typical_error(outcome.plan))
    return;
  Outcome coarser{marcher.march(plan)};
  if (!coarser.status) return;
  coarser.error_estimate = error_per_difference(job, plan, yardstick_gain) *
                           worst_error(job.problem.probes, outcome.waveforms, coarser.waveforms);
  if (coarser.error_estimate <= job.settings.tolerance) outcome = std::move(coarser);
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
    if (next.status && next.aperture == last.aperture && work_of(next) <= most_work / 2)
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

void refine(const Job& job, Outcome& outcome, Marcher& marcher, std::size_t cap) {
  estimate(job, outcome, marcher, cap);
  const double reachable = std::max(job.settings.tolerance, 2 * outcome.plan.least_error);
  for (int round = 0; outcome.status && outcome.error_estimate > reachable; ++round) {
    const Plan next = finer_plan(job, outcome, marcher);
    Outcome finer;
    if (next.status && round < most_refinements) finer = {marcher.march(next)};
    if (!finer.status || finer.waveforms.times.empty()) {
      outcome.obstacle = obstacle_to(job, outcome, marcher, false);
      return;
    }
    estimate(job, finer, marcher, cap);
    const bool stalled = finer.error_estimate > 0.8 * outcome.error_estimate;
    if (stalled) finer.obstacle = outcome.obstacle = obstacle_to(job, outcome, marcher, true);
    if (finer.error_estimate < outcome.error_estimate) outcome = std::move(finer);
    if (stalled) return;
  }
  if (outcome.unchecked && outcome.status) step_back(job, outcome, marcher);
  // All that is left is rounding.
  outcome.obstacle = job.precision == Precision::float32 ? Obstacle::settings : Obstacle::method;
}

}  // namespace sheetwave::study
