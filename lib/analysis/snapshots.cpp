#include "sheetwave/analysis/snapshots.hpp"

#include <algorithm>
#include <cmath>

#include "block.hpp"
#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/reference/stack.hpp"

namespace sheetwave::analysis {
namespace {

/// Reached by a view of a thousand wavelengths or so, each of whose frames would take minutes.
constexpr std::size_t most_map_bytes = std::size_t{1} << 30U;

}  // namespace

Snapshots snapshots(const Problem& problem, const Plan& plan, Grid grid, Field field,
                    std::span<const double> times,
                    const std::function<void(const Solver&, double done)>& watch) {
  Block solver_block(plan.bytes);
  Solver solver;
  if (const Status status = solver.start(problem, plan, solver_block.bytes()); !status)
    return {status};
  const std::size_t map_bytes = FieldMap::bytes(problem, plan, grid);
  if (map_bytes > most_map_bytes)
    return {{.code = Code::out_of_range, .subject = Subject::view, .key = "x"}};
  Block map_block(map_bytes);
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
  const double last = samples.empty() ? 0 : *std::max_element(samples.begin(), samples.end());
  std::size_t taken = 0;
  for (std::int64_t sample = 0; taken < times.size(); ++sample) {
    if (!solver.step()) return {solver.status()};
    if (watch) watch(solver, static_cast<double>(sample + 1) / (last + 1));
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
  for (const Sheet& sheet : sheets_of(problem)) {
    if (std::isfinite(sheet.width)) take_in({0, std::abs(sheet.center) + sheet.width / 2});
    if (std::isfinite(sheet.period)) take_in({0, sheet.period / 2});
  }
  // The far side of a thick substrate would leave the waves too few cells.
  constexpr double deepest_wavelengths = 8;
  const reference::Stack stack(problem, reference::Stack::Sheets::none);
  for (const double plane : stack.planes()) {
    const double depth = plane - stack.planes().front();
    if (depth * frequency <= deepest_wavelengths * speed_of_light) take_in({plane, 0});
  }
  for (const Probe& probe : problem.probes) take_in(probe.position);
  for (const Source& source : problem.sources) {
    if (source.kind == SourceKind::line) take_in(source.position);
    if (source.kind == SourceKind::beam) take_in({0, std::abs(source.offset) + 1.5 * source.waist});
  }
  return {{-1.5 * reach, -1.5 * reach}, {1.5 * reach, 1.5 * reach}};
}

}  // namespace sheetwave::analysis
