// A run against a reference, and its estimate against the error that this shows.
#pragma once

#include <memory>

#include "sheetwave/reference/exact.hpp"
#include "study/experiment.hpp"

namespace sheetwave::testing {

using study::decibels;

/// Below this, the difference from a reference may be that reference's own error.
inline constexpr double reference_floor_db = -135;

inline void check_outcome(const study::Outcome& outcome, double error_db, double limit_db) {
  CHECK(outcome.status.name() == std::string("ok"));
  CHECK(error_db <= limit_db);
  CHECK(std::abs(std::max(decibels(outcome.error_estimate), reference_floor_db) -
                 std::max(error_db, reference_floor_db)) <= 6);
}

inline study::Outcome check_against(const reference::Solution& exact, const Experiment& experiment,
                                    double limit_db = -80) {
  const Problem problem = experiment.problem();
  REQUIRE(exact.status.name() == std::string("ok"));
  study::Outcome outcome = study::simulate({.problem = problem, .settings = experiment.settings});
  REQUIRE(outcome.status.name() == std::string("ok"));
  REQUIRE(outcome.waveforms.times.size() == exact.waveforms.times.size());
  check_outcome(outcome,
                decibels(study::worst_error(problem.probes, exact.waveforms, outcome.waveforms)),
                limit_db);
  return outcome;
}

inline study::Outcome check_against_exact(const Experiment& experiment, double limit_db = -80) {
  return check_against(reference::solve(experiment.problem()), experiment, limit_db);
}

/// Memory for a solver.
class Block {
 public:
  explicit Block(std::size_t size) : size_(size), storage_(size + block_alignment) {}

  std::span<std::byte> bytes() {
    void* start = storage_.data();
    std::size_t space = storage_.size();
    return {static_cast<std::byte*>(std::align(block_alignment, size_, start, space)), size_};
  }

 private:
  std::size_t size_;
  std::vector<std::byte> storage_;
};

}  // namespace sheetwave::testing
