#include "sheetwave/study/simulate.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <new>

#include "refinement.hpp"

namespace sheetwave::study {
namespace {

/// A solver's block, left uninitialised since the solver clears it.
class Block {
 public:
  explicit Block(std::size_t bytes)
      : storage_(new(std::nothrow) std::byte[bytes + block_alignment]) {
    void* start = storage_.get();
    std::size_t space = bytes + block_alignment;
    if (start != nullptr && std::align(block_alignment, bytes, start, space) != nullptr) {
      bytes_ = {static_cast<std::byte*>(start), bytes};
    }
  }

  /// Empty if the machine has not that much memory.
  [[nodiscard]] std::span<std::byte> bytes() const { return bytes_; }

 private:
  std::unique_ptr<std::byte[]> storage_;  // NOLINT(*-c-arrays): a vector would clear it too
  std::span<std::byte> bytes_;
};

void keep_first(Record& record, std::size_t samples) {
  record.waveforms.times.resize(samples);
  for (std::vector<Fields>& probe : record.waveforms.probes) probe.resize(samples);
  record.energy.resize(std::min(samples, record.energy.size()));
}

}  // namespace

Record march(const Problem& problem, const Plan& plan, const Watcher& watch) {
  Record record{.status = plan.status, .plan = plan};
  if (!plan.status) return record;
  if (std::isinf(problem.run.end)) {
    record.status = {.code = Code::not_finite, .subject = Subject::run, .key = "end"};
    return record;
  }
  const Block block(plan.bytes);
  Solver solver;
  record.status = solver.start(problem, plan, block.bytes());
  if (!record.status) return record;

  const auto samples = static_cast<std::size_t>(sample_count(problem.run));
  auto& [times, probes] = record.waveforms;
  times.reserve(samples);
  probes.resize(problem.probes.size());
  for (std::vector<Fields>& probe : probes) probe.reserve(samples);
  std::size_t stable_samples = 0;
  while (solver.step()) {
    const Health health = solver.health();
    times.push_back(solver.time());
    for (std::size_t index = 0; index < probes.size(); ++index) {
      probes[index].push_back(solver.probe(index));
    }
    record.boundary_errors.push_back(health.boundary_error);
    if (problem.energy) record.energy.push_back(solver.energy());
    if (health.peak_boundary_error <= stable_boundary_error) stable_samples = times.size();
    if (watch) watch(solver, static_cast<double>(times.size()) / static_cast<double>(samples));
  }
  record.status = solver.status();
  record.health = solver.health();
  if (record.status.code == Code::diverged) keep_first(record, stable_samples);
  return record;
}

Outcome simulate(const Job& job, const Watcher& watch) {
  const Plan first = plan(job.problem, job.settings, job.scheme, job.precision);
  Outcome outcome{march(job.problem, first, watch)};
  outcome.error_estimate = 1;
  if (outcome.waveforms.times.empty()) return outcome;
  if (job.scheme == Scheme::smooth) {
    refine(job, outcome, watch);
  } else {
    // The boundary error says little about the field, so the smooth scheme is the yardstick.
    const Outcome yardstick =
        simulate({.problem = job.problem, .settings = {.tolerance = 1e-4}}, watch);
    if (yardstick.status) {
      outcome.error_estimate =
          yardstick.error_estimate +
          worst_error(job.problem.probes, yardstick.waveforms, outcome.waveforms);
    }
  }
  outcome.tolerance_met = outcome.status && outcome.error_estimate <= job.settings.tolerance;
  return outcome;
}

}  // namespace sheetwave::study
