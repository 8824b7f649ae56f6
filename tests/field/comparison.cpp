#include "field/comparison.hpp"

#include <algorithm>
#include <catch2/catch_test_macros.hpp>
#include <cmath>
#include <functional>
#include <random>

#include "sheetwave/reference/exact.hpp"

namespace sheetwave::test {
namespace {

constexpr std::array all_fields{Field::total, Field::scattered, Field::incident};
constexpr std::array drawn{Component::ez, Component::hz};

/// The error allowed, over the frame's peak.
constexpr double limit = 0.02;
/// A frame fainter than this share of the run's brightest is judged as if it were that bright.
constexpr double faintest = 0.01;
/// Among layers the scattered field is the total less the incident, in floats. So it is never
/// judged as fainter than this share of the incident field.
constexpr double faintest_difference = 1e-3;
/// A probe of a field that is nil may read rounding of the total field.
constexpr double rounding = 1e-6;

/// Half of them as near to the sheet or a line as the map answers for, and half anywhere.
std::vector<std::size_t> pick_cells(const Scene& scene, std::size_t count) {
  const double width = (scene.view.high.x - scene.view.low.x) / scene.grid.columns;
  const Problem problem = scene.problem();
  const auto clearance = [&](std::size_t cell) {
    const Point centre = scene.centre(cell);
    double least = unbounded;
    for (const Sheet& sheet : sheets_of(problem))
      least = std::min(least, std::abs(centre.x - sheet.x));
    for (const Layer& layer : scene.layers) {
      // Probes are refused there.
      if (layer.conductivity == unbounded && centre.x > layer.from && centre.x < layer.to)
        return 0.0;
    }
    for (const Source& source : scene.sources) {
      if (source.kind != SourceKind::line) continue;
      least =
          std::min(least, std::hypot(centre.x - source.position.x, centre.y - source.position.y));
    }
    return least / width;
  };
  std::vector<std::size_t> cells;
  for (std::size_t cell = 0; cell < scene.cells(); ++cell) {
    if (clearance(cell) > 0.999) cells.push_back(cell);
  }
  std::shuffle(cells.begin(), cells.end(), std::mt19937(1));
  const auto near = cells.begin() + static_cast<std::ptrdiff_t>(count / 2);
  std::stable_partition(near, cells.end(), [&](std::size_t cell) { return clearance(cell) < 2; });
  cells.resize(count);
  return cells;
}

void add_probes(Scene& scene, const std::vector<std::size_t>& cells) {
  for (const Field field : all_fields) {
    for (const std::size_t cell : cells) scene.probes.push_back({scene.centre(cell), field});
  }
}

/// One frame of one field and component.
struct Verdict {
  std::size_t sample = 0;
  double peak = 0;
  double error = 0;  ///< the largest
  Point place{};     ///< of that error
};

/// `wanted(index)` is the right value of cells[index].
Verdict judge(const Scene& scene, const std::vector<float>& values,
              const std::vector<std::size_t>& cells,
              const std::function<double(std::size_t)>& wanted) {
  REQUIRE(std::ranges::all_of(values, [](float cell) { return std::isfinite(cell); }));
  Verdict frame;
  for (const double cell : values) frame.peak = std::max(frame.peak, std::abs(cell));
  for (std::size_t index = 0; index < cells.size(); ++index) {
    const double error = std::abs(static_cast<double>(values[cells[index]]) - wanted(index));
    if (error > frame.error)
      frame = {.peak = frame.peak, .error = error, .place = scene.centre(cells[index])};
  }
  return frame;
}

double brightest_of(const std::vector<Verdict>& frames) {
  return std::ranges::max(frames, {}, &Verdict::peak).peak;
}

/// No frame is judged as fainter than `least`.
void check_frames(const std::vector<Verdict>& frames, double least) {
  const double brightest = brightest_of(frames);
  const auto share = [&](const Verdict& frame) {
    return frame.error == 0 ? 0 : frame.error / std::max({frame.peak, faintest * brightest, least});
  };
  const Verdict worst = std::ranges::max(frames, {}, share);
  CAPTURE(worst.sample, worst.peak / brightest, worst.place.x / unit, worst.place.y / unit);
  CHECK(share(worst) < limit);
}

/// `expected(probe, sample)` belongs to the probes of add_probes().
void compare(Studio& studio, const std::vector<std::size_t>& cells,
             const std::function<Fields(std::size_t, std::size_t)>& expected) {
  std::array<std::array<std::vector<Verdict>, drawn.size()>, all_fields.size()> records;
  for (std::size_t sample = 0; studio.solver.step(); ++sample) {
    for (std::size_t field = 0; field < all_fields.size(); ++field) {
      const Picture picture = studio.draw(all_fields[field]);
      for (std::size_t map = 0; map < drawn.size(); ++map) {
        records[field][map].push_back(
            judge(studio.scene, picture[map], cells, [&](std::size_t index) {
              return expected(field * cells.size() + index, sample)[drawn[map]];
            }));
        records[field][map].back().sample = sample;
      }
    }
  }
  for (std::size_t field = 0; field < all_fields.size(); ++field) {
    CAPTURE(field);
    CHECK(brightest_of(records[field][0]) + brightest_of(records[field][1]) > 0);
    const bool difference = all_fields[field] == Field::scattered && !studio.scene.layers.empty();
    for (std::size_t map = 0; map < drawn.size(); ++map) {
      check_frames(
          records[field][map],
          std::max(rounding * brightest_of(records.front()[map]),
                   difference ? faintest_difference * brightest_of(records.back()[map]) : 0));
    }
  }
}

}  // namespace

Plan check_against_probes(Scene scene, Code ending) {
  const std::vector<std::size_t> cells = pick_cells(scene, 10);
  add_probes(scene, cells);
  Studio studio(scene);
  compare(studio, cells,
          [&](std::size_t probe, std::size_t) { return studio.solver.probe(probe); });
  CHECK(studio.solver.status().code == ending);
  return studio.plan;
}

void check_against_exact(Scene scene) {
  scene.settings.tolerance = 1e-4;
  Studio studio(scene);
  const std::vector<std::size_t> cells = pick_cells(scene, 14);
  add_probes(scene, cells);
  const reference::Solution exact = reference::solve(scene.problem());
  REQUIRE(exact.status);
  compare(studio, cells, [&](std::size_t probe, std::size_t sample) {
    return exact.waveforms.probes[probe][sample];
  });
  CHECK(studio.solver.status());
}

}  // namespace sheetwave::test
