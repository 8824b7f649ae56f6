// Pictures at chosen times, and the view that they take if none is given.
#include "sheetwave/analysis/snapshots.hpp"

#include <algorithm>
#include <catch2/catch_test_macros.hpp>

#include "field/studio.hpp"

namespace sheetwave::test {

TEST_CASE("the default view takes in strips and layers, but not a distant back face") {
  const std::array<Term, 1> film{{{Resistive{}}}};
  const Scene scene{.layers = {{0, 20 * unit, 2}, {20 * unit, 5000 * unit, 4}},
                    .sheets = {{.terms = film, .width = unit, .center = -30 * unit}}};
  const Region view = analysis::surroundings(scene.problem());
  CHECK(view.low.y < -30.5 * unit);
  CHECK(view.high.x > 20 * unit);
  CHECK(view.high.x < 100 * unit);
}

TEST_CASE("snapshots are the map's frames, and report their progress") {
  Studio studio({});
  std::vector<double> progress;
  const std::array times{studio.scene.run.start + 7 * studio.scene.run.sample_interval};
  const analysis::Snapshots taken =
      analysis::snapshots(studio.scene.problem(), studio.plan, studio.scene.grid, Field::total,
                          times, [&](const Solver&, double done) { progress.push_back(done); });
  REQUIRE(taken.status);
  REQUIRE(progress.size() == 8);
  CHECK(progress.back() == 1);
  for (int sample = 0; sample < 8; ++sample) REQUIRE(studio.solver.step());
  CHECK(std::ranges::equal(studio.draw()[0], std::span(taken.values).first(studio.scene.cells())));
}

TEST_CASE("a snapshot of far too many wavelengths is refused") {
  const Scene scene{.sources = {{.kind = SourceKind::plane, .pulse = flash}},
                    .layers = {{.permittivity = 4}},
                    .run = {0, 1e5 * tau, 1e4 * tau},
                    .view = {{-1e5 * unit, -unit}, {1e5 * unit, unit}}};
  const Plan planned = plan(scene.problem());
  REQUIRE(planned.status);
  const Status status =
      analysis::snapshots(scene.problem(), planned, scene.grid, Field::total, {}).status;
  CHECK(status.code == Code::out_of_range);
  CHECK(status.subject == Subject::view);
}

}  // namespace sheetwave::test
