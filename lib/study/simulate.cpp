#include "sheetwave/study/simulate.hpp"

#include "marcher.hpp"
#include "refinement.hpp"

namespace sheetwave::study {
namespace {

/// The boundary error says little about the field, so the smooth scheme is the yardstick.
double filament_error(const Job& job, const Waveforms& waveforms, Marcher& marcher) {
  const Job smooth{job.problem, {.memory = memory_for_estimate(job.settings)}};
  Outcome yardstick{marcher.march(marcher.plan_for(smooth, smooth.settings))};
  if (!yardstick.status) return 1;
  refine(smooth, yardstick, marcher);
  return yardstick.error_estimate + worst_error(job.problem.probes, yardstick.waveforms, waveforms);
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
    refine(job, outcome, marcher);
  } else {
    outcome.error_estimate = filament_error(job, outcome.waveforms, marcher);
  }
  outcome.tolerance_met = outcome.status && outcome.error_estimate <= job.settings.tolerance;
  return outcome;
}

}  // namespace sheetwave::study
