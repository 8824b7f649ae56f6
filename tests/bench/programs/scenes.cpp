// Whole runs of the built-in scenes.
#include "measure.hpp"
#include "sheetwave/field_map.hpp"
#include "sheetwave/output/results.hpp"
#include "sheetwave/reference/exact.hpp"
#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::bench {
namespace {

scene::Scene built_in(const std::string& name, const std::vector<std::string>& overrides = {}) {
  return scene::read(scene::find_built_in(name)->text, {.overrides = overrides}).scene.value();
}

}  // namespace

void measure_scene(const std::string& name, const std::vector<std::string>& overrides) {
  study::Outcome outcome;
  std::string csv;
  const double seconds = best_seconds_for(
      [&] {
        const scene::Scene scene = built_in(name, overrides);
        outcome = study::simulate(scene.job());
        csv = output::csv(output::waveform_table(scene.probes, outcome.waveforms));
      },
      0.5);  // long enough for a WebAssembly engine to optimise it
  require(outcome.status);
  const scene::Job job = built_in(name, overrides).job();
  const reference::Solution exact = reference::solve(job.problem);
  require(exact.status);
  const double error = study::worst_error(job.problem.probes, exact.waveforms, outcome.waveforms);
  const double march =
      best_seconds_for([&] { static_cast<void>(study::march(job.problem, outcome.plan)); });
  report({{"seconds", seconds},
          {"march_seconds", march},
          {"error_db", study::decibels(error)},
          {"estimate_db", study::decibels(outcome.error_estimate)},
          {"points", outcome.plan.points},
          {"steps", static_cast<double>(outcome.plan.steps)},
          {"bytes", static_cast<double>(outcome.plan.bytes)}});
}

void measure_map() {
  scene::Job job = built_in("graphene").job();
  job.problem.view = {{-60e-6, -60e-6}, {60e-6, 60e-6}};
  const Plan grid = plan<float>(job.problem, {.tolerance = 1e-3});
  const Block solver_block(grid.bytes);
  for (const int cells : {64, 128, 256}) {
    const Block map_block(FieldMap::bytes(job.problem, grid, {cells, cells}));
    std::vector<float> ez(static_cast<std::size_t>(cells * cells));
    std::vector<float> hz(ez.size());
    Solver solver;
    FieldMap map;
    require(solver.start(job.problem, grid, solver_block.bytes()));
    require(map.attach(solver, {cells, cells}, map_block.bytes()));
    const double seconds = best_seconds_for([&] {
      require(solver.restart());
      while (solver.step()) require(map.draw(Field::total, ez, hz));
    });
    report({{"cells", cells},
            {"frame_seconds", seconds / static_cast<double>(sample_count(job.problem.run))},
            {"bytes", static_cast<double>(map_block.bytes().size())}});
  }
}

}  // namespace sheetwave::bench
