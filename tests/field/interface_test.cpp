// Attaching, restarting and refusing.
#include <algorithm>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>

#include "field/studio.hpp"

namespace sheetwave::test {
namespace {

void step(Studio& studio, int samples) {
  for (int sample = 0; sample < samples; ++sample) REQUIRE(studio.solver.step());
}

bool is_blank(const Picture& picture) {
  const auto nil = [](float cell) { return cell == 0; };
  return std::ranges::all_of(picture[0], nil) && std::ranges::all_of(picture[1], nil);
}

}  // namespace

TEST_CASE("a frame does not depend on earlier draws, restarts or attachments") {
  Studio studio({.scheme = GENERATE(Scheme::smooth, Scheme::filament)});
  CHECK(is_blank(studio.draw()));
  step(studio, 9);
  const Picture sought = studio.draw();
  CHECK_FALSE(is_blank(sought));

  SECTION("restarted") { REQUIRE(studio.solver.restart()); }
  SECTION("attached again in the same block") {
    REQUIRE(studio.map.attach(studio.solver, studio.scene.grid, studio.map_block.bytes()));
  }
  SECTION("attached before a gradual set-up") {
    REQUIRE(studio.solver.start_gradually(studio.scene.problem(), studio.plan,
                                          studio.solver_block.bytes()));
    REQUIRE(studio.map.attach(studio.solver, studio.scene.grid, studio.map_block.bytes()));
    while (studio.solver.prepare()) CHECK(is_blank(studio.draw()));
  }
  Picture played;
  for (int sample = 0; sample < 9; ++sample) {
    step(studio, 1);
    played = studio.draw();
  }
  CHECK((played == sought));
}

TEST_CASE("a map that no longer follows its solver says so") {
  Studio studio({});
  Picture picture = studio.draw();
  const auto code = [&](FieldMap& map) {
    return map.draw(Field::total, picture[0], picture[1]).code;
  };
  FieldMap other;
  CHECK(code(other) == Code::not_started);

  Block block(studio.map_block.bytes().size());
  REQUIRE(other.attach(studio.solver, studio.scene.grid, block.bytes()));
  CHECK(code(other) == Code::ok);
  CHECK(code(studio.map) == Code::not_started);

  REQUIRE(studio.solver.start(studio.scene.problem(), studio.plan, studio.solver_block.bytes()));
  CHECK(code(other) == Code::not_started);
}

TEST_CASE("bad blocks, grids and pictures are refused, and the map goes on") {
  Studio studio({});
  step(studio, 9);
  Picture picture = studio.draw();
  const std::span<std::byte> block = studio.map_block.bytes();
  const Grid grid = studio.scene.grid;

  const Status small = studio.map.attach(studio.solver, grid, block.first(block.size() - 1));
  CHECK(small.code == Code::block_too_small);
  CHECK(small.figure == static_cast<double>(block.size()));
  Block roomy(block.size() + 4);
  CHECK(studio.map.attach(studio.solver, grid, roomy.bytes().subspan(4)).code == Code::bad_block);
  CHECK(studio.map.attach(studio.solver, {0, 4}, block).code == Code::not_positive);
  CHECK(studio.map.attach(studio.solver, {4, 1 << 20}, block).code == Code::too_many);
  CHECK(FieldMap::bytes(studio.scene.problem(), studio.plan, {4, -1}) == 0);
  Solver idle;
  CHECK(studio.map.attach(idle, grid, block).code == Code::not_started);

  CHECK(studio.map.draw(Field::total, picture[0], std::span(picture[1]).subspan(1)).code ==
        Code::block_too_small);
  CHECK((studio.draw() == picture));
}

TEST_CASE("a problem without a view, or with a streamed source, has no map") {
  Scene scene{.probes = {{{unit, 0}}}};
  Code expected = Code::not_positive;
  SECTION("no view") { scene.view = {}; }
  SECTION("streamed") {
    scene.sources[0].pulse = {.shape = Shape::streamed};
    expected = Code::needs_whole_pulse;
  }
  const Plan planned = plan(scene.problem(), scene.settings);
  REQUIRE(planned.status);
  Block block(planned.bytes);
  Solver solver;
  REQUIRE(solver.start(scene.problem(), planned, block.bytes()));
  CHECK(FieldMap::bytes(scene.problem(), planned, scene.grid) == 0);
  CHECK(FieldMap().attach(solver, scene.grid, {}).code == expected);
}

TEST_CASE("an endless run needs no more memory than a long one") {
  Scene scene{.settings = {.time_step = 0.1 * tau, .points = 64, .spacing = 0.4 * unit}};
  scene.run.end = 1000 * tau;
  Studio finite(scene);
  scene.run.end = unbounded;
  Studio endless(scene);
  CHECK(endless.map_block.bytes().size() == finite.map_block.bytes().size());
}

TEST_CASE("an endless run among layers and strips has a finite block") {
  const std::array<Term, 1> film{{{Resistive{}}}};
  Scene scene{
      .sources = {{.kind = SourceKind::plane, .angle = 0.4, .pulse = tone}},
      .layers = {{0, unit, 4}},
      .sheets = {{.terms = film, .width = 2 * unit, .period = GENERATE(unbounded, 3 * unit)}}};
  scene.run.end = unbounded;
  Studio studio(scene);
  CHECK(studio.map_block.bytes().size() < std::size_t{16} << 20U);
  step(studio, 20);
  CHECK_FALSE(is_blank(studio.draw(Field::scattered)));
}

TEST_CASE("a single cell, on the line or on the sheet, is finite") {
  Scene scene{.grid = {1, 1}};
  const Point centre = GENERATE_COPY(scene.sources[0].position, Point{});
  scene.view = {{centre.x - unit, centre.y - unit}, {centre.x + unit, centre.y + unit}};
  Studio studio(scene);
  step(studio, 6);
  CHECK(std::isnormal(studio.draw()[0][0]));
}

TEST_CASE("an absurdly small view is finite") {
  Studio studio({.view = {{-1e-320, -1e-320}, {1e-320, 1e-320}}, .grid = {4, 4}});
  step(studio, 6);
  CHECK(std::ranges::all_of(studio.draw()[0], [](float cell) { return std::isnormal(cell); }));
}

TEST_CASE("a sheet without terms scatters nothing") {
  Studio studio({.terms = {}, .scheme = GENERATE(Scheme::smooth, Scheme::filament)});
  step(studio, 9);
  CHECK(is_blank(studio.draw(Field::scattered)));
  CHECK_FALSE(is_blank(studio.draw()));
}

TEST_CASE("a view does not change when filaments diverge") {
  const Scene scene{.probes = {{{unit, 0}}},
                    .run = {-2 * tau, 60 * tau, 0.1 * tau},
                    .view = {{-unit, -unit}, {unit, unit}},
                    .settings = {.time_step = 0.1 * tau,
                                 .points = 85,
                                 .spacing = 0.12 * unit,
                                 .filaments = 21,
                                 .standoff = 0.84 * unit},
                    .scheme = Scheme::filament,
                    .precision = Precision::float64};
  Studio viewed(scene);
  Picture picture = viewed.draw();
  Problem problem = scene.problem();
  problem.view = {};
  const Plan planned = plan<double, Scheme::filament>(problem, scene.settings);
  Block block(planned.bytes);
  Solver blind;
  REQUIRE(blind.start(problem, planned, block.bytes()));
  while (blind.step()) {
    REQUIRE(viewed.solver.step());
    REQUIRE(viewed.solver.health().boundary_error == blind.health().boundary_error);
  }
  CHECK(blind.status().code == Code::diverged);
  CHECK_FALSE(viewed.solver.step());
  CHECK(viewed.map.draw(Field::total, picture[0], picture[1]).code == Code::diverged);
}

}  // namespace sheetwave::test
