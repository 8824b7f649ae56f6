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

TEST_CASE("Two gratings that fill each other's slits are a uniform sheet, marched or not") {
  const Profile scale{.mean = 1, .depth = GENERATE(0.0, 0.4), .frequency = hertz / 2};
  const std::array terms{Term{Graphene{.bias = 5}, scale}};
  Experiment whole{.sheets = {{.terms = terms}}};
  whole.sources[0] = {.kind = SourceKind::plane, .pulse = {.width = tau}};
  whole.run.end = 4 * tau;
  whole.settings.tolerance = 1e-3;
  Experiment parts = whole;
  parts.sheets = {
      {.terms = terms, .width = 0.2 * length, .period = 0.5 * length},
      {.terms = terms, .width = 0.3 * length, .center = length / 4, .period = 0.5 * length}};
  const study::Record record = parts.march();
  CHECK(record.plan.internals.edge_basis);
  CHECK(study::worst_error(whole.probes, whole.march().waveforms, record.waveforms) < 2e-4);
}

TEST_CASE("Metal strips on a uniform film are the same as metal that touches strips of film") {
  const std::array metal{Term{Resistive{0}}};
  const std::array film{Term{Resistive{300}}};
  Experiment laid{
      .sheets = {{.terms = metal, .width = length, .period = 2 * length}, {.terms = film}}};
  laid.sources[0] = {.kind = SourceKind::plane,
                     .polarization = Polarization::te,
                     .angle = 0.3,
                     .pulse = {.width = tau}};
  Experiment joined = laid;
  joined.sheets[1] = {.terms = film, .width = length, .center = length, .period = 2 * length};
  CHECK(study::worst_error(laid.probes, joined.march().waveforms, laid.march().waveforms) < 2e-5);
}

TEST_CASE("The first plan for a gate resolves the screened plasmons under it") {
  const std::array metal{Term{Resistive{0}}};
  const std::array graphene{Term{Graphene{.scattering_time = 5 * tau}}};
  Experiment gate{
      .sheets = {{.terms = metal, .width = length / 3}, {.terms = graphene, .x = length / 1000}}};
  gate.sources[0] = {
      .kind = SourceKind::plane, .polarization = Polarization::te, .pulse = {.width = tau}};
  const study::Waveforms first = gate.march().waveforms;
  gate.settings.tolerance = 1e-6;
  CHECK(study::worst_error(gate.probes, gate.march().waveforms, first) < 1e-4);
}

TEST_CASE("A metal contact on a film is the complement of a film beside a slit, as Babinet says") {
  // The complement of a resistance R is η0²/4R, and the two transmitted fields sum to the incident.
  const std::array metal{Term{Resistive{0}}};
  const std::array film{Term{Resistive{300}}};
  const std::array dual{Term{Resistive{vacuum_impedance * vacuum_impedance / 1200}}};
  const auto transmitted = [](std::vector<Sheet> sheets, Polarization polarization) {
    Experiment experiment{.sheets = std::move(sheets), .probes = {{.position = {0.5 * length, 0}}}};
    for (Sheet& sheet : experiment.sheets) sheet.period = 2 * length;
    experiment.sources[0] = {.kind = SourceKind::plane,
                             .polarization = polarization,
                             .angle = 0.3,
                             .pulse = {.width = tau}};
    return experiment.march().waveforms;
  };
  const study::Waveforms first =
      transmitted({{.terms = film, .width = length},
                   {.terms = metal, .width = 0.4 * length, .center = 0.7 * length}},
                  Polarization::tm);
  const study::Waveforms second =
      transmitted({{.terms = dual, .width = length},
                   {.terms = metal, .width = 0.6 * length, .center = -0.8 * length}},
                  Polarization::te);
  for (std::size_t sample = 0; sample < first.times.size(); ++sample) {
    const double time = first.times[sample] - 0.5 * std::cos(0.3) * tau;
    CHECK(std::abs(first.probes[0][sample].ez + second.probes[0][sample].hz -
                   value_at(Pulse{.width = tau}, time)) < 1e-5);
  }
}

