// The planner's prediction and the run's estimate, against marches that are far finer.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>
#include <optional>

#include "study/checks.hpp"
#include "study/random_scene.hpp"

namespace sheetwave::testing {
namespace {

double work_of(const Plan& plan) {
  return static_cast<double>(plan.bytes) * static_cast<double>(plan.steps);
}

/// The error in dB of a record, unless the march that shows it would take long.
std::optional<double> error_of(const study::Record& record, const Problem& problem, bool kinked) {
  const Plan& own = record.plan;
  const bool lattice = own.points > 1 && !own.internals.edge_basis;
  const Plan fine = plan(problem, {.tolerance = own.internals.tolerance / 300,
                                   .time_step = own.time_step / (kinked ? 6 : 1.7),
                                   .spacing = lattice ? own.internals.spacing / 1.8 : 0});
  if (!fine.status || work_of(fine) > 5e9) return {};
  const study::Waveforms truth = study::march(problem, fine).waveforms;
  return std::max(decibels(study::worst_error(problem.probes, truth, record.waveforms)), -170.0);
}

TEST_CASE("The prediction is never 6 dB too hopeful, and the estimate is within 6 dB") {
  const int index = GENERATE(range(0, family_count));
  const auto family = static_cast<Family>(index);
  const bool kinked = family == Family::sharp_pulse || family == Family::switched;
  std::vector<double> cautions;
  for (int seed = first_seed(); seed < end_seed(family == Family::strip ? 3 : 10); ++seed) {
    CAPTURE(index, seed);
    Dice dice(family_count * seed + index);
    RandomScene scene(dice, family);
    // Kinks converge so slowly that a tight tolerance would leave no finer march to judge by.
    if (kinked) scene.settings.tolerance = std::max(scene.settings.tolerance, 1e-2);
    const Problem problem = scene.problem();
    const Plan first = plan(problem, scene.settings);
    REQUIRE(first.status);
    if (work_of(first) > 3e8) continue;
    const study::Outcome outcome = study::simulate({problem, scene.settings});
    REQUIRE(outcome.status);
    const std::optional<double> error = error_of(outcome, problem, kinked);
    if (!error) continue;
    CHECK(std::abs(std::max(decibels(outcome.error_estimate), -170.0) - *error) <= 6);
    cautions.push_back(decibels(outcome.plan.expected_error) - *error);
    CHECK(cautions.back() >= -6);
  }
  REQUIRE(cautions.size() >= 3);
  // Nor is it safe by being vague.
  CHECK(*std::min_element(cautions.begin(), cautions.end()) < 20);
}

}  // namespace
}  // namespace sheetwave::testing
