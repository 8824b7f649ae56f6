#include "convergence.hpp"

#include <algorithm>

namespace sheetwave::analysis {

double worst(const Errors& errors) {
  return errors.empty() ? 0 : *std::max_element(errors.begin(), errors.end());
}

void count_error(double& error, double difference, double scale) {
  if (difference != 0) error = difference < scale ? std::max(error, difference / scale) : 1;
}

study::Record march_once(const study::Job& job, const study::Watcher& watch) {
  constexpr double most_probe_samples = 2e7;
  const auto samples = static_cast<double>(sample_count(job.problem.run));
  const auto probes = static_cast<double>(std::max<std::size_t>(job.problem.probes.size(), 1));
  if (check(job.problem) && samples * probes > most_probe_samples)
    return {.status = {Code::too_much_work, Subject::run, 0, "end", samples}};
  const Plan chosen = plan(job.problem, job.settings, job.scheme, job.precision);
  if (!chosen.status) return {.status = chosen.status};
  return study::march(job.problem, chosen, watch);
}

bool is_prescribed(const study::Job& job) {
  return job.scheme != Scheme::smooth || job.precision != Precision::float64 ||
         job.settings.time_step != 0 || job.settings.points != 0 || job.settings.spacing != 0;
}

study::Job left_to_planner(const study::Job& job) {
  return {job.problem, {.tolerance = job.settings.tolerance, .memory = job.settings.memory}};
}

std::optional<Regridded> regridded(const study::Job& job, double factor) {
  constexpr double least_change = 0.6;
  const double own = study::typical_error(plan(job.problem, job.settings));
  Regridded other{job};
  other.job.settings.tolerance = std::clamp(factor * own, 1e-15, 0.5);
  const Plan planned = plan(job.problem, other.job.settings);
  other.ratio =
      factor < 1 ? study::typical_error(planned) / own : own / study::typical_error(planned);
  if (!planned.status || !(other.ratio < least_change)) return std::nullopt;
  return other;
}

std::optional<Regridded> yardstick_for(const study::Job& job, double factor) {
  const double own = study::typical_error(plan(job.problem, job.settings));
  Regridded best{.ratio = 1};
  for (const Precision precision : {Precision::float64, Precision::float32}) {
    if (precision == Precision::float32 && own < study::least_error_for_float) break;
    const Settings settings{.tolerance = factor * own,
                            .memory = study::memory_for_estimate(job.settings)};
    const Plan planned = plan(job.problem, settings, Scheme::smooth, precision);
    if (planned.status && study::typical_error(planned) / own < best.ratio)
      best = {{job.problem, settings, Scheme::smooth, precision},
              study::typical_error(planned) / own};
    if (best.ratio < 0.2) break;
  }
  return best.ratio < 0.4 ? std::optional(best) : std::nullopt;
}

bool is_affordable(const study::Job& other, const study::Job& job) {
  const auto work = [](const study::Job& own) {
    const Plan planned = plan(own.problem, own.settings, own.scheme, own.precision);
    return static_cast<double>(planned.bytes) * static_cast<double>(planned.steps);
  };
  return work(other) <= std::max(1e11, 16 * work(job));
}

Obstacle obstacle_to(const study::Job& job, double factor) {
  if (regridded(job, factor)) return Obstacle::work;
  study::Job finer = job;
  finer.settings.tolerance *= factor;
  return study::lacks_memory(finer) ? Obstacle::memory : Obstacle::method;
}

Errors remainder(const Errors& earlier_step, const Errors& later_step) {
  // Aitken's sum of a geometric series. Steps that hardly shrink say little of their limit.
  constexpr double most_steps = 5;
  Errors rest(later_step.size());
  for (std::size_t row = 0; row < rest.size(); ++row) {
    const double later = later_step[row];
    const double fall = earlier_step[row] - later;
    rest[row] = later * (later < most_steps * fall ? later / fall : most_steps);
  }
  return rest;
}

std::size_t best_of(std::span<const Errors> candidates, double tolerance) {
  const auto rank = [tolerance](const Errors& errors) {
    const auto misses = [tolerance](double error) { return error > tolerance; };
    return std::pair{std::count_if(errors.begin(), errors.end(), misses), worst(errors)};
  };
  const auto better = [&](const Errors& a, const Errors& b) { return rank(a) < rank(b); };
  return static_cast<std::size_t>(std::min_element(candidates.begin(), candidates.end(), better) -
                                  candidates.begin());
}

}  // namespace sheetwave::analysis
