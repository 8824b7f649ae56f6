// A snapshot's estimate comes from a few cells, and must hold for all.
#include <catch2/generators/catch_generators.hpp>
#include <catch2/generators/catch_generators_range.hpp>

#include "sheetwave/analysis/snapshots.hpp"
#include "study/random_scene.hpp"

namespace sheetwave::testing {

TEST_CASE("The estimate of a picture is true") {
  const int seed = GENERATE(range(first_seed(), end_seed(6)));
  CAPTURE(seed);
  Dice dice(seed);
  RandomScene scene(dice, dice.one_of({Family::sheet, Family::modulated, Family::graded}));
  constexpr Grid grid{20, 20};
  constexpr double cell = 0.4 * length;
  const Field field = dice.one_of({Field::total, Field::scattered});
  scene.run.end = 2 * tau;
  Problem problem = scene.problem();
  problem.view = {{-10 * cell, -10 * cell}, {10 * cell, 10 * cell}};
  const analysis::Snapshots pictures = analysis::snapshots(problem, plan(problem, scene.settings),
                                                           grid, field, std::array{scene.run.end});
  REQUIRE(pictures.status);
  const double estimate =
      analysis::picture_error(problem, scene.settings.memory, grid, field, pictures).value();

  const Source& source = scene.sources[0];
  std::vector<std::size_t> cells;
  scene.probes.clear();
  for (int row = 0; row < grid.rows; ++row) {
    for (int column = 0; column < grid.columns; ++column) {
      const Point at{(column - 9.5) * cell, (row - 9.5) * cell};
      const bool at_line = source.kind == SourceKind::line &&
                           std::hypot(at.x - source.position.x, at.y - source.position.y) < cell;
      if (at_line || std::abs(at.x) < cell) continue;
      cells.push_back(row * grid.columns + column);
      scene.probes.push_back({at, field});
    }
  }
  scene.settings.tolerance = 1e-4;
  const study::Waveforms truth = scene.march().waveforms;
  const std::span<const float> hz = std::span(pictures.values).last(pictures.values.size() / 2);
  double error = 0;
  double scale = 0;
  for (std::size_t probe = 0; probe < cells.size(); ++probe) {
    const Fields& right = truth.probes[probe].back();
    error = std::max({error, std::abs(pictures.values[cells[probe]] - right.ez),
                      vacuum_impedance * std::abs(hz[cells[probe]] - right.hz)});
    scale = std::max({scale, std::abs(right.ez), vacuum_impedance * std::abs(right.hz)});
  }
  CAPTURE(estimate, error, scale);
  CHECK(std::abs(study::decibels(estimate) - study::decibels(error / scale)) <= 6);
}

}  // namespace sheetwave::testing
