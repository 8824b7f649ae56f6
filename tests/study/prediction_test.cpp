// The planner's prediction and the run's estimate, against marches that are far finer.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>
#include <optional>

#include "refinement.hpp"
#include "sheetwave/scene/diagnostic.hpp"
#include "smooth/prediction.hpp"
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
    // What a processor without vectors predicts.
    CHECK(decibels(detail::error_bound(problem, outcome.plan)) - *error >= -6);
  }
  REQUIRE(cautions.size() >= 3);
  // Nor is it safe by being vague.
  CHECK(*std::min_element(cautions.begin(), cautions.end()) < 20);
}

TEST_CASE("Both predictions allow for the rounding of a very stiff term in float") {
  Dice dice(GENERATE(7273, 9198, 14126));
  const RandomScene scene(dice, Family::sheet);
  const Problem problem = scene.problem();
  const study::Record record = scene.march<float>();
  const double error =
      study::worst_error(problem.probes, scene.march().waveforms, record.waveforms);
  REQUIRE(error > 10 * study::typical_error(record.plan));
  CHECK(record.plan.expected_error > error / 2);
  CHECK(detail::error_bound(problem, record.plan) > error / 2);
}

/// A run whose estimate keeps to the job's own cap, however small that is.
struct CappedRun {
  explicit CappedRun(const study::Job& job) {
    const study::Watcher watch = [&](const Solver& solver, double) { last_time = solver.time(); };
    study::Marcher marcher(job.problem, watch, job.settings.memory, true);
    outcome = {marcher.march(marcher.plan_for(job, job.settings))};
    if (outcome.status) study::refine(job, outcome, marcher, job.settings.memory);
  }

  study::Outcome outcome;
  double last_time = 0;  ///< that the last march reached
};

TEST_CASE("Under a memory cap the estimate is within 6 dB, or else is said to be rough") {
  int checked = 0;
  int shortened = 0;
  int rough = 0;
  for (int seed = first_seed(); seed < end_seed(70); ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const auto family = static_cast<Family>(seed % family_count);
    RandomScene scene(dice, family);
    scene.run.end = dice.spread(8, 40) * tau;
    study::Job job{scene.problem(), scene.settings};
    const Plan roomy = plan(job.problem, job.settings);
    if (roomy.aperture == Aperture::point || work_of(roomy) > 1e9) continue;
    job.settings.memory =
        static_cast<std::size_t>(dice.spread(0.2, 1.2) * static_cast<double>(roomy.bytes));
    const auto [outcome, last_time] = CappedRun(job);
    if (!outcome.status) continue;
    if (outcome.unchecked) {
      ++rough;
      CHECK(outcome.unchecked == study::Obstacle::memory);
      const std::vector<scene::Diagnostic> warnings = scene::warnings({}, outcome);
      CHECK(std::any_of(warnings.begin(), warnings.end(), [](const scene::Diagnostic& warning) {
        return warning.message.starts_with("The error estimate is rough");
      }));
      job.settings.memory = 20 * roomy.bytes;
      if (work_of(roomy) < 2e8) CHECK_FALSE(CappedRun(job).outcome.unchecked);
      continue;
    }
    const std::optional<double> error =
        error_of(outcome, job.problem, family == Family::sharp_pulse || family == Family::switched);
    if (!error) continue;
    CHECK(std::abs(decibels(outcome.error_estimate) - *error) <= 6);
    ++checked;
    if (last_time < 0.9 * scene.run.end) ++shortened;
  }
  CAPTURE(checked, shortened, rough);
  CHECK(shortened >= 2);
  CHECK(rough >= 2);
  CHECK(checked > rough / 2);
}

}  // namespace
}  // namespace sheetwave::testing
