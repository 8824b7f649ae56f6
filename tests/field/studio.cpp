#include "field/studio.hpp"

#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <utility>

namespace sheetwave::test {

Term resonator(Channel channel, double depth, double period, double frequency) {
  return {Lorentz{.component = {channel, channel},
                  .plasma = std::sqrt(unit) / tau,
                  .resonance = {.mean = burst.carrier,
                                .depth = depth,
                                .period = period,
                                .frequency = frequency},
                  .damping = 0.2 / tau}};
}

Problem Scene::problem() const {
  Problem problem{.sheet = sheet, .sources = sources, .probes = probes, .run = run, .view = view};
  problem.layers = layers;
  problem.sheets = sheets;
  if (sheets.empty()) problem.sheet.terms = terms;
  return problem;
}

std::size_t Scene::cells() const {
  return static_cast<std::size_t>(grid.columns) * static_cast<std::size_t>(grid.rows);
}

Point Scene::centre(std::size_t cell) const {
  const int column = static_cast<int>(cell) % grid.columns;
  const int row = static_cast<int>(cell) / grid.columns;
  return {std::lerp(view.low.x, view.high.x, (column + 0.5) / grid.columns),
          std::lerp(view.low.y, view.high.y, (row + 0.5) / grid.rows)};
}

Studio::Studio(Scene given)
    : scene(std::move(given)),
      plan(sheetwave::plan(scene.problem(), scene.settings, scene.scheme, scene.precision)),
      solver_block(plan.status ? plan.bytes : 0),
      map_block(FieldMap::bytes(scene.problem(), plan, scene.grid)) {
  INFO(plan.status.name());
  REQUIRE(solver.start(scene.problem(), plan, solver_block.bytes()));
  REQUIRE(map.attach(solver, scene.grid, map_block.bytes()));
}

Picture Studio::draw(Field field) {
  Picture picture{std::vector<float>(scene.cells(), NAN), std::vector<float>(scene.cells(), NAN)};
  REQUIRE(map.draw(field, picture[0], picture[1]));
  return picture;
}

}  // namespace sheetwave::test
