#include <catch2/generators/catch_generators.hpp>

#include "smooth/probe_response.hpp"
#include "study/checks.hpp"

namespace sheetwave::testing {
namespace {

detail::SommerfeldRule rule_for(const Experiment& experiment) {
  const Problem problem = experiment.problem();
  return {problem, plan(problem, experiment.settings), problem.sources[0]};
}

TEST_CASE("A long run meets the exact solution, on no more wavenumbers than a longer one") {
  // Its plasmons and the slab's modes are all but lossless, so they are sharp poles.
  Experiment experiment{.terms = {{Graphene{.scattering_time = 300 * tau, .bias = 2}}}};
  experiment.sources[0].polarization = Polarization::te;
  experiment.settings.tolerance = 1e-3;
  experiment.sources[0].position.x = -0.1 * length;
  experiment.probes = {{{-0.1 * length, 0.2 * length}, Field::scattered}, {{0.15 * length, 0}}};
  experiment.run = {.start = -5 * tau, .end = 150 * tau, .sample_interval = tau};
  SECTION("a line in vacuum") {}
  SECTION("a line over a guiding slab") { experiment.layers = {{0, 0.05 * length, 12}}; }
  SECTION("a beam on a substrate") {
    experiment.layers = {{0, unbounded, 4}};
    experiment.sources[0].kind = SourceKind::beam;
    experiment.sources[0].waist = 0.15 * length;
    experiment.sources[0].angle = 0.4;
  }
  const detail::SommerfeldRule rule = rule_for(experiment);
  CHECK(rule.adaptive);
#ifndef __SANITIZE_ADDRESS__
  check_against_exact(experiment, -80);
#endif
  experiment.run.end *= 10;
  CHECK(rule_for(experiment).nodes == rule.nodes);
}

TEST_CASE("Memory grows no faster than the duration") {
  Experiment experiment{.terms = {{Graphene{.bias = 1}}}};
  if (GENERATE(false, true)) experiment.layers = {{0, unbounded, 11.7}};
  experiment.run.end = 250 * tau;
  const std::size_t bytes = plan(experiment.problem()).bytes;
  experiment.run.end *= 10;
  const Plan longer = plan(experiment.problem());
  CHECK(longer.aperture == Aperture::periodic);
  CHECK(longer.bytes < 10 * bytes);
}

TEST_CASE("An endless run on an infinite sheet stays right after its history has filled") {
  Experiment experiment{.terms = {{Graphene{.bias = 1}}}, .settings = {.tolerance = 1e-3}};
  experiment.sources[0].polarization = Polarization::te;
  experiment.sources[0].pulse = {
      .shape = Shape::continuous, .width = 2 * tau, .carrier = hertz / 2};
  experiment.run = {.start = -10 * tau, .end = unbounded, .sample_interval = tau};
  Plan endless = plan(experiment.problem(), experiment.settings);
  REQUIRE(endless.aperture == Aperture::absorbing);
  endless.internals.probes_only = true;
  const Problem problem = experiment.problem();
  Block block(endless.bytes);
  Solver solver;
  REQUIRE(solver.start(problem, endless, block.bytes()));

  experiment.run.end = 1.5 * static_cast<double>(endless.internals.history) * endless.time_step;
  const study::Outcome whole =
      study::simulate({.problem = experiment.problem(), .settings = experiment.settings});
  study::ErrorMeter meter(problem.probes);
  for (std::size_t sample = 0; sample < whole.waveforms.times.size() && solver.step(); ++sample) {
    for (std::size_t probe = 0; probe < problem.probes.size(); ++probe)
      meter.add(probe, whole.waveforms.probes[probe][sample], solver.probe(probe));
  }
  CHECK(solver.health().steps > endless.internals.history);
  CHECK(decibels(meter.worst()) <= -60);
}

}  // namespace
}  // namespace sheetwave::testing
