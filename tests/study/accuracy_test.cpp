// The smooth scheme against the stored cases and the exact solution, and its error estimate.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>

#include "study/checks.hpp"
#include "support/stored_case.hpp"

namespace sheetwave::testing {
namespace {

study::Outcome check_case(const std::string& name, std::vector<std::string> overrides,
                          double limit_db) {
  CAPTURE(name, overrides);
  const StoredCase stored(name, std::move(overrides));
  study::Outcome outcome = study::simulate(stored.job());
  check_outcome(outcome, stored.error_db(outcome.waveforms), limit_db);
  return outcome;
}

TEST_CASE("The stored cases reach the default tolerance") {
  const char* name =
      GENERATE("graphene", "phosphorus-y", "phosphorus-z", "lorentz-matched", "lorentz-mismatched",
               "bianisotropic", "faraday-oblique", "graded", "modulated", "strip", "strip-te",
               "substrate", "slab", "salisbury", "three-sheets", "interband", "nonlocal",
               "ribbon-grating", "wire-grid", "nanoribbon", "strip-pair", "travelling");
  CHECK(check_case(name, {}, -80).tolerance_met);
}

TEST_CASE("The paper's cases reach -100 dB when asked to") {
  const char* name =
      GENERATE("graphene", "phosphorus-y", "phosphorus-z", "lorentz-matched", "lorentz-mismatched");
  CHECK(check_case(name, {"solver.tolerance=1e-5"}, -100).tolerance_met);
}

TEST_CASE("Layers reach -125 dB when asked to") {
  const char* name = GENERATE("substrate", "slab", "salisbury", "three-sheets");
  CHECK(check_case(name, {"solver.tolerance=1e-7"}, -125).tolerance_met);
}

TEST_CASE("A grating reaches -110 dB when asked to") {
  CHECK(check_case("wire-grid", {"solver.tolerance=1e-6"}, -110).tolerance_met);
}

#ifndef __SANITIZE_ADDRESS__
TEST_CASE("A ripple whose orders converge slowly is refined until they have") {
  CHECK(check_case("gradient", {}, -80).tolerance_met);
}
#endif

TEST_CASE("Float reaches the default tolerance") {
  const char* name = GENERATE("graphene", "faraday-oblique", "graded", "slab", "wire-grid");
  check_case(name, {"solver.precision=float"}, -80);
}

TEST_CASE("On a lattice, currents across an edge converge slowly, and the estimate says so") {
  CHECK_FALSE(check_case("strip-te", {"solver.spacing=5 mm"}, -30).tolerance_met);
}

TEST_CASE("The estimate is honest about a grid that is given, and too coarse") {
  const char* name = GENERATE("graphene", "bianisotropic", "graded");
  const std::string spacing = GENERATE("6 um", "9 um");
  const study::Outcome outcome =
      check_case(name, {"solver.spacing=" + spacing, "solver.time_step=6 fs"}, -10);
  CHECK(outcome.plan.time_step == 6e-15);
  CHECK_FALSE(outcome.tolerance_met);
}

Term random_term(Dice& dice) {
  const double resonance = dice.spread(0.5, 4);
  const auto lorentz = [&](double damping) {
    return Lorentz{dice.diagonal(),
                   plasma_of(dice.spread(0.2, 3)),
                   {.mean = resonance * hertz},
                   damping * resonance / tau};
  };
  return {dice.one_of<Model>(
      {Graphene{.fermi_energy = dice.between(0.1, 1) * electron_volt, .bias = dice.between(-7, 7)},
       BlackPhosphorus{.carrier_density = dice.spread(1e17, 3e18)}, dice.pole(1, 0.2),
       lorentz(0.05), lorentz(2), lorentz(9), Resistive{dice.spread(20, 2000)},
       Constant{dice.diagonal(), dice.spread(0.01, 0.1) * length}})};
}

TEST_CASE("Random sheets, sources and probes agree with the exact solution") {
  const int seed = GENERATE(range(0, 16));
  CAPTURE(seed);
  Dice dice(seed);
  Experiment experiment{.terms = {random_term(dice), random_term(dice)}};
  Source& source = experiment.sources[0];
  source.kind =
      dice.one_of({SourceKind::line, SourceKind::line, SourceKind::beam, SourceKind::plane});
  source.polarization = dice.one_of({Polarization::tm, Polarization::te});
  source.position = {dice.one_of({-1.0, 1.0}) * dice.spread(0.7, 3) * length,
                     dice.between(-1, 1) * length};
  source.angle = dice.between(-0.7, 0.7);
  source.waist = dice.spread(1.5, 4) * length;
  source.pulse.shape = dice.one_of({Shape::differentiated_gaussian, Shape::gaussian});
  source.pulse.carrier = dice.between(0, 3) * hertz;
  for (Probe& probe : experiment.probes) {
    probe.position.x *= dice.spread(0.2, 8);
    probe.position.y *= dice.between(0, 4);
    probe.components = all_components;
  }
  CHECK(check_against_exact(experiment).tolerance_met);
}

TEST_CASE("The weak field behind a metal-like sheet is right") {
  Experiment experiment;
  experiment.terms = GENERATE(
      std::vector<Term>{{Resistive{0.8}}},
      std::vector<Term>{{Drude{ee_yy, 3 / tau, 4 / tau}}, {Drude{ee_zz, 3 / tau, 4 / tau}}});
  experiment.sources[0].polarization = GENERATE(Polarization::tm, Polarization::te);
  experiment.sources[0].position.x = -3 * length;
  // A pulse with a mean leaves a current that such a sheet is slow to forget.
  experiment.sources[0].pulse.shape = Shape::gaussian;
  experiment.probes[1] = {.position = {0.1 * length, 0}, .components = all_components};
  experiment.run.end = 7 * tau;
  CHECK(check_against_exact(experiment).tolerance_met);
}

TEST_CASE("Sources of every kind add up, each with its own delay and pulse") {
  std::vector<double> samples(80);
  for (std::size_t index = 0; index < samples.size(); ++index) {
    samples[index] = value_at(Pulse{.width = tau}, (static_cast<double>(index) - 40) * 0.15 * tau);
  }
  Experiment experiment{.terms = {{Graphene{.bias = 2}}}};
  experiment.sources = {{.amplitude = 1e-7,
                         .position = {length, length},
                         .delay = tau,
                         .pulse = {.shape = Shape::sampled,
                                   .samples = samples,
                                   .first_sample = -6 * tau,
                                   .sample_interval = 0.15 * tau}},
                        {.kind = SourceKind::plane,
                         .angle = 0.4,
                         .pulse = {.shape = Shape::continuous, .width = 2 * tau, .carrier = hertz}},
                        {.kind = SourceKind::beam,
                         .polarization = Polarization::te,
                         .amplitude = 1 / vacuum_impedance,
                         .angle = -0.3,
                         .waist = 3 * length,
                         .offset = -length,
                         .delay = 2 * tau,
                         .pulse = {.width = tau}}};
  CHECK(check_against_exact(experiment).tolerance_met);
}

TEST_CASE("A table's kinks converge at a high order, wherever they fall between the points") {
  const double shift = GENERATE(0.0, 0.04) * length;
  const std::array y{shift - length, shift + length / 3, shift + 1.5 * length};
  const std::array scale{0.3, 2.0, 0.8};
  Experiment experiment{.terms = {{Resistive{}, {.y = y, .value = scale}}}};
  experiment.run.end = 4 * tau;
  const auto waveforms = [&](double spacing) {
    experiment.settings.spacing = spacing * length;
    return experiment.march().waveforms;
  };
  CHECK(study::worst_error(experiment.probes, waveforms(0.08), waveforms(0.2)) < 1e-4);
}

TEST_CASE("A cap that a whole history would pass gets one that fades, at a stated cost") {
  Experiment experiment{.terms = {{Graphene{}}}, .settings = {.memory = 1'500'000}};
  experiment.run.end = 300 * tau;
  const reference::Solution exact = reference::solve(experiment.problem());
  experiment.gain = GENERATE(false, true);
  if (experiment.gain) experiment.settings.memory *= 2;  // feedback keeps each stage's history
  const study::Outcome outcome = check_against(exact, experiment, -20);
  CHECK(outcome.plan.aperture == Aperture::absorbing);
  CHECK(outcome.plan.bytes <= experiment.settings.memory);
  CHECK_FALSE(outcome.tolerance_met);
}

}  // namespace
}  // namespace sheetwave::testing
