#include "sheetwave/analysis/snapshots.hpp"

#include <algorithm>
#include <cmath>

#include "sheetwave/analysis/far_field.hpp"

namespace sheetwave::analysis {
namespace {

class Block {
 public:
  explicit Block(std::size_t size) : lines_(size / block_alignment + 1) {}

  [[nodiscard]] std::span<std::byte> bytes() { return std::as_writable_bytes(std::span(lines_)); }

 private:
  struct alignas(block_alignment) Line {
    std::array<std::byte, block_alignment> bytes;
  };
  std::vector<Line> lines_;
};

}  // namespace

Snapshots snapshots(const Problem& problem, const Plan& plan, Grid grid, Field field,
                    std::span<const double> times) {
  Block solver_block(plan.bytes);
  Solver solver;
  if (const Status status = solver.start(problem, plan, solver_block.bytes()); !status)
    return {status};
  Block map_block(FieldMap::bytes(problem, plan, grid));
  FieldMap map;
  if (const Status status = map.attach(solver, grid, map_block.bytes()); !status) return {status};

  const Run& run = problem.run;
  std::vector<double> samples;
  for (const double time : times) {
    samples.push_back(std::clamp(std::round((time - run.start) / run.sample_interval), 0.0,
                                 static_cast<double>(sample_count(run) - 1)));
  }
  const std::size_t cells =
      static_cast<std::size_t>(grid.columns) * static_cast<std::size_t>(grid.rows);
  Snapshots result{.times = std::vector<double>(times.size()),
                   .values = std::vector<float>(2 * cells * times.size())};
  std::size_t taken = 0;
  for (std::int64_t sample = 0; taken < times.size(); ++sample) {
    if (!solver.step()) return {solver.status()};
    for (std::size_t index = 0; index < times.size(); ++index) {
      if (samples[index] != static_cast<double>(sample)) continue;
      const std::span picture = std::span(result.values).subspan(2 * cells * index, 2 * cells);
      if (const Status status = map.draw(field, picture.first(cells), picture.last(cells)); !status)
        return {status};
      result.times[index] = solver.time();
      ++taken;
    }
  }
  return result;
}

Region surroundings(const Problem& problem) {
  const double frequency = main_frequency(problem);
  double reach = frequency > 0 ? speed_of_light / frequency / 2 : 0;
  const auto take_in = [&](Point point) {
    reach = std::max({reach, std::abs(point.x), std::abs(point.y)});
  };
  if (std::isfinite(problem.sheet.width)) take_in({0, problem.sheet.width / 2});
  for (const Probe& probe : problem.probes) take_in(probe.position);
  for (const Source& source : problem.sources) {
    if (source.kind == SourceKind::line) take_in(source.position);
    if (source.kind == SourceKind::beam) take_in({0, std::abs(source.offset) + 1.5 * source.waist});
  }
  return {{-1.5 * reach, -1.5 * reach}, {1.5 * reach, 1.5 * reach}};
}

}  // namespace sheetwave::analysis
