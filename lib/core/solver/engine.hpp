// The state behind a Solver: its parts, its clock, and its verdict on the march.
#pragma once

#include <cstdint>
#include <span>

#include "march/clock.hpp"
#include "march/schedule.hpp"
#include "model/context.hpp"
#include "solver/energy_integrator.hpp"

namespace sheetwave::detail {

class Engine {
 public:
  /// Lays out everything that the plan's scheme needs.
  Engine(Arena& arena, const Problem& problem, const Plan& plan) noexcept;
  Engine(const Engine&) = delete;
  Engine(Engine&&) = delete;
  Engine& operator=(const Engine&) = delete;
  Engine& operator=(Engine&&) = delete;
  ~Engine() = default;

  /// The size of the block that holds an Engine and its parts.
  [[nodiscard]] static std::size_t bytes(const Problem& problem, const Plan& plan) noexcept;

  [[nodiscard]] const Context& context() const { return context_; }

  [[nodiscard]] MarchStage* first_stage() const { return schedule_.stages; }

  /// Restarts, and from then on resets and advances `follower` after the parts, in place of any
  /// earlier one.
  void lead(MarchStage& follower) noexcept;
  [[nodiscard]] const MarchStage* follower() const { return follower_; }

  [[nodiscard]] bool has_tables() const { return schedule_.tasks == nullptr; }
  bool prepare() noexcept;
  void restart() noexcept;
  bool step() noexcept;
  Status feed(double value) noexcept;

  [[nodiscard]] Status status() const { return {.code = failure_}; }
  [[nodiscard]] Health health() const { return health_; }
  [[nodiscard]] Clock clock() const noexcept;
  [[nodiscard]] double seconds() const noexcept { return clock().seconds_of(sample_); }
  [[nodiscard]] Fields probe(std::size_t index) const noexcept;
  [[nodiscard]] Energy energy() const noexcept;
  [[nodiscard]] std::size_t auxiliary_sources(std::span<AuxiliarySource> sources) const noexcept;

  /// The current sample's time, in steps.
  [[nodiscard]] double time() const noexcept { return clock().time_of(sample_); }

 private:
  void march_to(std::int64_t steps);
  void judge(const StepReport& report);
  bool take_sample();
  /// The first stage, once there are tables for it to march on.
  [[nodiscard]] MarchStage* ready_stages() const {
    return has_tables() ? schedule_.stages : nullptr;
  }

  Context context_;
  EnergyIntegrator energy_;
  std::span<FieldVector> fields_;
  std::span<float> unjudged_;  ///< a ring of the newest steps' boundary errors
  Schedule schedule_;
  MarchStage* follower_ = nullptr;
  std::int64_t samples_ = 0;
  std::int64_t sample_ = 0;
  Health health_;
  Code failure_ = Code::ok;
  bool streamed_ = false;
};

}  // namespace sheetwave::detail
