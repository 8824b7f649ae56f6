// If the error on a coarser grid is at least g times that on a finer one, the finer one's error is
// at most their difference over g − 1. All that varies below is what g can be trusted to be.

#include "refinement.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

namespace sheetwave::study {
namespace {

constexpr int most_refinements = 6;
/// Bytes times steps of the largest march that a refinement may start: a few seconds.
constexpr double most_work = 4e11;

/// Spectra take about 2.3 times the bytes, and are no more work.
double work_of(const Plan& plan) {
  return static_cast<double>(plan.bytes) / (plan.transformed_history ? 2.3 : 1) *
         static_cast<double>(plan.steps);
}

bool has_kinks(const Profile& profile) { return !profile.y.empty(); }

/// With edges or kinks the error falls as a power of the spacing, and otherwise exponentially.
bool has_corners(const Problem& problem, const Plan& plan) {
  if (plan.aperture == Aperture::point || plan.aperture == Aperture::periodic) return false;
  if (std::isfinite(problem.sheet.width)) return true;
  return std::any_of(problem.sheet.terms.begin(), problem.sheet.terms.end(), [](const Term& term) {
    const auto* lorentz = std::get_if<Lorentz>(&term.model);
    return has_kinks(term.scale) || (lorentz != nullptr && has_kinks(lorentz->resonance));
  });
}

/// The ratio of two grids' spacings and steps that about doubles the error.
double doubling_ratio(const Problem& problem, const Plan& plan) {
  if (has_corners(problem, plan)) return std::isfinite(problem.sheet.width) ? 2 : 1.5;
  const double exponential = 1 + 1.5 / std::max(-std::log(plan.expected_error), 2.0);
  return std::max(exponential, 1.18);
}

/// c·Δt over the spacing.
double courant_of(const Plan& plan) { return speed_of_light * plan.time_step / plan.spacing; }

/// A third is always safe, and so is whatever the planner chose.
double safe_courant(const Plan& plan) { return std::max(courant_of(plan), 1.0 / 3); }

/// The settings that scale a plan's grid. A step scales more than the spacing where it can, since
/// some terms are only second order in time.
Settings scaled(const Job& job, const Plan& plan, double space, double time) {
  Settings settings = job.settings;
  settings.spacing = plan.spacing * space;
  settings.time_step = plan.time_step * time;
  settings.points = 0;
  if (std::isfinite(job.problem.sheet.width) && plan.aperture == Aperture::open) {
    const double width = job.problem.sheet.width;
    settings.spacing = width / std::max(std::round(width / settings.spacing), 1.0);
  }
  if (plan.aperture != Aperture::point) {
    settings.time_step =
        std::min(settings.time_step, safe_courant(plan) * settings.spacing / speed_of_light);
  }
  return settings;
}

/// The difference of two marches, in the probes or, failing those, in the energy taken.
double difference(const Problem& problem, const Record& fine, const Record& coarse) {
  if (!problem.probes.empty() || fine.energy.empty() || coarse.energy.empty()) {
    return worst_error(problem.probes, fine.waveforms, coarse.waveforms);
  }
  const double taken = fine.energy.back().taken;
  const double change = coarse.energy.back().taken - taken;
  if (change == 0) return 0;
  return std::isfinite(change) ? std::abs(change / taken) : unbounded;
}

/// What one pair of marches showed.
struct Comparison {
  double difference = 0;
  double coarse_spacing = 0;
};

/// The finer march's error over the difference. Edges and kinks are taken to converge at the first
/// order, unless the pair before shows much better.
double error_factor(const Problem& problem, const Plan& fine, const Plan& coarse,
                    const Comparison& now, const Comparison& before) {
  const auto factor_for = [](double growth) { return 1 / (std::max(growth, 1.0) - 1 + 1e-9); };
  if (!has_corners(problem, fine)) {
    const double growth = std::pow(coarse.time_step / fine.time_step, fine.convergence);
    return std::clamp(factor_for(growth), 1.0, 2.6);
  }
  double order = 1;
  if (before.coarse_spacing > 1.2 * now.coarse_spacing && now.difference > 0) {
    const double seen = std::log(before.difference / now.difference) /
                        std::log(before.coarse_spacing / now.coarse_spacing);
    order = std::max(seen - 1, order);
  }
  return std::clamp(factor_for(std::pow(coarse.spacing / fine.spacing, order)), 0.25, 2.6);
}

/// `last` is the comparison before this one, and is replaced by it.
double estimate(const Problem& problem, const Record& fine, const Record& coarse,
                Comparison& last) {
  if (coarse.waveforms.times.empty()) return std::max(fine.plan.expected_error, 0.1);
  const Comparison now{difference(problem, fine, coarse), coarse.plan.spacing};
  const Comparison before = std::exchange(last, now);
  return error_factor(problem, fine.plan, coarse.plan, now, before) * now.difference +
         fine.plan.least_error;
}

Record coarser_march(const Job& job, const Plan& fine, Marcher& marcher) {
  const double ratio = doubling_ratio(job.problem, fine);
  const double time = fine.order == 2 ? std::max(ratio, 1.4) : ratio;
  // An error that falls exponentially needs less of a change, unless the longer step calls for it.
  const double space =
      fine.aperture == Aperture::periodic
          ? std::clamp(time * courant_of(fine) / safe_courant(fine), std::sqrt(ratio), ratio)
          : ratio;
  Settings settings = scaled(job, fine, space, time);
  if (fine.aperture == Aperture::absorbing) {
    // A shorter aperture too, so that the difference shows what the ends cost.
    settings.points = std::max(static_cast<int>(0.65 * fine.points / ratio), 1);
  }
  settings.memory = std::max(job.settings.memory, 2 * fine.bytes);
  return marcher.march(marcher.plan_for(job, settings));
}

/// A refused plan if the settings or the limits allow no finer one.
Plan finer_plan(const Job& job, const Outcome& outcome, const Marcher& marcher) {
  const Settings& given = job.settings;
  const Plan& last = outcome.plan;
  const bool fixed_space =
      given.points > 0 || given.spacing > 0 || last.aperture == Aperture::point;
  const bool fixed_time = given.time_step > 0;
  if (last.aperture == Aperture::absorbing || (fixed_space && fixed_time)) return {};

  const double least = doubling_ratio(job.problem, last);
  const double halvings = std::log2(outcome.error_estimate / given.tolerance) + 0.5;
  for (double ratio = std::clamp(std::pow(least, halvings / 2), least, 2.0); ratio >= least;
       ratio /= 1.2) {
    const double time =
        last.order == 2 ? std::max(ratio, std::min(std::exp2(halvings / 2), 3.0)) : ratio;
    Settings settings = scaled(job, last, fixed_space ? 1 : 1 / ratio, 1 / time);
    if (fixed_space) {
      settings.points = given.points;
      settings.spacing = last.spacing;
    }
    if (fixed_time) settings.time_step = given.time_step;
    const Plan next = marcher.plan_for(job, settings);
    if (next.status && next.aperture == last.aperture && work_of(next) <= most_work) return next;
  }
  return {};
}

}  // namespace

void refine(const Job& job, Outcome& outcome, Marcher& marcher) {
  Comparison last;
  outcome.error_estimate =
      estimate(job.problem, outcome, coarser_march(job, outcome.plan, marcher), last);
  const double reachable = std::max(job.settings.tolerance, 2 * outcome.plan.least_error);
  for (int round = 0;
       round < most_refinements && outcome.status && outcome.error_estimate > reachable; ++round) {
    const Plan next = finer_plan(job, outcome, marcher);
    if (!next.status) return;
    Outcome finer{marcher.march(next)};
    if (!finer.status) return;
    // The last march is a fair comparison only if it is coarser in every respect.
    const bool comparable =
        next.time_step < outcome.plan.time_step &&
        (next.spacing < outcome.plan.spacing || next.aperture == Aperture::point);
    finer.error_estimate =
        comparable ? estimate(job.problem, finer, outcome, last)
                   : estimate(job.problem, finer, coarser_march(job, next, marcher), last);
    const bool stalled =
        finer.error_estimate > 0.9 * outcome.error_estimate && (round > 0 || !comparable);
    outcome = std::move(finer);
    if (stalled) return;
  }
}

}  // namespace sheetwave::study
