// The map of sheets among layers, of stacks, strips and gratings.
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>

#include "field/comparison.hpp"

namespace sheetwave::test {
namespace {

const std::array<Term, 1> graphene{{{Graphene{.bias = 3}}}};
const std::array<Term, 1> film{{{Resistive{150}}}};
const std::array<Term, 1> perfect{{{Resistive{0}}}};
const std::array<Term, 2> huygens{resonator(Channel::electric_y), resonator(Channel::magnetic_z)};

Source oblique(SourceKind kind, Polarization polarization) {
  return {.kind = kind,
          .polarization = polarization,
          .position = {-2 * unit, 0.7 * unit},
          .angle = 0.45,
          .waist = 3 * unit,
          .pulse = kind == SourceKind::beam ? burst : flash};
}

}  // namespace

TEST_CASE("three sheets on two spacers, under each source") {
  const Source source =
      oblique(GENERATE(SourceKind::line, SourceKind::plane, SourceKind::beam), Polarization::te);
  CAPTURE(source.kind);
  check_against_exact({.sources = {source},
                       .layers = {{0, unit, 3.5}, {unit, 2.5 * unit, 2.2}},
                       .sheets = {{.terms = graphene},
                                  {.terms = huygens, .x = unit},
                                  {.terms = film, .x = 2 * unit}},
                       .run = {-8 * tau, 20 * tau, 1.9 * tau}});
}

TEST_CASE("plane waves from two directions and a line, on two sheets") {
  Scene scene{.sources = {oblique(SourceKind::plane, Polarization::tm),
                          oblique(SourceKind::line, Polarization::tm),
                          {.kind = SourceKind::plane, .angle = -0.3, .pulse = flash}},
              .layers = {{0, unit, 3.5}},
              .sheets = {{.terms = graphene}, {.terms = film, .x = unit}},
              .run = {-8 * tau, 14 * tau, 1.9 * tau}};
  scene.sources[1].amplitude = 10 * unit / vacuum_impedance;
  check_against_exact(scene);
}

TEST_CASE("two strips on a grounded board") {
  const Source source = GENERATE(oblique(SourceKind::line, Polarization::te),
                                 oblique(SourceKind::plane, Polarization::tm));
  CAPTURE(source.kind, source.polarization);
  check_against_probes({.sources = {source},
                        .layers = {{0, unit, 4.4}, {.from = unit, .conductivity = unbounded}},
                        .sheets = {{.terms = perfect, .width = 4 * unit, .center = -2 * unit},
                                   {.terms = film, .width = 2 * unit, .center = 2 * unit}},
                        .run = {-8 * tau, 20 * tau, 1.9 * tau}});
}

TEST_CASE("a strip over a uniform sheet") {
  const Source source = oblique(GENERATE(SourceKind::line, SourceKind::plane), Polarization::te);
  CAPTURE(source.kind);
  check_against_probes({.sources = {source},
                        .sheets = {{.terms = perfect, .width = 3 * unit, .center = unit},
                                   {.terms = graphene, .x = 0.9 * unit}},
                        .run = {-8 * tau, 14 * tau, 1.9 * tau}});
}

TEST_CASE("a ribbon a thousandth of a wavelength wide, seen from close by") {
  const double width = 6e-3 * unit;
  check_against_probes({.sources = {oblique(SourceKind::plane, Polarization::te)},
                        .sheets = {{.terms = perfect, .width = width}},
                        .run = {-4 * tau, 6 * tau, 0.7 * tau},
                        .view = {{-width, -width}, {width, width}}});
}

TEST_CASE("two plane waves on a grating over a film that only one of them sees") {
  const std::array<Term, 1> along_y{resonator(Channel::electric_y)};
  Scene scene{.sources = {oblique(SourceKind::plane, Polarization::tm),
                          oblique(SourceKind::plane, Polarization::te)},
              .sheets = {{.terms = film, .width = 2 * unit, .period = 3 * unit},
                         {.terms = along_y, .x = 0.9 * unit}},
              .run = {-6 * tau, 12 * tau, 2.3 * tau}};
  scene.sources[1].angle = -0.2;
  check_against_probes(scene);
}

TEST_CASE("a grating on a slab") {
  Source source = GENERATE(oblique(SourceKind::plane, Polarization::tm),
                           oblique(SourceKind::plane, Polarization::te),
                           oblique(SourceKind::line, Polarization::tm));
  if (source.kind == SourceKind::plane) source.angle *= GENERATE(0, 1);
  CAPTURE(source.kind, source.polarization, source.angle);
  check_against_probes(
      {.sources = {source},
       .layers = {{0, unit, 3.9}},
       .sheets = {{.terms = perfect, .width = 2 * unit, .center = unit, .period = 5 * unit}},
       .run = {-8 * tau, 24 * tau, 2.3 * tau}});
}

TEST_CASE("an oblique wave on a ripple that stands or travels") {
  const Scene scene{
      .terms = {resonator(Channel::electric_z, 0.2, 7 * unit, GENERATE(0.0, 0.05) / tau)},
      .sources = {{.kind = SourceKind::plane, .angle = -0.5, .pulse = burst}},
      .run = {-12 * tau, 24 * tau, 2.3 * tau}};
  CHECK(check_against_probes(scene).aperture == Aperture::periodic);
}

TEST_CASE("a sheet that is switched on") {
  const std::array times{0.0, 0.5 * tau};
  const std::array values{0.0, 1.0};
  check_against_probes({.terms = {{Resistive{}, {.value = values, .t = times}}},
                        .sources = {{.kind = SourceKind::plane, .pulse = burst}},
                        .run = {-8 * tau, 12 * tau, 0.77 * tau}});
}

}  // namespace sheetwave::test
