#include "sheetwave/study/simulate.hpp"

#include "marcher.hpp"
#include "refinement.hpp"

namespace sheetwave::study {
namespace {

/// The boundary error says little about the field, so the smooth scheme is the yardstick.
void estimate_filaments(const Job& job, Outcome& outcome, Marcher& marcher) {
  const Job smooth{job.problem, {.memory = memory_for_estimate(job.settings)}};
  Outcome yardstick{marcher.march(marcher.plan_for(smooth, smooth.settings))};
  if (!yardstick.status) {
    outcome.unchecked =
        yardstick.status.code == Code::memory_cap_too_small ? Obstacle::memory : Obstacle::method;
    return;
  }
  refine(smooth, yardstick, marcher, smooth.settings.memory);
  const double difference = worst_error(job.problem.probes, yardstick.waveforms, outcome.waveforms);
  outcome.error_estimate = yardstick.error_estimate + difference;
  if (yardstick.error_estimate > difference / 2) outcome.unchecked = yardstick.obstacle;
}

}  // namespace

Record march(const Problem& problem, const Plan& plan, const Watcher& watch) {
  return Marcher(problem, watch).march(plan);
}

Outcome simulate(const Job& job, const Watcher& watch) {
  Marcher marcher(job.problem, watch, job.settings.memory, true);
  Outcome outcome{marcher.march(marcher.plan_for(job, job.settings))};
  outcome.error_estimate = 1;
  if (outcome.waveforms.times.empty()) return outcome;
  if (job.scheme == Scheme::smooth) {
    refine(job, outcome, marcher, memory_for_estimate(job.settings));
  } else {
    estimate_filaments(job, outcome, marcher);
  }
  outcome.tolerance_met = outcome.status && outcome.error_estimate <= job.settings.tolerance;
  return outcome;
}

}  // namespace sheetwave::study
