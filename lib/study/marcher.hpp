// Marches one problem on one grid after another.
#pragma once

#include <cstddef>
#include <memory>
#include <optional>
#include <span>
#include <utility>

#include "sheetwave/study/simulate.hpp"

namespace sheetwave::study {

/// Keeps its block between marches: on a short run, fresh pages cost as much as the arithmetic.
class Marcher {
 public:
  /// If `watch` reads `probes_only`, the currents are kept only for a map or an energy balance.
  Marcher(const Problem& problem, const Watcher& watch, std::size_t memory_for_speed = 0,
          bool probes_only = false)
      : problem_(&problem),
        watch_(&watch),
        memory_for_speed_(memory_for_speed),
        probes_only_(probes_only) {}

  /// An estimate may raise the cap in `settings`, but that gives speed no more memory.
  [[nodiscard]] Plan plan_for(const Job& job, Settings settings) const;
  [[nodiscard]] Record march(const Plan& plan);
  /// worst_error() of a march against `reference`, without the memory for a second record. Empty if
  /// the march gives no samples.
  [[nodiscard]] std::optional<double> distance(const Plan& plan, const Waveforms& reference);
  /// The same over the first `part` of the run, for which `plan` is.
  [[nodiscard]] std::optional<double> distance(const Problem& part, const Plan& plan,
                                               const Waveforms& reference) {
    const Problem* whole = std::exchange(problem_, &part);
    const std::optional<double> found = distance(plan, reference);
    problem_ = whole;
    return found;
  }

 private:
  struct Free {
    void operator()(std::byte* block) const;
  };

  /// In the block that is kept, or else in a new one.
  Status start(Solver& solver, Plan plan);

  const Problem* problem_;
  const Watcher* watch_;
  std::size_t memory_for_speed_;
  bool probes_only_;
  std::unique_ptr<std::byte, Free> block_;
  std::size_t size_ = 0;
};

}  // namespace sheetwave::study
