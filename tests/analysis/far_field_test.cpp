#include "sheetwave/analysis/far_field.hpp"

#include <algorithm>
#include <catch2/generators/catch_generators.hpp>
#include <catch2/matchers/catch_matchers_floating_point.hpp>
#include <cmath>

#include "analysis/scenes.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/reference/pulse.hpp"

namespace sheetwave::analysis {
namespace {

using Catch::Matchers::WithinAbs;
using Catch::Matchers::WithinRel;
using std::numbers::pi;

std::size_t at(const Pattern& pattern, double degrees) {
  return static_cast<std::size_t>(
      std::lround((degrees + 180) / 360 * static_cast<double>(pattern.angles.size() - 1)));
}

TEST_CASE(
    "Each direction of a beam's pattern is a plane wave that the sheet has passed or reflected") {
  scene::Scene scene = built_in("lorentz-mismatched",
                                {"source.angle=20 deg", "source.offset=1 um", "source.delay=5 fs",
                                 "run.end=120 fs", "solver.tolerance=1e-3"});
  const double tolerance = 0.01;
  scene.sources[0].pulse.shape = GENERATE(Shape::gaussian, Shape::continuous);
  const scene::Job job = scene.job();
  const Pattern pattern = ok(far_field(job, 230e12));
  for (const double degrees : {5.0, 20.0, 35.0}) {
    const auto plane =
        reference::plane_response(job.problem.sheet, {Polarization::te, degrees * degree}, 230e12);
    const double incident = pattern.incident[at(pattern, degrees)];
    CHECK_THAT(pattern.total[at(pattern, degrees)] / incident,
               WithinAbs(plane.transmitted.power(), tolerance));
    CHECK_THAT(pattern.total[at(pattern, 180 - degrees)] / incident,
               WithinAbs(plane.reflected.power(), tolerance));
  }
}

TEST_CASE("So is each direction of a line's, which alone radiates what a filament does") {
  const scene::Job job = built_in("bianisotropic", {"run.end=2.4 ps", "solver.tolerance=1e-3",
                                                    "source.polarization=TM"})
                             .job();
  constexpr double frequency = 5e12;
  const Pattern pattern = ok(far_field(job, frequency));
  // A current I loses ω·μ0·|I|²/8 on each metre; a transform has four times that in each hertz.
  const double current = std::abs(reference::spectrum(job.problem.sources[0].pulse, frequency));
  const double radiated =
      2 * pi * frequency * vacuum_impedance / speed_of_light * current * current / 2;
  for (const double degrees : {-40.0, 0.0, 25.0}) {
    const auto plane = reference::plane_response(job.problem.sheet,
                                                 {Polarization::tm, degrees * degree}, frequency);
    CHECK_THAT(2 * pi * pattern.incident[at(pattern, degrees)], WithinRel(radiated, 1e-4));
    CHECK_THAT(2 * pi * pattern.total[at(pattern, degrees)] / radiated,
               WithinAbs(plane.transmitted.power(), 0.005));
  }
}

TEST_CASE("A faint strip has the nulls of a slit, and an infinite sheet no pattern") {
  scene::Scene scene =
      built_in("strip", {"sheet.term.0.resistance=1e5 ohm", "solver.tolerance=1e-2"});
  scene.sources[0].kind = SourceKind::plane;
  const Pattern pattern = ok(far_field(scene.job(), 2 * speed_of_light / scene.sheets[0].width));
  const double ahead = pattern.scattered[at(pattern, 0)];
  const double phase = 2 * pi * std::sin(50 * degree);
  CHECK(pattern.scattered[at(pattern, 30)] < 1e-4 * ahead);
  CHECK_THAT(pattern.scattered[at(pattern, 130)] / ahead,
             WithinRel(std::pow(std::sin(phase) / phase, 2), 0.05));
  scene.sheets[0].width = unbounded;
  CHECK(far_field(scene.job(), 1e9).status.code == Code::pattern_needs_finite_source);
}

TEST_CASE("A pattern tells whether the sheet has rung down") {
  const auto until = [](const char* end) {
    return ok(far_field(built_in("lorentz-matched", {end, "solver.tolerance=1e-2"}).job(), 230e12));
  };
  CHECK(until("run.end=120 fs").rang_down());
  CHECK_FALSE(until("run.end=15 fs").rang_down());
}

TEST_CASE("A pattern starts afresh when time goes back, and is the same in slices") {
  const scene::Job job = built_in("strip", {"solver.tolerance=1e-2"}).job();
  FarField gatherer(job.problem, 2e9);
  const auto gather = [&] {
    ok(study::march(job.problem, plan(job.problem, job.settings),
                    [&](const Solver& solver, double) { gatherer.add(solver); }));
    return gatherer.pattern(5).scattered;
  };
  const std::vector<double> first = gather();
  CHECK(first[2] > 0);
  CHECK(gather() == first);

  Pattern sliced;
  int slices = 1;
  while (gatherer.extend(sliced)) ++slices;
  CHECK(slices > 10);
  CHECK(sliced.total == gatherer.pattern().total);
}

}  // namespace
}  // namespace sheetwave::analysis
