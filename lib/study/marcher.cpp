#include "marcher.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace sheetwave::study {
namespace {

/// Left uninitialised, since the solver clears it.
std::byte* allocate(std::size_t bytes) {
  const auto aligned = [&](std::size_t alignment) {
    bytes = (bytes + alignment - 1) / alignment * alignment;
    return static_cast<std::byte*>(std::aligned_alloc(alignment, bytes));
  };
#ifdef MADV_HUGEPAGE
  // One huge page is cleared sooner than a hundred small ones are faulted in.
  constexpr std::size_t huge_page = std::size_t{2} << 20U;
  if (bytes > huge_page / 2) {
    std::byte* block = aligned(huge_page);
    if (block != nullptr) madvise(block, bytes, MADV_HUGEPAGE);
    return block;
  }
#endif
  return aligned(block_alignment);
}

void keep_first(Record& record, std::size_t samples) {
  record.waveforms.times.resize(samples);
  for (std::vector<Fields>& probe : record.waveforms.probes) probe.resize(samples);
  record.energy.resize(std::min(samples, record.energy.size()));
}

/// The samples up to T_max.
std::size_t stable_samples(Run run, const Record& record) {
  if (record.health.stable_steps == 0) return 0;
  run.end = run.start + static_cast<double>(record.health.stable_steps) * record.plan.time_step;
  return std::min(static_cast<std::size_t>(sample_count(run)), record.waveforms.times.size());
}

}  // namespace

void Marcher::Free::operator()(std::byte* block) const { std::free(block); }

Status Marcher::start(Solver& solver, Plan plan) {
  if (!block_) {
    block_.reset(allocate(plan.bytes));
    size_ = block_ ? plan.bytes : 0;
  }
  plan.internals.probes_only = probes_only_;
  return solver.start(*problem_, plan, {block_.get(), size_});
}

Plan Marcher::plan_for(const Job& job, Settings settings) const {
  const Plan fastest = plan(job.problem, settings, job.scheme, job.precision);
  if (!fastest.transformed_history || fastest.bytes <= memory_for_speed_) return fastest;
  settings.memory = fastest.bytes - 1;
  return plan(job.problem, settings, job.scheme, job.precision);
}

Record Marcher::march(const Plan& plan) {
  const Problem& problem = *problem_;
  const Watcher& watch = *watch_;
  Record record{.status = plan.status, .plan = plan};
  if (!plan.status) return record;
  if (std::isinf(problem.run.end)) {
    record.status = {.code = Code::not_finite, .subject = Subject::run, .key = "end"};
    return record;
  }

  // The record comes before a new block: above one, it would fragment the page's fixed heap.
  if (plan.bytes > size_) block_.reset();
  const auto samples = static_cast<std::size_t>(sample_count(problem.run));
  auto& [times, probes] = record.waveforms;
  times.reserve(samples);
  probes.resize(problem.probes.size());
  for (std::vector<Fields>& probe : probes) probe.reserve(samples);
  record.boundary_errors.reserve(samples);
  if (problem.energy) record.energy.reserve(samples);

  Solver solver;
  record.status = start(solver, plan);
  if (!record.status) return record;
  while (solver.step()) {
    const Health health = solver.health();
    times.push_back(solver.time());
    for (std::size_t index = 0; index < probes.size(); ++index) {
      probes[index].push_back(solver.probe(index));
    }
    record.boundary_errors.push_back(health.boundary_error);
    if (problem.energy) record.energy.push_back(solver.energy());
    if (watch) watch(solver, static_cast<double>(times.size()) / static_cast<double>(samples));
  }
  record.status = solver.status();
  record.health = solver.health();
  if (record.status.code == Code::diverged) keep_first(record, stable_samples(problem.run, record));
  return record;
}

std::optional<double> Marcher::distance(const Plan& plan, const Waveforms& reference) {
  if (plan.bytes > size_) block_.reset();
  Solver solver;
  if (!plan.status || !start(solver, plan)) return {};
  ErrorMeter meter(problem_->probes);
  const std::size_t samples = reference.times.size();
  std::size_t sample = 0;
  for (; sample < samples && solver.step(); ++sample) {
    for (std::size_t probe = 0; probe < reference.probes.size(); ++probe) {
      meter.add(probe, reference.probes[probe][sample], solver.probe(probe));
    }
    if (*watch_) (*watch_)(solver, static_cast<double>(sample + 1) / static_cast<double>(samples));
  }
  if (sample == 0) return {};
  return meter.worst();
}

}  // namespace sheetwave::study
