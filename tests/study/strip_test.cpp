// Strips and gratings in bases of their own.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>

#include "study/checks.hpp"
#include "study/random_stack.hpp"

namespace sheetwave::testing {
namespace {

/// The difference between strips in their bases and the same strips on a lattice.
double against_lattice(Experiment experiment, double spacing) {
  const study::Record in_bases = experiment.march();
  experiment.settings.spacing = spacing;
  experiment.settings.tolerance = 1e-3;
  return study::worst_error(experiment.probes, in_bases.waveforms, experiment.march().waveforms);
}

TEST_CASE("Random strips and gratings never give out more energy than they took") {
  const int seed = GENERATE(range(first_seed(), end_seed(8)));
  CAPTURE(seed);
  Dice dice(seed);
  RandomStack stack(dice);
  stack.sheets.resize(std::min<std::size_t>(stack.sheets.size(), 1));
  stack.add_sheet(dice, -0.2 * length);
  const double period = dice.one_of({unbounded, dice.spread(1, 5) * length});
  for (Sheet& sheet : stack.sheets) {
    sheet.width = dice.spread(0.02, 0.9) * std::min(period, 4 * length);
    sheet.center = dice.between(-1, 1) * length;
    sheet.period = period;
  }
  if (period != unbounded) stack.sources[0].kind = SourceKind::plane;
  stack.probes.clear();
  stack.energy = true;
  stack.run.end = 25 * tau;
  stack.settings.tolerance = 1e-2;
  const study::Record record = stack.march();
  double most_taken = 0;
  double least_kept = 0;
  for (const Energy& energy : record.energy) {
    most_taken = std::max(most_taken, energy.taken);
    least_kept = std::min(least_kept, energy.absorbed);
  }
  CHECK(most_taken > 0);
  CHECK(least_kept >= -2e-3 * most_taken);
  const Energy last = record.energy.back();
  if (period != unbounded)
    CHECK(last.incident - last.reflected - last.transmitted >=
          last.absorbed - 2e-3 * last.incident);
}

TEST_CASE("A strip agrees with an endless sheet until an edge is seen") {
  Experiment experiment{.terms = {{Graphene{.bias = 3}}}};
  experiment.sources[0].polarization = GENERATE(Polarization::tm, Polarization::te);
  experiment.run.end = 4 * tau;
  const study::Waveforms exact = reference::solve(experiment.problem()).waveforms;
  experiment.width = 11 * length;
  CHECK(study::worst_error(experiment.probes, exact, experiment.march().waveforms) < 1e-4);
}

TEST_CASE("Two strips that touch are one") {
  const std::array terms{Term{Resistive{300}}};
  Experiment whole{.sheets = {{.terms = terms, .width = 3 * length}}};
  whole.sources[0].polarization = Polarization::te;
  Experiment parts = whole;
  parts.sheets = {{.terms = terms, .width = length, .center = -length},
                  {.terms = terms, .width = 2 * length, .center = length / 2}};
  CHECK(study::worst_error(whole.probes, whole.march().waveforms, parts.march().waveforms) < 1e-5);
}

TEST_CASE("The bases and the lattice agree on what no reference covers") {
  const std::array film{Term{Resistive{400}}};
  const std::array graded{Term{Resistive{200}, {.mean = 1, .depth = 0.5, .period = 2.5 * length}}};
  Experiment experiment;
  experiment.run.end = 5 * tau;
  SECTION("a graded gate over a film") {
    experiment.sheets = {{.terms = graded, .width = 2 * length},
                         {.terms = film, .x = 0.3 * length}};
  }
  SECTION("a line on a grating") {
    experiment.sheets = {{.terms = film, .width = 2 * length, .period = 4 * length}};
  }
  CHECK(against_lattice(experiment, length / 12) < 2e-3);
}

TEST_CASE("Cost follows the band, and neither a strip's width nor a beam's, nor the duration") {
  Experiment experiment{.terms = {{Graphene{.scattering_time = 3 * tau}}}, .width = length / 30};
  experiment.sources[0] = {
      .kind = SourceKind::plane, .polarization = Polarization::te, .pulse = {.width = tau}};
  const Plan usual = plan(experiment.problem());
  REQUIRE(usual.status);

  experiment.width /= 10;
  CHECK(plan(experiment.problem()).steps <= usual.steps);

  experiment.sources[0].kind = SourceKind::beam;
  experiment.sources[0].waist = 300 * length;
  CHECK(plan(experiment.problem()).bytes < 5 * usual.bytes);

  experiment.sources[0].kind = SourceKind::plane;
  experiment.run.end = 3000 * tau;
  const std::size_t bytes = plan(experiment.problem()).bytes;
  experiment.run.end = unbounded;
  CHECK(plan(experiment.problem()).bytes == bytes);
}

TEST_CASE("On a nonlocal ribbon the current vanishes at the edges") {
  constexpr double width = length / 20;
  const auto currents = [&](double speed) {
    Experiment experiment{
        .terms = {{Graphene{
            .fermi_energy = 0.02 * electron_volt, .temperature = 0, .nonlocal_speed = speed}}},
        .width = width};
    experiment.sources[0] = {
        .kind = SourceKind::plane, .polarization = Polarization::te, .pulse = {.width = tau}};
    experiment.run.end = 2 * tau;
    std::vector<AuxiliarySource> nodes(512);
    static_cast<void>(experiment.march(
        [&](const Solver& solver, double) { nodes.resize(solver.auxiliary_sources(nodes)); }));
    return std::array{std::abs(nodes[4].jy / nodes[nodes.size() / 2].jy),
                      1 - std::abs(2 * nodes[4].position.y / width)};
  };
  // As the distance from the edge, where a local ribbon has its square root.
  const auto [local, local_distance] = currents(0);
  const auto [stiff, stiff_distance] = currents(1e7);
  CHECK(local > 0.5 * std::sqrt(local_distance));
  CHECK(stiff < 4 * stiff_distance);
}

}  // namespace
}  // namespace sheetwave::testing
