// Strips on an open lattice, which is only twice as wide as they are.
#include <catch2/generators/catch_generators.hpp>

#include "study/experiment.hpp"

namespace sheetwave::testing {
namespace {

/// Two strips among layers, of which one is modulated, with probes beside, between and beyond them.
Experiment two_strips() {
  static constexpr std::array first{
      Term{Graphene{.bias = 2}, {.mean = 1, .depth = 0.3, .frequency = 0.4 * hertz}}};
  static const std::array second{Term{Resistive{200}}, Term{Constant{mm_zz, 0.2 * length}}};
  return {.sheets = {{.terms = first, .width = 1.5 * length, .center = 2 * length},
                     {.terms = second, .width = length, .x = length, .center = 3 * length}},
          .layers = {{length, 2 * length, 2.25}},
          .probes = {{{-0.5 * length, -1.1 * length}, Field::scattered, all_components},
                     {{-0.5 * length, 2.3 * length}, Field::total, all_components},
                     {{2.5 * length, 7.2 * length}, Field::total, all_components}},
          .settings = {.tolerance = 1e-6, .time_step = 0.15 * tau, .spacing = 0.25 * length}};
}

TEST_CASE("An open lattice gives the fields of one that fills the whole period") {
  Experiment experiment = two_strips();
  Source& source = experiment.sources[0];
  source.kind = GENERATE(SourceKind::line, SourceKind::beam, SourceKind::plane);
  source.waist = 2 * length;
  source.angle = source.kind == SourceKind::line ? 0 : 0.4;
  const study::Record open = experiment.march();
  experiment.settings.points =
      static_cast<int>(std::lround(open.plan.internals.span / open.plan.spacing));
  const study::Record whole = experiment.march();
  REQUIRE(open.plan.aperture == Aperture::open);
  REQUIRE(whole.plan.aperture == Aperture::periodic);
  CHECK(study::worst_error(experiment.probes, whole.waveforms, open.waveforms) < 1e-6);
}

TEST_CASE("An open lattice's points do not grow with the run, and its memory only in proportion") {
  Experiment experiment = two_strips();
  experiment.run.end = 40 * tau;
  const Plan brief = plan(experiment.problem(), experiment.settings);
  experiment.run.end = 400 * tau;
  const Plan lasting = plan(experiment.problem(), experiment.settings);
  REQUIRE(lasting.aperture == Aperture::open);
  CHECK(lasting.points == brief.points);
  CHECK(lasting.bytes < 10 * brief.bytes);
}

}  // namespace
}  // namespace sheetwave::testing
