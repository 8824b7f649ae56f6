// The map among layers, against the exact solution.
#include <algorithm>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>
#include <cmath>
#include <random>

#include "field/comparison.hpp"

namespace sheetwave::test {
namespace {

/// The conductivity that relaxes a charge in vacuum within one pulse width.
constexpr double siemens = 1 / (vacuum_impedance * unit);

constexpr std::array metal{Oscillator{.plasma = 0.7 / tau, .damping = 0.15 / tau}};
constexpr std::array phonon{
    Oscillator{.plasma = 0.3 / tau, .resonance = 0.2 / tau, .damping = 0.3 / tau}};

Polarization each_polarization() { return GENERATE(Polarization::tm, Polarization::te); }

Source beam(double angle, Polarization polarization) {
  return {.kind = SourceKind::beam,
          .polarization = polarization,
          .angle = angle,
          .waist = 7 * unit,
          .pulse = burst};
}

/// Up to four layers, from far thinner than a cell to thicker than a wavelength, under any source.
Scene random_scene(unsigned seed) {
  std::mt19937 random(seed);
  const auto between = [&](double low, double high) {
    return std::lerp(low, high, static_cast<double>(random()) / std::mt19937::max());
  };
  Scene scene{.terms = {}, .run = {-12 * tau, 30 * tau, 3.1 * tau}, .grid = {33, 28}};
  double face = between(0, 1) * unit;
  for (auto count = 1 + random() % 4; count > 0; --count) {
    Layer layer{face, face + std::pow(10, between(-3, 0.6)) * unit, between(1, 9)};
    const auto kind = random() % 6;
    if (kind == 0) layer.conductivity = std::pow(10, between(-2, 4)) * siemens;
    if (kind == 1) layer.terms = metal;
    if (kind == 2) layer.terms = phonon;
    if (count == 1 && random() % 2 == 0) layer.to = unbounded;
    if (count == 1 && kind == 3) layer = {.from = face, .conductivity = unbounded};
    face = layer.to + (random() % 2 == 0 ? 0 : between(0, 1) * unit);
    scene.layers.push_back(layer);
  }
  Source& source = scene.sources[0];
  source = {.kind = static_cast<SourceKind>(random() % 3),
            .polarization = static_cast<Polarization>(random() % 2),
            .position = {between(-4, -0.1) * unit, between(-3, 3) * unit},
            .angle = between(-1.1, 1.1),
            .waist = between(3, 6) * unit,
            .pulse = burst};
  if (source.kind != SourceKind::beam && random() % 2 == 0) source.pulse = flash;
  return scene;
}

}  // namespace

TEST_CASE("random stacks") {
  const unsigned seed = GENERATE(range(0U, 3U));
  const Scene scene = random_scene(seed);
  CAPTURE(seed, scene.sources[0].kind, scene.sources[0].polarization);
  check_against_exact(scene);
}

TEST_CASE("a line and a plane wave on layers of every kind") {
  const std::vector<std::vector<Layer>> stacks{
      {{.permittivity = 11.7}},
      {{0, 2 * unit, 4}},
      {{0, 2 * unit, 2.2, 0.5 * siemens}, {.from = 2 * unit, .conductivity = unbounded}},
      {{.to = 1e-3 * unit, .conductivity = 2e3 * siemens}},
      {{.to = unit, .conductivity = 1e7 * siemens}},
      {{.terms = metal}},
      {{.from = -unit, .to = 2 * unit, .permittivity = 2, .terms = phonon}},
      {{.to = 3 * unit, .permittivity = 4.4, .loss_tangent = 0.05, .frequency = 0.2 / tau}}};
  const std::size_t stack = GENERATE_COPY(range(std::size_t{0}, stacks.size()));
  Scene scene{.terms = {}, .layers = stacks[stack], .run = {-4 * tau, 20 * tau, 1.3 * tau}};
  Source& source = scene.sources[0];
  // A line's exact solution is slow, so it takes only the polarisation with plasmons.
  source.polarization = Polarization::te;
  if (GENERATE(false, true)) {
    source = {.kind = SourceKind::plane,
              .polarization = each_polarization(),
              .angle = 0.7,
              .pulse = flash};
  }
  CAPTURE(stack, source.kind, source.polarization);
  check_against_exact(scene);
}

TEST_CASE("a line inside a slab that guides its wave") {
  Scene scene{
      .terms = {}, .layers = {{-3 * unit, -unit, 6}}, .run = {-2 * tau, 40 * tau, 2.3 * tau}};
  scene.sources[0].polarization = each_polarization();
  check_against_exact(scene);
}

TEST_CASE("a beam past the critical angle, which tunnels through a gap") {
  const auto [face, polarization] =
      GENERATE(table<double, Polarization>({{unit, Polarization::tm}, {-unit, Polarization::te}}));
  CAPTURE(face / unit);
  check_against_exact({.terms = {},
                       .sources = {beam(0.85, polarization)},
                       .layers = {{-unbounded, face, 2.25}, {face + unit, unbounded, 2.25}},
                       .run = {-20 * tau, 30 * tau, 3.7 * tau}});
}

TEST_CASE("a cavity that rings for far longer than light takes to cross the view") {
  const Layer mirror{.to = 0.05 * unit, .permittivity = 200};
  const Scene scene{.terms = {},
                    .sources = {{.kind = SourceKind::plane, .pulse = tone}},
                    .layers = {mirror, {1.9 * unit, 1.95 * unit, mirror.permittivity}},
                    .run = {0, 1200 * tau, 37.3 * tau}};
  check_against_exact(scene);
}

TEST_CASE("a view that is far smaller than a wavelength") {
  const double small = 1e-3 * unit;
  Scene scene{.terms = {},
              .layers = {{0, 2 * small, 3.9}, {2 * small, unbounded, 11.7}},
              .view = {{-6 * small, -5 * small}, {6 * small, 7 * small}}};
  scene.sources[0].position = {-2 * small, small};
  scene.sources[0].polarization = each_polarization();
  CAPTURE(scene.sources[0].polarization);
  check_against_exact(scene);
}

}  // namespace sheetwave::test