#ifndef __SANITIZE_ADDRESS__  // the exact solutions take a second each
TEST_CASE("Skins and screened edges meet the exact solution") {
  const std::array skin{Term{Resistive{0.1}}};
  const std::array metal{Term{Resistive{0}}};
  const std::array faint{Term{Resistive{1e6}}};
  const std::array stiff{Term{Graphene{.nonlocal_speed = 2e7}}};
  Experiment experiment;
  experiment.sources[0] = {.kind = SourceKind::plane, .angle = 0.2, .pulse = {.width = tau}};
  experiment.run.end = 3 * tau;
  double limit_db = -80;
  SECTION("a nearly perfect conductor") {
    experiment.sheets = {{.terms = skin, .width = length}};
    experiment.settings.tolerance = 1e-6;
    limit_db = -130;
  }
  SECTION("a grating that hardly conducts") {
    experiment.sources[0].polarization = Polarization::te;
    experiment.sheets = {{.terms = faint, .width = length / 2, .period = length}};
    limit_db = -100;
  }
  SECTION("a grid of thin wires, which takes no more memory than one of wide strips") {
    experiment.sheets = {{.terms = metal, .width = length / 2, .period = length}};
    const std::size_t bytes = plan(experiment.problem()).bytes;
    experiment.sheets[0].width /= 1000;
    CHECK(plan(experiment.problem()).bytes < 2 * bytes);
    limit_db = -100;
  }
  SECTION("a nonlocal grating") {
    experiment.sources[0].polarization = Polarization::te;
    experiment.sheets = {{.terms = stiff, .width = length / 2, .period = length}};
  }
  check_against_exact(experiment, limit_db);
}

TEST_CASE("A wide, oblique beam is exact, though it is marched only from its front") {
  const std::array film{Term{Resistive{200}}};
  Experiment experiment{.sheets = {{.terms = film, .width = length / 2, .x = -0.2 * length}},
                        .layers = {{0, unbounded, 2}}};
  experiment.sources[0] = {.kind = SourceKind::beam,
                           .angle = -0.5,
                           .waist = 4 * length,
                           .offset = 2 * length,
                           .pulse = {.width = tau}};
  experiment.probes[0].field = Field::total;
  experiment.run.end = 4 * tau;
  const std::int64_t steps = check_against_exact(experiment).plan.steps;
  experiment.sources[0].waist *= 1000;
  CHECK(plan(experiment.problem()).steps == steps);
}
#endif

TEST_CASE("Strips that are marched against their radiation agree with their tables") {
  Dice dice(GENERATE(range(first_seed(), end_seed(1))));
  const std::array first{Term{dice.pole(2, 0.3)}, Term{Resistive{500}}};
  const std::array second{Term{Resistive{dice.one_of({0.0, 200.0})}}};
  const double period = GENERATE(unbounded, 2 * length);
  Experiment tabled{.sheets = {{.terms = first, .width = 0.6 * length, .period = period},
                               {.terms = second,
                                .width = 0.5 * length,
                                .x = 0.4 * length,
                                .center = 0.3 * length,
                                .period = period},
                               {.terms = second, .x = 1.2 * length}},
                    .layers = {{0, 0.4 * length, 3}},
                    .energy = true};
  tabled.sources[0].polarization = dice.one_of({Polarization::tm, Polarization::te});
  if (period != unbounded)
    tabled.sources[0] = {.kind = SourceKind::plane, .angle = 0.4, .pulse = {.width = tau}};
  tabled.run.end = 4 * tau;
  tabled.settings.tolerance = 1e-3;
  Experiment marched = tabled;
  marched.sheets[0].gain = true;
  const study::Record expected = tabled.march();
  const study::Record got = marched.march();
  REQUIRE(got.plan.internals.edge_basis);
  CHECK(study::worst_error(tabled.probes, expected.waveforms, got.waveforms) <
        tabled.settings.tolerance);
  for (const auto account : {&Energy::taken, &Energy::absorbed, &Energy::radiated_back}) {
    CHECK(std::abs(got.energy.back().*account - expected.energy.back().*account) <
          3e-3 * std::abs(expected.energy.back().taken));
  }
}

TEST_CASE("A marched strip's history levels off, and still gives what the tables do") {
  Experiment tabled{.terms = {{Resistive{100}}}, .width = 2 * length};
  tabled.sources[0].polarization = GENERATE(Polarization::tm, Polarization::te);
  tabled.sources.push_back(tabled.sources[0]);
  tabled.sources[1].delay = 390 * tau;
  tabled.run.end = 400 * tau;
  tabled.settings.tolerance = 1e-2;
  Experiment marched = tabled;
  marched.gain = true;
  const study::Record record = marched.march();
  CHECK(record.plan.internals.history < record.plan.steps);
  CHECK(study::worst_error(tabled.probes, tabled.march().waveforms, record.waveforms) < 3e-3);
  marched.run.end = unbounded;
  CHECK(plan(marched.problem(), marched.settings).bytes == record.plan.bytes);
}

