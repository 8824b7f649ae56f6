#include <catch2/catch_template_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <memory>

#include "study/experiment.hpp"
#include "support/vector_cap.hpp"

namespace sheetwave::testing {
namespace {

TEST_CASE("A solver needs exactly the planned bytes, whatever they held before") {
  Experiment experiment{.terms = {{Graphene{.bias = 1}}}, .settings = {.tolerance = 1e-2}};
  experiment.width = GENERATE(unbounded, 3 * length);
  if (std::isfinite(experiment.width)) experiment.settings.spacing = GENERATE(0.0, 0.3) * length;
  experiment.sources[0].kind = GENERATE(SourceKind::line, SourceKind::plane, SourceKind::beam);
  experiment.sources[0].waist = 2 * length;
  const Problem problem = experiment.problem();
  const study::Record expected = experiment.march();
  const std::size_t bytes = expected.plan.bytes;

  constexpr std::byte filler{0xff};  // NaN in any floating-point type
  std::vector<std::byte> storage(bytes + 2 * block_alignment, filler);
  void* start = storage.data();
  std::size_t space = storage.size();
  const std::span block(static_cast<std::byte*>(std::align(block_alignment, bytes, start, space)),
                        bytes + 1);
  Solver solver;
  const Status refusal = solver.start(problem, expected.plan, block.first(bytes - 1));
  CHECK(refusal.code == Code::block_too_small);
  CHECK(refusal.figure == static_cast<double>(bytes));
  CHECK_FALSE(solver.step());

  REQUIRE(solver.start(problem, expected.plan, block.first(bytes)));
  while (solver.step()) {
  }
  CHECK(solver.probe(1).ez == expected.waveforms.probes[1].back().ez);
  CHECK(block.back() == filler);
}

/// A line or a beam, on an infinite sheet or on a strip.
Experiment with_long_history() {
  Experiment experiment{.terms = {{Graphene{.bias = 1}}}, .settings = {.tolerance = 1e-2}};
  experiment.width = GENERATE(unbounded, 3 * length);
  experiment.sources[0].kind = GENERATE(SourceKind::line, SourceKind::beam);
  experiment.sources[0].waist = 2 * length;
  return experiment;
}

/// The difference of two marches, in units of the last place.
template <class Real>
double roundings(const Problem& problem, const study::Record& one, const study::Record& other) {
  REQUIRE(one.waveforms.times.size() == other.waveforms.times.size());
  return study::worst_error(problem.probes, one.waveforms, other.waveforms) /
         static_cast<double>(std::numeric_limits<Real>::epsilon());
}

// Without fused multiply-adds the set-up and the material round otherwise too, and a weak column
// is judged at a hundredth of the strongest.
TEMPLATE_TEST_CASE("Narrower vectors give the same fields", "", float, double) {
  const Experiment experiment = with_long_history();
  const study::Record widest = experiment.march<TestType>();
  const VectorCap cap(GENERATE(as<std::size_t>{}, 16, 32));
  CHECK(roundings<TestType>(experiment.problem(), widest, experiment.march<TestType>()) < 1000);
}

TEST_CASE("A plan is refused for a problem that it was not made for") {
  Experiment experiment{.terms = {{Graphene{}}}};
  const Plan made = plan(experiment.problem());
  experiment.run.end *= 2;
  CHECK(study::march(experiment.problem(), made).status.code == Code::plan_mismatch);
}

TEST_CASE("More memory never plans a worse run, and a refusal names the least that would do") {
  Experiment experiment{.terms = {{Graphene{.bias = 1}}}, .settings = {.memory = 1000}};
  const Status refusal = plan(experiment.problem(), experiment.settings).status;
  REQUIRE(refusal.code == Code::memory_cap_too_small);
  experiment.settings.memory = static_cast<std::size_t>(refusal.figure) - 1;
  CHECK_FALSE(plan(experiment.problem(), experiment.settings).status);
  double error = 1;
  for (++experiment.settings.memory; error > experiment.settings.tolerance;
       experiment.settings.memory += experiment.settings.memory / 2) {
    const Plan capped = plan(experiment.problem(), experiment.settings);
    REQUIRE(capped.status);
    REQUIRE(capped.bytes <= experiment.settings.memory);
    REQUIRE(capped.expected_error <= error);
    REQUIRE(experiment.settings.memory < 4'000'000);
    error = capped.expected_error;
  }
}

}  // namespace
}  // namespace sheetwave::testing
