// Sheets among layers, against the exact solution and the conservation of energy.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>

#include <utility>

#include "study/checks.hpp"
#include "study/random_stack.hpp"

namespace sheetwave::testing {
namespace {

/// Whatever a passive sample has not sent on or back, it has kept.
void check_balance(const study::Record& record) {
  const Energy last = record.energy.back();
  double scale = last.incident;
  for (const Energy& energy : record.energy)
    scale = std::max({scale, energy.incident, energy.taken});
  double least_in_sheets = 0;
  double least_in_layers = 0;
  for (const Energy& energy : record.energy) {
    least_in_sheets = std::min(least_in_sheets, energy.absorbed);
    least_in_layers = std::min(
        least_in_layers, energy.incident - energy.reflected - energy.transmitted - energy.absorbed);
  }
  CHECK(least_in_sheets >= -1e-3 * scale);
  CHECK(least_in_layers >= -1e-3 * scale);
}

TEST_CASE("Random passive stacks are exact, keep the energy balance and never grow") {
  const int seed = GENERATE(range(first_seed(), end_seed(12)));
  CAPTURE(seed);
  Dice dice(seed);
  RandomStack stack(dice);
  const reference::Solution exact = reference::solve(stack.problem());
  REQUIRE(exact.status.name() == std::string("ok"));
  // Sheets that may have gain are marched against their own radiation, and not tabulated whole.
  // Under a line or a beam that is far dearer, so a long series of draws soon leaves it out.
  const bool affordable = seed < 400 || stack.sources[0].kind == SourceKind::plane;
  for (Sheet& sheet : stack.sheets) sheet.gain = seed % 2 == 1 && affordable;
  CHECK(check_against(exact, stack).tolerance_met);

  stack.energy = true;
  stack.probes.clear();
  stack.run.end = 8 * tau + stack.front() / speed_of_light;
  check_balance(stack.march());

  // One wavenumber for a long time, on a grid far too coarse to be right.
  stack.sources[0].kind = SourceKind::plane;
  stack.run = {.start = -5 * tau, .end = 400 * tau, .sample_interval = tau};
  stack.settings.time_step = 0.3 * tau;
  const study::Record record = stack.march();
  const auto kept = [&](std::size_t sample) {
    const Energy& energy = record.energy[sample];
    return 1 - (energy.reflected + energy.transmitted) / energy.incident;
  };
  CHECK(kept(400) <= kept(200) + 2e-3);
  CHECK(kept(200) <= kept(20) + 2e-3);
  CHECK(kept(400) >= -2e-2);
}

TEST_CASE("A feedback remembers a thin, lossy layer for as long as it relaxes") {
  static constexpr std::array terms{Term{Resistive{300}}};
  static constexpr std::array carriers{Oscillator{3 * hertz, 0, 40 / tau}};
  static constexpr std::array overdamped{Oscillator{2 * hertz, 2 * hertz, 40 / tau}};
  Experiment experiment{.sheets = {{.terms = terms}}, .settings = {.time_step = 0.03 * tau}};
  const double thickness = 0.05 * length;
  experiment.layers = {GENERATE_COPY(Layer{0, thickness, 1.3, 0.2 / (vacuum_impedance * length)},
                                     Layer{0, thickness, 1.3, 0, carriers},
                                     Layer{0, thickness, 1.3, 0, overdamped})};
  experiment.sources[0] = {.kind = SourceKind::plane,
                           .polarization = Polarization::te,
                           .angle = 0.8,
                           .pulse = {.width = tau}};
  experiment.probes = {{{thickness / 2, 0}, Field::total, all_components}};
  experiment.run.end = 30 * tau;
  const reference::Solution exact = reference::solve(experiment.problem());
  experiment.sheets[0].gain = true;
  check_against(exact, experiment, -100);
}

TEST_CASE("A line and the probes may lie inside layers, and a stream sees the same") {
  const std::array terms{Term{Graphene{.bias = 2}}};
  Experiment experiment{.sheets = {{.terms = terms, .x = 1.5 * length}},
                        .layers = {{-length, length, 4, 0.2 / (vacuum_impedance * length)},
                                   {length, 3 * length, 2},
                                   {3 * length, unbounded, 1, unbounded}}};
  experiment.sources[0].position.x = 0.2 * length;
  experiment.sources[0].polarization = GENERATE(Polarization::tm, Polarization::te);
  const Field field = GENERATE(Field::total, Field::scattered);
  experiment.probes = {{{0.2 * length, length}, field, all_components},
                       {{2 * length, 0}, field, all_components},
                       {{-2 * length, 0}, field, all_components}};
  experiment.run = {.start = -7 * tau, .end = 20 * tau, .sample_interval = 0.1 * tau};
  const study::Outcome whole = check_against_exact(experiment);

  const Pulse pulse = std::exchange(experiment.sources[0].pulse,
                                    {.shape = Shape::streamed, .bandwidth = 3 * hertz});
  const Problem problem = experiment.problem();
  const Plan streaming = plan(problem);
  Block block(streaming.bytes);
  Solver solver;
  REQUIRE(solver.start(problem, streaming, block.bytes()));
  study::Waveforms found{.probes = std::vector<std::vector<Fields>>(3)};
  for (double time = problem.run.start; solver.feed(value_at(pulse, time));
       time += problem.run.sample_interval) {
    if (solver.time() < problem.run.start - tau / 100) continue;
    found.times.push_back(solver.time());
    for (std::size_t probe = 0; probe < 3; ++probe)
      found.probes[probe].push_back(solver.probe(probe));
  }
  REQUIRE(found.times.size() == whole.waveforms.times.size());
  CHECK(study::worst_error(problem.probes, whole.waveforms, found) < 1e-4);
}

TEST_CASE("A beam past the critical angle tunnels through a gap as the closed form says") {
  constexpr double index = 1.5;
  constexpr double angle = 0.96;
  const double gap = GENERATE(0.3, 1.2) * length;
  Experiment experiment{.layers = {{-unbounded, 0, index * index}, {gap, unbounded, index * index}},
                        .energy = true};
  experiment.sources = {{.kind = SourceKind::beam,
                         .angle = angle,
                         .waist = 25 * length,
                         .pulse = {.shape = Shape::gaussian, .width = 25 * tau, .carrier = hertz}}};
  experiment.probes.clear();
  experiment.run = {.start = 0, .end = 250 * tau, .sample_interval = 10 * tau};
  experiment.settings.tolerance = 1e-2;
  const Energy energy = experiment.march().energy.back();
  const double normal = index * std::cos(angle);
  const double decay = std::sqrt(index * index - normal * normal - 1);
  const double mismatch =
      (normal * normal + decay * decay) / (2 * normal * decay) * std::sinh(decay * gap / length);
  CHECK(std::abs(energy.transmitted / energy.incident - 1 / (1 + mismatch * mismatch)) < 3e-3);
  CHECK(std::abs((energy.reflected + energy.transmitted) / energy.incident - 1) < 1e-3);
}

TEST_CASE("A modulated sheet on a slab, switched on before the pulse, is a static one") {
  const std::array times{-20 * tau, -15 * tau};
  const std::array values{0.0, 1.0};
  Experiment experiment{.terms = {{Graphene{.bias = 2}}}, .layers = {{0, 2 * length, 4}}};
  experiment.sources[0].kind = GENERATE(SourceKind::plane, SourceKind::line, SourceKind::beam);
  experiment.sources[0].waist = 2 * length;
  const reference::Solution exact = reference::solve(experiment.problem());
  experiment.terms[0].scale = {.value = values, .t = times};
  CHECK(check_against(exact, experiment).tolerance_met);
}

TEST_CASE("An endless plane wave on a slab keeps only its echoes, and stays exact") {
  Experiment experiment{.terms = {{Graphene{}}}, .layers = {{0, 2 * length, 4}}};
  experiment.sources = {
      {.kind = SourceKind::plane,
       .angle = 0.3,
       .pulse = {.shape = Shape::continuous, .width = 3 * tau, .carrier = hertz}}};
  experiment.run = {.start = 1500 * tau, .end = 1510 * tau, .sample_interval = tau};
  const reference::Solution exact = reference::solve(experiment.problem());
  experiment.run.end = unbounded;
  const Problem problem = experiment.problem();
  const Plan endless = plan(problem);
  REQUIRE(endless.status);
  CHECK(endless.bytes < 8'000'000);
  Block block(endless.bytes);
  Solver solver;
  REQUIRE(solver.start(problem, endless, block.bytes()));
  for (const Fields& expected : exact.waveforms.probes[1]) {
    REQUIRE(solver.step());
    CHECK(std::abs(solver.probe(1).ez - expected.ez) < 1e-5);
  }
}

TEST_CASE("A narrow scope plans the same fields, and refuses what it does not hold") {
  Experiment experiment{.terms = {{Graphene{.bias = 2}}}};
  const auto in_scope = [&] {
    return std::array{plan<double, Scheme::smooth, Scope::static_sample>(experiment.problem()),
                      plan<double, Scheme::smooth, Scope::plane_wave>(experiment.problem())};
  };
  CHECK(in_scope()[1].status.code == Code::out_of_scope);
  experiment.sources[0].kind = SourceKind::plane;
  const reference::Solution exact = reference::solve(experiment.problem());
  for (const Plan& narrow : in_scope()) {
    const study::Record record = study::march(experiment.problem(), narrow);
    REQUIRE(record.status);
    CHECK(study::worst_error(experiment.probes, exact.waveforms, record.waveforms) < 1e-5);
  }
  experiment.terms[0].scale = {.mean = 1, .depth = 0.1, .frequency = hertz};
  CHECK(in_scope()[0].status.code == Code::out_of_scope);
}

}  // namespace
}  // namespace sheetwave::testing
