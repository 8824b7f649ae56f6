#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cmath>
#include <numbers>
#include <random>

#include "sample.hpp"
#include "sheetwave/reference/plane_wave.hpp"

namespace sheetwave::reference {
namespace {

using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;
using std::numbers::pi;
using testing::Sample;
using testing::unit_length;
using testing::unit_time;

/// Lossless guides, lossy and dispersive layers, metal films, and sheets on some of their faces.
Sample random_stack(unsigned seed) {
  std::mt19937 random(seed);
  const auto share = [&] { return static_cast<double>(random()) / 4294967296.0; };
  const auto between = [&](double low, double high) { return low * std::pow(high / low, share()); };
  static constexpr std::array phonon{
      Oscillator{0.2 / unit_time, 0.15 / unit_time, 0.1 / unit_time}};
  Sample sample;
  double x = 0;
  for (int count = 0; count < 3; ++count) {
    Layer layer{x, x + between(1e-3, 3) * unit_length, between(1, 12)};
    if (share() < 0.3) layer.terms = phonon;
    if (share() < 0.3) layer.conductivity = 1 / (between(20, 2000) * (layer.to - layer.from));
    sample.layers.push_back(layer);
    if (share() < 0.4)
      sample.add_sheet({.x = x}, {{Graphene{.scattering_time = unbounded}}});
    else if (share() < 0.4)
      sample.add_sheet({.x = x}, {{Resistive{between(20, 2000)}}});
    x = layer.to;
  }
  return sample;
}

TEST_CASE("A stack reflects and transmits as the product of Abelès's matrices says") {
  const Sample sample = random_stack(GENERATE(range(0U, 20U)));
  const bool tm = GENERATE(true, false);
  const double angle = 0.8;
  const std::complex<double> s(0, 0.9 / unit_time);
  const auto ratio = [&](std::complex<double> epsilon) {
    const std::complex<double> normal = std::sqrt(epsilon - std::pow(std::sin(angle), 2));
    return std::pair{normal, tm ? normal : epsilon / normal};
  };
  // The tangential E and H, from the back to the front.
  const std::complex<double> vacuum = ratio(1).second;
  std::complex<double> e = 1;
  std::complex<double> h = vacuum;
  for (std::size_t index = sample.layers.size(); index-- > 0;) {
    const Layer& layer = sample.layers[index];
    const auto [normal, line] = ratio(permittivity(layer, s));
    const std::complex<double> phase = s * normal * (layer.to - layer.from) / speed_of_light;
    std::tie(e, h) = std::pair{e * std::cosh(phase) + h / line * std::sinh(phase),
                               h * std::cosh(phase) + e * line * std::sinh(phase)};
    for (const Sheet& sheet : sample.sheets) {
      if (sheet.x == layer.from) h += admittance(sheet.terms, s)[0][0] * e;
    }
  }
  const PlaneResponse got = plane_response(
      sample.problem(), {tm ? Polarization::tm : Polarization::te, angle}, s.imag() / (2 * pi));
  CHECK(std::abs(got.transmitted.co - 2.0 / (e + h / vacuum)) < 1e-12);
  CHECK(std::abs((tm ? 1.0 : -1.0) * got.reflected.co - (e * vacuum - h) / (e * vacuum + h)) <
        1e-12);
}

TEST_CASE("A metal film of several skin depths passes less than a sheet of its resistance") {
  const Sample film{.layers = {{0, 150e-9, 1, 6e7}}};
  CHECK_THAT(std::abs(plane_response(film.problem(), {}, 1e12).transmitted.co),
             WithinRel(3.82e-4, 2e-3));
}

TEST_CASE("Total reflection is frustrated across a gap, as in the tunnel formula") {
  constexpr double frequency = 3e14;
  constexpr double gap = 0.3e-6;
  const Sample prisms{.layers = {{-unbounded, 0, 2.56}, {gap, unbounded, 2.56}}};
  const double inside = 1.6 * std::cos(1.0);
  const double decay = std::sqrt(2.56 - 1 - inside * inside);
  const double barrier = (inside / decay + decay / inside) / 2 *
                         std::sinh(2 * pi * frequency / speed_of_light * decay * gap);
  const PlaneResponse got = plane_response(prisms.problem(), {Polarization::tm, 1}, frequency);
  CHECK_THAT(got.transmitted.power(), WithinRel(1 / (1 + barrier * barrier), 1e-12));
  CHECK_THAT(got.absorption(), WithinAbs(0, 1e-14));
}

TEST_CASE("Lossless sheets that mix the polarisations absorb nothing, before any half space") {
  Sample sample{.layers = {{0, unit_length, 4}, {2 * unit_length, unbounded, 2}}};
  sample.layers[1].conductivity = GENERATE(0.0, 1e3, unbounded);
  for (const double x : {0.0, 0.4, 1.5})
    sample.add_sheet({.x = x * unit_length}, {{Graphene{.scattering_time = unbounded, .bias = 9}}});
  const Incidence incidence{GENERATE(Polarization::tm, Polarization::te), 0.6};
  const PlaneResponse got = plane_response(sample.problem(), incidence, 0.1 / unit_time);
  CHECK(got.reflected.cross_power > 1e-3);
  CHECK_THAT(got.absorption(), WithinAbs(0, 1e-13));
}

TEST_CASE("A conductor reflects the image of a line that lies in a lossy medium") {
  const Polarization polarization = GENERATE(Polarization::tm, Polarization::te);
  const auto [depth, y] = GENERATE(table<double, double>({{0.5, 1}, {1e-4, 2}, {1e-4, 0}}));
  const bool as_sheet = GENERATE(false, true);
  const Layer medium{-unbounded, unbounded, 3, 0.1 / (vacuum_impedance * unit_length)};
  Sample mirror{.layers = {medium},
                .sources = {testing::line(-depth, 0, polarization)},
                .probes = {testing::probe(-2 * depth, y, Field::scattered)}};
  Sample image = mirror;
  if (as_sheet) {
    mirror.add_sheet({}, {{Resistive{0}}});
  } else {
    mirror.layers = {medium, {0, unbounded, 1, unbounded}};
    mirror.layers[0].to = 0;
  }
  image.sources[0].position.x *= -1;
  image.sources[0].amplitude = polarization == Polarization::tm ? -1 : 1;
  image.probes[0].field = Field::incident;
  CAPTURE(polarization, depth, y, as_sheet);
  CHECK(testing::difference(image, mirror) < -150);
}

TEST_CASE("A beam in a dense medium is one in vacuum, with all lengths shrunk") {
  const auto shrunk = [](double index) {
    Sample sample{.layers = {{-unbounded, unbounded, index * index}},
                  .sources = {{.kind = SourceKind::beam,
                               .angle = 0.4,
                               .waist = 2 * unit_length / index,
                               .pulse = {.width = unit_time}}},
                  .probes = {testing::probe(-1 / index, 0), testing::probe(2 / index, 1 / index)}};
    for (Probe& probe : sample.probes) probe.components = bit(Component::ez);
    return sample;
  };
  CHECK(testing::difference(shrunk(1), shrunk(2.5)) < -150);
}

TEST_CASE("A line and a probe in a stack may trade places, whatever the length of the run") {
  const unsigned seed = GENERATE(range(0U, 4U));
  const bool tm = seed % 2 == 0;
  Sample there = random_stack(seed);
  const auto inside = [&](std::size_t layer) {
    return (0.3 * there.layers[layer].from + 0.7 * there.layers[layer].to) / unit_length;
  };
  there.sources = {testing::line(inside(0), 0, tm ? Polarization::tm : Polarization::te)};
  there.probes = {testing::probe(inside(1 + seed / 2 % 2), 1.5)};
  there.probes[0].components = bit(tm ? Component::ez : Component::hz);
  Sample back = there;
  std::swap(back.sources[0].position, back.probes[0].position);
  back.run.end *= 1.5;
  CAPTURE(seed);
  CHECK(testing::difference(back, there) < -150);
}

}  // namespace
}  // namespace sheetwave::reference
