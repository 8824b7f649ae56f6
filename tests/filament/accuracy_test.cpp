// Whole marches, against the exact solution and against the paper.

#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <random>

#include "filament/support.hpp"
#include "solver/entry.hpp"

namespace sheetwave::filament_test {
namespace {

constexpr double length = pulse_length;

scene::Probe probe_at(double x, double y, Field field) {
  using enum Component;
  return {
      .position = {x * length, y * length}, .field = field, .components = {ex, ey, ez, hx, hy, hz}};
}

/// `graphene`, cut short, with every kind of probe on both sides.
scene::Scene watched_graphene() {
  scene::Scene scene = load("graphene", {"run.end=330 fs", "sheet.term.0.bias=4 T"});
  scene.probes = {probe_at(-0.6, 0.9, Field::scattered), probe_at(-0.4, -1, Field::total),
                  probe_at(0.5, 0.3, Field::scattered), probe_at(1.5, -2, Field::total),
                  probe_at(0.7, 1, Field::incident)};
  return scene;
}

scene::Source beam(Polarization polarization, double angle) {
  return {{.kind = SourceKind::beam,
           .polarization = polarization,
           .amplitude = polarization == Polarization::tm ? 5e6 : 5e6 / vacuum_impedance,
           .angle = angle,
           .waist = 1.5 * length,
           .offset = 0.4 * length,
           .pulse = {.width = pulse_width}}};
}

std::int64_t lifetime(double source, double standoff) {
  scene::Scene scene = load("graphene-paper", {"run.end=850 fs"});
  scene.sources[0].position.x = -source * length;
  scene.settings.standoff = standoff * length;
  return march(scene).health.stable_steps;
}

}  // namespace

TEST_CASE("Filaments whose history is kept as spectra give the same fields") {
  const scene::Scene scene = watched_graphene();
  const scene::Job job = scene.job();
  const study::Record direct = march(scene);
  const Plan faster = detail::with_fft_history(job.problem, direct.plan, job.settings.memory);
  REQUIRE(faster.transformed_history);
  const study::Record record = study::march(job.problem, faster);
  REQUIRE(record.waveforms.times.size() == direct.waveforms.times.size());
  CHECK(study::worst_error(job.problem.probes, direct.waveforms, record.waveforms) < 1e-9);
}

TEST_CASE("The default grid solves the paper's sheets") {
  for (const char* name : {"graphene", "phosphorus-y", "phosphorus-z"}) {
    CAPTURE(name);
    CHECK(error_db(load(name)) < -40);
  }
  CHECK(error_db(load("graphene", {"solver.precision=float"})) < -40);
  CHECK(error_db(load("lorentz-matched")) < -25);
  CHECK(error_db(load("lorentz-mismatched", {"solver.precision=float"})) < -25);
}

TEST_CASE("It solves a sheet that couples all four channels") {
  CHECK(error_db(load("bianisotropic")) < -40);
}

TEST_CASE("It solves random graphene under a line of either kind, on either side") {
  const unsigned seed = GENERATE(1U, 2U, 3U, 4U);
  CAPTURE(seed);
  std::mt19937 random(seed);
  const auto between = [&](double low, double high) {
    return low + (high - low) * static_cast<double>(random()) / std::mt19937::max();
  };
  scene::Scene scene = watched_graphene();
  scene.sheets[0].terms[0].model = Graphene{.fermi_energy = between(0.2, 1) * electron_volt,
                                            .scattering_time = between(0.1e-12, 1e-12),
                                            .bias = between(-5, 5)};
  scene.sources[0].polarization = seed % 2 == 0 ? Polarization::tm : Polarization::te;
  scene.sources[0].position = {(seed > 2 ? 1 : -1) * between(1, 3) * length,
                               between(-1, 1) * length};
  CHECK(error_db(scene) < -40);
}

TEST_CASE("Lines, beams and plane waves add up, in both formulations") {
  scene::Scene scene = watched_graphene();
  scene.sources.push_back({{.polarization = Polarization::te,
                            .amplitude = vacuum_impedance,
                            .position = {1.2 * length, 1.7 * length},
                            .delay = 2 * pulse_width,
                            .pulse = {.width = pulse_width}}});
  scene.sources.push_back(beam(Polarization::te, 0.3));
  scene.sources.push_back(
      {{.kind = SourceKind::plane, .amplitude = 3e6, .angle = -0.5, .pulse = {.width = 25e-15}}});
  const double scattered = error_db(scene);
  scene.settings.formulation = Formulation::published;
  const double published = error_db(scene);
  CHECK(scattered < -40);
  // The rectangle rule is of first order.
  CHECK(published < -20);
  CHECK(published > scattered + 10);
}

TEST_CASE("A beam keeps its evanescent part behind the sheet") {
  scene::Scene scene = watched_graphene();
  scene.sheets[0].terms.clear();
  scene.sources = {GENERATE(beam(Polarization::tm, 0), beam(Polarization::te, 0.6))};
  scene.probes = {probe_at(0.05, 0.5, Field::total), probe_at(4, -1, Field::incident)};
  CHECK(error_db(scene) < -90);

  SECTION("and after its ring has filled") {
    scene.sources[0].waist = 0.5 * length;
    scene.sources[0].pulse.shape = Shape::gaussian;
    scene.settings.filaments = 9;
    scene.settings.spacing = 0.1 * length;
    scene.run.end = 40 * pulse_width;
    CHECK(error_db(scene) < -40);
  }
}

TEST_CASE("Plane waves come down to one point") {
  const scene::Scene scene = load("faraday-oblique");
  const study::Record record = march(scene);
  CHECK(record.plan.aperture == Aperture::point);
  CHECK(error_db(scene, record) < -80);
  CHECK(error_db(load("faraday-oblique", {"solver.formulation=published"})) < -20);
}

TEST_CASE("A sheet like a metal reflects everything, and is not taken for a divergence") {
  scene::Scene scene = watched_graphene();
  scene.sheets[0].terms[0].model = Resistive{.resistance = 1e-6};
  scene.probes.resize(2);
  scene.precision = GENERATE(Precision::float64, Precision::float32);
  CHECK(error_db(scene) < -40);
}

TEST_CASE("The paper's own scenes run to their end") {
  for (const std::string name :
       {"graphene", "phosphorus-y", "phosphorus-z", "lorentz-matched", "lorentz-mismatched"}) {
    CAPTURE(name);
    const scene::Scene scene = load(name + "-paper");
    const study::Record record = march(scene);
    CHECK(record.health.peak_boundary_error < stable_boundary_error);
    // Phosphorus reflects 1% of what it transmits, and the rectangle rule shows in that.
    CHECK(error_db(scene, record) < (name[0] == 'p' ? -12 : -20));
  }
}

TEST_CASE("T_max has the pattern of the paper's Table I") {
  const double source = GENERATE(1.0, 2.0);
  const std::int64_t furthest = lifetime(source, 0.84);
  const std::int64_t closer = lifetime(source, 0.80);
  CHECK(furthest > 50);
  CHECK(closer > furthest);
  CHECK(closer < 200);
  CHECK(lifetime(source, 0.70) > 300);
}

TEST_CASE("A march that diverges stops, and keeps only the samples up to T_max") {
  const scene::Scene scene = load("graphene-paper", {"solver.standoff=7.56 um"});
  const study::Record record = march(scene);
  REQUIRE(record.status.code == Code::diverged);
  CHECK(record.health.peak_boundary_error > 1);
  CHECK(record.health.steps < record.plan.steps / 2);
  const double stable = static_cast<double>(record.health.stable_steps) * record.plan.time_step;
  const double unused = scene.run.start + stable - record.waveforms.times.back();
  CHECK((unused >= 0 && unused < scene.run.sample_interval));
}

TEST_CASE("The error estimate sees what the boundary error does not") {
  const scene::Scene scene = load("phosphorus-y-paper");
  const study::Outcome outcome = study::simulate(scene.job());
  const double error = error_db(scene, outcome);
  CHECK(study::decibels(outcome.health.peak_boundary_error) < error - 20);
  CHECK(std::abs(study::decibels(outcome.error_estimate) - error) < 1);
  CHECK_FALSE(outcome.tolerance_met);
}

TEST_CASE("The flows of energy are those of the smooth scheme") {
  scene::Job job = load("bianisotropic", {"run.end=250 fs"}).job();
  job.problem.energy = true;
  job.settings.formulation = GENERATE(Formulation::scattered, Formulation::published);
  const study::Record smooth = study::march(job.problem, plan(job.problem, {.tolerance = 1e-3}));
  const study::Record record = study::march(job.problem, plan_of(job));
  REQUIRE(smooth.status);
  REQUIRE(record.status);
  const double slack = job.settings.formulation == Formulation::scattered ? 0.01 : 0.05;
  for (const auto account :
       {&Energy::taken, &Energy::absorbed, &Energy::radiated_back, &Energy::radiated_forward}) {
    CHECK(std::abs(record.energy.back().*account - smooth.energy.back().*account) <
          slack * smooth.energy.back().taken);
  }
}

}  // namespace sheetwave::filament_test
