// The map against the solver's probes, which share none of its method, and the exact solution.
#include <algorithm>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <numbers>

#include "field/comparison.hpp"

namespace sheetwave::test {
namespace {

Source plane(double angle, Polarization polarization = Polarization::tm) {
  return {.kind = SourceKind::plane, .polarization = polarization, .angle = angle, .pulse = flash};
}

/// Ez = −μ0/2π · ∫ I'(t − r cosh(u) / c) du, of a pulse that is nil before −3 widths.
double line_field(const Pulse& pulse, double radius, double time) {
  const double delay = radius / speed_of_light;
  constexpr double step = 1e-3;
  constexpr double instant = 1e-4 * tau;
  double sum = 0;
  for (double u = step / 2; time - delay * std::cosh(u) > -3 * tau; u += step) {
    const double then = time - delay * std::cosh(u);
    sum += value_at(pulse, then + instant / 2) - value_at(pulse, then - instant / 2);
  }
  return -vacuum_impedance / speed_of_light / (2 * std::numbers::pi) * sum * step / instant;
}

Scene beam_scene() {
  return {.terms = {resonator(Channel::electric_y), resonator(Channel::magnetic_z)},
          .sources = {{.kind = SourceKind::beam,
                       .polarization = Polarization::te,
                       .angle = 0.5,
                       .waist = 3 * unit,
                       .offset = 1.5 * unit,
                       .pulse = burst}},
          .run = {-10 * tau, 16 * tau, 1.7 * tau}};
}

}  // namespace

TEST_CASE("a line, in both schemes and precisions") {
  Scene scene{.scheme = GENERATE(Scheme::smooth, Scheme::filament),
              .precision = GENERATE(Precision::float32, Precision::float64)};
  scene.sources[0].polarization = GENERATE(Polarization::tm, Polarization::te);
  CAPTURE(scene.scheme, scene.precision, scene.sources[0].polarization);
  check_against_probes(scene);
}

TEST_CASE("published filaments, with the line on either side") {
  Scene scene{.settings = {.formulation = Formulation::published}, .scheme = Scheme::filament};
  scene.sources[0].position.x *= GENERATE(1, -1);
  check_against_probes(scene);
}

TEST_CASE("filaments on the paper's grid, until they diverge") {
  const Scene scene{.run = {-2 * tau, 20 * tau, 0.41 * tau},
                    .settings = {.time_step = 0.1 * tau,
                                 .points = 85,
                                 .spacing = 0.12 * unit,
                                 .filaments = 21,
                                 .standoff = 0.84 * unit,
                                 .formulation = Formulation::published},
                    .scheme = Scheme::filament,
                    .precision = Precision::float64};
  check_against_probes(scene, Code::diverged);
}

TEST_CASE("plane waves from two directions, with and without a substrate") {
  Scene scene{.sources = {plane(0.6), plane(0.6, Polarization::te), plane(-0.3)},
              .run = {-8 * tau, 14 * tau, 0.9 * tau},
              .scheme = GENERATE(Scheme::smooth, Scheme::filament)};
  scene.sources[1].amplitude = 1 / vacuum_impedance;
  scene.sources[2].delay = 2 * tau;
  if (GENERATE(false, true)) scene.sheet = {.index_before = 1.3, .index_after = 2.2};
  CHECK(check_against_probes(scene).aperture == Aperture::point);
}

TEST_CASE("a beam at an angle and off the centre") {
  Scene scene = beam_scene();
  scene.scheme = GENERATE(Scheme::smooth, Scheme::filament);
  check_against_probes(scene);
}

TEST_CASE("a narrow beam with a mean, much of which is evanescent") {
  Scene scene;
  scene.sources = {{.kind = SourceKind::beam,
                    .waist = unit,
                    .pulse = {.shape = Shape::gaussian, .width = 1.5 * tau}}};
  check_against_probes(scene);
}

TEST_CASE("every kind of source at once") {
  Scene scene = beam_scene();
  scene.scheme = GENERATE(Scheme::smooth, Scheme::filament);
  scene.terms.push_back({Graphene{.bias = 3}});
  scene.sources[0].amplitude = 1 / vacuum_impedance;
  scene.sources.push_back(plane(-0.7));
  scene.sources.push_back({.amplitude = 10 * unit / vacuum_impedance,
                           .position = {3 * unit, -2 * unit},
                           .delay = 3 * tau,
                           .pulse = flash});
  check_against_probes(scene);
}

TEST_CASE("continuous and sampled pulses") {
  std::vector<double> chirp;
  for (double time = -8; time < 8; time += 0.25) {
    chirp.push_back(std::exp(-time * time / 6) * std::sin(time * (1.5 + 0.1 * time)));
  }
  const Pulse sampled{.shape = Shape::sampled,
                      .samples = chirp,
                      .first_sample = -8 * tau,
                      .sample_interval = tau / 4};
  Scene scene = beam_scene();
  scene.sources[0].kind = GENERATE(SourceKind::line, SourceKind::plane, SourceKind::beam);
  scene.sources[0].position = {-2 * unit, unit};
  scene.sources[0].pulse = GENERATE(true, false) ? tone : sampled;
  CAPTURE(scene.sources[0].kind, scene.sources[0].pulse.shape);
  check_against_probes(scene);
}

TEST_CASE("a sampled pulse with sharp corners") {
  const std::vector<double> square{0, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, 0};
  Scene scene{.run = {0, 12 * tau, 0.77 * tau}};
  Source& source = scene.sources[0];
  source.pulse = {.shape = Shape::sampled, .samples = square, .sample_interval = tau / 2};
  SECTION("as a plane wave") {
    source.kind = SourceKind::plane;
    check_against_probes(scene);
  }
  SECTION("on a line, against its closed form") {
    Studio studio(scene);
    for (int sample = 0; sample < 12; ++sample) REQUIRE(studio.solver.step());
    const std::vector<float> ez = studio.draw(Field::incident)[0];
    double peak = 0;
    double error = 0;
    for (std::size_t cell = 0; cell < ez.size(); cell += 7) {
      const Point centre = scene.centre(cell);
      const double radius = std::hypot(centre.x - source.position.x, centre.y - source.position.y);
      if (radius < 0.3 * unit) continue;
      const double exact = line_field(source.pulse, radius, studio.solver.time());
      peak = std::max(peak, std::abs(exact));
      error = std::max(error, std::abs(static_cast<double>(ez[cell]) - exact));
    }
    // No band holds a cusp, so the manual allows more here.
    CHECK(error < 0.03 * peak);
  }
}

TEST_CASE("a strip") {
  const Scene scene{.terms = {{Resistive{30}}},
                    .sources = {plane(0.4, GENERATE(Polarization::tm, Polarization::te))},
                    .sheet = {.width = 5 * unit},
                    .settings = {.points = 48}};
  check_against_probes(scene);
}

TEST_CASE("a graded sheet, and one with a travelling modulation") {
  Scene scene = beam_scene();
  scene.settings.tolerance = 1e-2;
  scene.terms = {resonator(Channel::electric_y, 0.15, 7 * unit, GENERATE(0.0, 0.06) / tau)};
  check_against_probes(scene);
}

TEST_CASE("a plane wave on a modulated sheet") {
  Scene scene = beam_scene();
  scene.sources[0] = {.kind = SourceKind::plane, .pulse = burst};
  scene.terms = {resonator(Channel::electric_z, GENERATE(0.1, 0.5), unbounded, 0.1 / tau)};
  check_against_probes(scene);
}

TEST_CASE("a long run, in which old waves must be forgotten") {
  Scene scene{.terms = {{Resistive{}}}, .run = {0, 300 * tau, 7.3 * tau}};
  scene.sources[0].pulse = tone;
  const Aperture aperture = GENERATE(Aperture::periodic, Aperture::absorbing);
  if (aperture == Aperture::absorbing) scene.settings = {.points = 384, .spacing = 0.6 * unit};
  CHECK(check_against_probes(scene).aperture == aperture);
}

TEST_CASE("views that are lopsided, cut by the sheet, or off to one side") {
  // The last frames hold nothing but short plasmons, which the lattice must resolve.
  Scene scene{.run = {-2 * tau, 16 * tau, tau}, .settings = {.spacing = 0.4 * unit}};
  scene.view = GENERATE(Region{{-2.3 * unit, -unit}, {7.1 * unit, 5 * unit}},
                        Region{{-4 * unit, -4 * unit}, {4 * unit, 4 * unit}},
                        Region{{3 * unit, 2 * unit}, {8 * unit, 9 * unit}},
                        Region{{-9 * unit, -8 * unit}, {-unit, -unit}});
  scene.grid = {31, 23};
  check_against_probes(scene);
}

TEST_CASE("without probes the map agrees with the exact solution") {
  SECTION("a line") { check_against_exact({}); }
  SECTION("a beam") { check_against_exact(beam_scene()); }
}

TEST_CASE("nothing runs ahead of light") {
  Studio studio({.run = {-2 * tau, 4 * tau, tau},
                 .view = {{-16 * unit, -16 * unit}, {16 * unit, 16 * unit}},
                 .scheme = GENERATE(Scheme::smooth, Scheme::filament)});
  while (studio.solver.step()) {
  }
  // The pulse is below 1e-7 until six widths before its centre.
  const double front = speed_of_light * (studio.solver.time() + 6 * tau);
  const Point line = studio.scene.sources[0].position;
  const std::vector<float> ez = studio.draw(Field::scattered)[0];
  float inside = 0;
  float outside = 0;
  for (std::size_t cell = 0; cell < ez.size(); ++cell) {
    const Point centre = studio.scene.centre(cell);
    const double path = std::hypot(std::abs(centre.x) - line.x, centre.y - line.y);
    float& peak = path > front ? outside : inside;
    peak = std::max(peak, std::abs(ez[cell]));
  }
  CHECK(outside < 1e-3F * inside);
}

}  // namespace sheetwave::test
