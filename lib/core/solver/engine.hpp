// The state behind a Solver: its parts, its clock, and its verdict on the march.
#pragma once

#include <cstdint>
#include <span>

#include "march/part.hpp"
#include "model/context.hpp"
#include "solver/ledger.hpp"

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

  /// Parts take their steps in the order in which they were added. A null one, as a counting
  /// arena gives, is ignored.
  void add(Part* part) noexcept;
  [[nodiscard]] Part* first_part() const { return parts_; }

  /// Restarts, and from then on resets and advances `follower` after the parts, in place of any
  /// earlier one.
  void lead(Part& follower) noexcept;
  [[nodiscard]] const Part* follower() const { return follower_; }

  bool prepare() noexcept;
  void restart() noexcept;
  bool step() noexcept;
  Status feed(double value) noexcept;

  [[nodiscard]] Status status() const { return {.code = failure_}; }
  [[nodiscard]] Health health() const { return health_; }
  [[nodiscard]] double seconds() const noexcept;
  [[nodiscard]] Fields probe(std::size_t index) const noexcept;
  [[nodiscard]] Energy energy() const noexcept;
  [[nodiscard]] std::size_t auxiliary_sources(std::span<AuxiliarySource> sources) const noexcept;

  /// The current sample's time, in steps.
  [[nodiscard]] double time() const noexcept { return context_.time(seconds()); }

 private:
  [[nodiscard]] std::int64_t steps_for(std::int64_t sample) const;
  void march_to(std::int64_t steps);
  void judge(const StepReport& report);
  bool take_sample();

  Context context_;
  Ledger ledger_;
  std::span<FieldVector> fields_;
  std::span<float> unjudged_;  ///< a ring of the newest steps' boundary errors
  Part* parts_ = nullptr;
  Part* unprepared_ = nullptr;
  Part* follower_ = nullptr;
  std::int64_t samples_ = 0;
  std::int64_t sample_ = 0;
  Health health_;
  Code failure_ = Code::ok;
  bool streamed_ = false;
};

}  // namespace sheetwave::detail
