// Whole runs on a host with a heap: plan, march, estimate the error, and refine if need be.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "sheetwave/sheetwave.hpp"
#include "sheetwave/study/waveforms.hpp"

namespace sheetwave::study {

struct Job {
  Problem problem{};
  Settings settings{};
  Scheme scheme = Scheme::smooth;
  Precision precision = Precision::float64;
};

/// One march from start to end.
struct Record {
  /// A refusal, `diverged` or `runaway_gain`. After `diverged` the samples end at T_max.
  Status status{};
  Plan plan{};
  Waveforms waveforms{};
  Health health{};
  /// For each sample reached, so past T_max too.
  std::vector<double> boundary_errors{};
  /// For each sample, if the problem asks for it.
  std::vector<Energy> energy{};
};

/// What keeps a march from being refined any further.
enum class Obstacle : std::uint8_t {
  settings,  ///< they fix the scheme, the precision or the grid
  memory,
  work,    ///< a finer march would take far longer
  method,  ///< the planner has no finer one, or that is no better
};

struct Outcome : Record {
  double error_estimate = 0;  ///< on the scale of Settings::tolerance
  bool tolerance_met = false;
  Obstacle obstacle = Obstacle::settings;  ///< if the tolerance is not met
  /// What kept a much finer march from checking this one. The estimate is then only rough.
  std::optional<Obstacle> unchecked{};
};

/// The cap on a march that only estimates another's error. A cap of a few MiB stands for some
/// device, and is no limit of the machine that runs a study.
[[nodiscard]] inline std::size_t memory_for_estimate(const Settings& settings) {
  return std::max(settings.memory, std::size_t{16} << 20U);
}

/// A march in float cannot measure a smaller error than this, for its own rounding.
inline constexpr double least_error_for_float = 1e-4;

/// The error by which two plans of the smooth scheme are compared: that of a strong column.
[[nodiscard]] inline double typical_error(const Plan& plan) { return plan.internals.typical_error; }

/// Whether the planner would halve the job's error, were it not for the cap on memory.
[[nodiscard]] bool lacks_memory(const Job& job);

/// Called after every sample with the solver and the share of its march that is done.
using Watcher = std::function<void(const Solver&, double done)>;

/// Marches `plan` once. The run must have an end and no streamed source.
[[nodiscard]] Record march(const Problem& problem, const Plan& plan, const Watcher& watch = {});

/// Marches as often as it takes to estimate the error and, for the smooth scheme, to bring it
/// within the tolerance as far as the settings allow. `watch` sees every one of these marches,
/// but no auxiliary sources unless the problem has a view or an energy balance.
[[nodiscard]] Outcome simulate(const Job& job, const Watcher& watch = {});

}  // namespace sheetwave::study
