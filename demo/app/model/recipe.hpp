// A scene, planned for live viewing: sampled for smooth motion, to a tolerance that the eye cannot
// tell from the scene's own, and within a fixed block.
#pragma once

#include <cstddef>
#include <optional>

#include "model/framing.hpp"
#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::app {

/// Two runs live at once: one is shown while the next is made ready. A run that cannot be planned
/// in one such block takes both.
inline constexpr std::size_t run_block_bytes = std::size_t{32} << 20U;

/// More would not be legible. An exported CSV has them all.
inline constexpr std::size_t max_live_probes = 8;

/// What is on view, as far as it changes what must be computed.
struct Demand {
  Window window{};
  Field field = Field::total;
  bool energy = false;
  bool far_field = false;

  [[nodiscard]] bool covers(const Demand& other) const {
    return window == other.window && field == other.field && (energy || !other.energy) &&
           (far_field || !other.far_field);
  }
};

struct Recipe {
  scene::Job job{};
  /// Samples that are marched before the run's first. Without them, a pulse that begins long before
  /// the run would be caught up with in one step, which no deadline can cut short.
  int lead_in = 0;
  Plan plan{};  ///< for marched(); its status is that of the whole recipe
  Demand demand{};
  Grid grid{};  ///< coarser than demanded, if memory is short
  std::size_t block_bytes = run_block_bytes;
  std::size_t map_bytes = 0;
  Status energy_status{};  ///< why the energy balance was left out, if it was
  double far_frequency = 0;
  std::vector<scene::Probe> probes{};

  /// The job's problem, with the lead-in.
  [[nodiscard]] Problem marched() const;
  /// Whether the planner, which is cautious, cannot rule out an error that is too large.
  [[nodiscard]] bool is_doubtful() const;
  /// Whether an error can be seen, and is more than the scene allows.
  [[nodiscard]] bool is_too_large(double error) const;
};

/// Hz: the one frequency that figures and marks are given for.
[[nodiscard]] double shown_frequency(const scene::Scene& scene);

[[nodiscard]] scene::Job live_job(const scene::Scene& scene, const Demand& demand);
[[nodiscard]] Recipe make_recipe(const scene::Scene& scene, const Demand& demand);
/// Why the recipe's plan is not ok.
[[nodiscard]] scene::Diagnostic explain(const scene::Scene& scene, const Recipe& recipe);
/// Refuses what the command line would, in the same words, and what cannot be shown live.
[[nodiscard]] std::optional<scene::Diagnostic> cannot_run(const scene::Scene& scene);

}  // namespace sheetwave::app