TEST_CASE("A modulated strip agrees with an endless sheet until an edge is seen") {
  const Profile ripple{1.2 * hertz, 0.2, 12 * length, hertz / 2, 1};
  Experiment experiment{.terms = {{Lorentz{ee_yy, plasma_of(3), ripple, 0.2 / tau}}}};
  experiment.sources[0].polarization = Polarization::te;
  experiment.run.end = 4 * tau;
  const study::Waveforms endless = experiment.march().waveforms;
  experiment.width = 11 * length;
  CHECK(study::worst_error(experiment.probes, endless, experiment.march().waveforms) < 1e-4);
}

TEST_CASE("A modulation supplies a strip with the same energy as on a lattice") {
  const Profile pumped{hertz, 0.2, unbounded, hertz / 2};
  Experiment experiment{
      .terms = {{Lorentz{ee_zz, plasma_of(4), pumped, 0}}}, .width = 2 * length, .energy = true};
  experiment.probes.clear();
  experiment.run.end = 5 * tau;
  experiment.settings.tolerance = 1e-3;
  const Energy last = experiment.march().energy.back();
  experiment.settings.spacing = length / 12;
  const Energy expected = experiment.march().energy.back();
  CHECK(std::abs(expected.supplied) > 0.01 * expected.taken);
  CHECK(std::abs(last.supplied / expected.supplied - 1) < 0.02);
}

TEST_CASE("A grating's modulation that slips is the limit of one that repeats") {
  const std::array terms{Term{Resistive{150}, {1, 0.3, unbounded, hertz, 0.5}}};
  Experiment repeating{
      .sheets = {
          {.terms = terms, .width = 2 * length, .center = length / 2, .period = 4 * length}}};
  // The phase comes round after three periods.
  const double sine = speed_of_light / (3 * hertz * 4 * length);
  repeating.sources[0] = {
      .kind = SourceKind::plane, .angle = std::asin(sine), .pulse = {.width = tau}};
  repeating.run.end = 6 * tau;
  repeating.settings.tolerance = 1e-3;
  Experiment slipping = repeating;
  slipping.sources[0].angle += 1e-6;
  const study::Record record = slipping.march();
  CHECK(record.plan.points > 2 * plan(repeating.problem(), repeating.settings).points);
  CHECK(study::worst_error(repeating.probes, repeating.march().waveforms, record.waveforms) < 2e-4);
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

TEST_CASE("A strip whose admittance has no inverse converges, and agrees with a lattice") {
  const auto [seed, tolerance] = GENERATE(table<int, double>({{1, 1e-6}, {2, 1e-4}}));
  Dice dice(seed);
  Experiment experiment{.terms = {{dice.pole(1, 0.5)}}, .width = length};
  experiment.run.end = 4 * tau;
  experiment.settings.tolerance = tolerance;
  const study::Outcome outcome =
      study::simulate({.problem = experiment.problem(), .settings = experiment.settings});
  CHECK(outcome.plan.internals.edge_basis);
  CHECK(outcome.tolerance_met);
  experiment.settings = {.tolerance = 1e-2, .spacing = length / 40};
  CHECK(study::worst_error(experiment.probes, experiment.march().waveforms, outcome.waveforms) <
        0.03);
}

TEST_CASE("Cost follows the band, and neither a strip's width nor a beam's, nor the duration") {
  Experiment experiment{.terms = {{Graphene{.scattering_time = 3 * tau}}}, .width = length / 30};
  experiment.sources[0] = {
      .kind = SourceKind::plane, .polarization = Polarization::te, .pulse = {.width = tau}};
  const Plan usual = plan(experiment.problem());
  REQUIRE(usual.status);

  experiment.width /= 10;
  CHECK(plan(experiment.problem()).steps <= usual.steps);
  CHECK(plan(experiment.problem()).bytes < 3 * usual.bytes / 2);

  experiment.sources[0].kind = SourceKind::beam;
  experiment.sources[0].waist = 300 * length;
  for (const double angle : {0.5, 0.0}) {
    experiment.sources[0].angle = angle;
    CHECK(plan(experiment.problem()).bytes < 3 * usual.bytes / 2);
    CHECK(plan(experiment.problem()).steps < 3 * usual.steps / 2);
  }

  experiment.sources[0].kind = SourceKind::plane;
  experiment.run.end = 3000 * tau;
  const std::size_t bytes = plan(experiment.problem()).bytes;
  experiment.run.end = unbounded;
  CHECK(plan(experiment.problem()).bytes == bytes);
  CHECK(plan(experiment.problem()).time_step == usual.time_step);
}

TEST_CASE("A grating thousands of wavelengths wide is refused for its orders") {
  const std::array terms{Term{Resistive{1}}};
  Experiment experiment{
      .sheets = {{.terms = terms, .width = 2000 * length, .period = 3000 * length}}};
  experiment.sources[0].kind = SourceKind::plane;
  CHECK(plan(experiment.problem()).status.code == Code::too_many_orders);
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
