#include "model/recipe.hpp"

#include <algorithm>
#include <cmath>

#include "model/pulse_band.hpp"
#include "model/sample.hpp"

namespace sheetwave::app {
namespace {

constexpr double live_tolerance = 1e-3;
/// Of a block. The rest is for the map.
constexpr std::size_t solver_eighths = 5;

/// Enough samples for a frame each, and for round curves at the top of the band.
Run live_sampling(const Problem& problem) {
  Run run = problem.run;
  run.end = std::max(run.end, run.start + run.sample_interval);
  double top = 0;
  for (const Source& source : problem.sources) {
    top = std::max(top, lit_band(source.pulse).high);
  }
  const double count = std::clamp(std::ceil(10 * top * (run.end - run.start)), 900.0, 4000.0);
  run.sample_interval = (run.end - run.start) / count;
  return run;
}

int lead_in_of(const Problem& problem) {
  constexpr double most = 50000;
  double first = problem.run.start;
  for (const Source& source : problem.sources) {
    // The march follows a measured pulse through all the noise before it.
    const double level = source.pulse.shape == Shape::sampled ? 1e-6 : 1e-3;
    first = std::min(first, source.delay + reference::duration(source.pulse, level).low);
  }
  return static_cast<int>(
      std::min((problem.run.start - first) / problem.run.sample_interval, most));
}

Plan plan_of(const Recipe& recipe) {
  return plan(recipe.marched(), recipe.job.settings, recipe.job.scheme, recipe.job.precision);
}

Recipe recipe_within(std::size_t block_bytes, const scene::Scene& scene, const Demand& demand) {
  Recipe recipe{.job = live_job(scene, demand),
                .demand = demand,
                .grid = demand.window.grid,
                .block_bytes = block_bytes};
  recipe.job.settings.memory =
      std::min(recipe.job.settings.memory, block_bytes / 8 * solver_eighths);
  Problem& problem = recipe.job.problem;
  recipe.probes.assign(scene.probes.begin(), scene.probes.begin() + std::ssize(problem.probes));
  recipe.far_frequency = shown_frequency(scene);
  recipe.lead_in = lead_in_of(problem);

  recipe.plan = plan_of(recipe);
  if (!recipe.plan.status && problem.energy) {
    recipe.energy_status = recipe.plan.status;
    problem.energy = false;
    recipe.plan = plan_of(recipe);
  }
  if (!recipe.plan.status) return recipe;

  const auto fits = [&] {
    recipe.map_bytes = FieldMap::bytes(recipe.marched(), recipe.plan, recipe.grid);
    return recipe.plan.bytes + block_alignment + recipe.map_bytes <= block_bytes;
  };
  if (recipe.plan.transformed_history && !fits()) {
    // The picture needs the memory that the solver took only for speed.
    recipe.job.settings.memory = recipe.plan.bytes - 1;
    recipe.plan = plan_of(recipe);
  }
  for (int halvings = 0; halvings < 3; ++halvings) {
    if (fits()) return recipe;
    recipe.grid = {(recipe.grid.columns + 1) / 2, (recipe.grid.rows + 1) / 2};
  }
  recipe.plan.status = {.code = Code::memory_cap_too_small,
                        .subject = Subject::view,
                        .figure = static_cast<double>(recipe.plan.bytes + recipe.map_bytes)};
  return recipe;
}

}  // namespace

Problem Recipe::marched() const {
  Problem problem = job.problem;
  problem.run.start -= lead_in * problem.run.sample_interval;
  return problem;
}

bool Recipe::is_doubtful() const {
  const Settings& asked = job.settings;
  // A grid that is given, or a filament scheme, is its author's to judge.
  const bool planned = plan.scheme == Scheme::smooth && asked.points == 0 && asked.spacing == 0 &&
                       asked.time_step == 0;
  return planned && is_too_large(plan.expected_error);
}

bool Recipe::is_too_large(double error) const {
  constexpr double visible = 0.02;
  return error > std::max(visible, job.settings.tolerance);
}

double shown_frequency(const scene::Scene& scene) {
  if (scene.view.frequency > 0) return scene.view.frequency;
  return main_frequency_of(scene.job().problem);
}

scene::Job live_job(const scene::Scene& scene, const Demand& demand) {
  scene::Job job = scene.job();
  Problem& problem = job.problem;
  problem.probes = problem.probes.first(std::min(problem.probes.size(), max_live_probes));
  problem.run = live_sampling(problem);
  problem.view = demand.window.region;
  const std::span<const Sheet> sheets = sheets_of(problem);
  problem.energy =
      demand.energy || (demand.far_field && !std::all_of(sheets.begin(), sheets.end(), is_strip));
  job.settings.tolerance = std::max(job.settings.tolerance, live_tolerance);
  // When the filaments diverge depends on rounding, so they keep the scene's precision.
  if (job.scheme == Scheme::smooth) job.precision = Precision::float32;
  return job;
}

Recipe make_recipe(const scene::Scene& scene, const Demand& demand) {
  Recipe recipe = recipe_within(run_block_bytes, scene, demand);
  const Status& status = recipe.plan.status;
  if (status.code != Code::memory_cap_too_small || status.figure > 2 * run_block_bytes)
    return recipe;
  return recipe_within(2 * run_block_bytes, scene, demand);
}

scene::Diagnostic explain(const scene::Scene& scene, const Recipe& recipe) {
  scene::Diagnostic why = scene::explain(scene, recipe.plan.status);
  if (recipe.plan.status.code == Code::memory_cap_too_small &&
      scene.settings.memory > recipe.block_bytes) {
    why = {.file = why.file,
           .message =
               "the page has too little memory to show this; end the run sooner, narrow the "
               "view, or use the command line"};
  }
  return why;
}

std::optional<scene::Diagnostic> cannot_run(const scene::Scene& scene) {
  const scene::Job job = scene.job();
  const Status status = plan(job.problem, job.settings, job.scheme, job.precision).status;
  for (const Source& source : job.problem.sources) {
    if (source.pulse.shape == Shape::streamed) {
      return {{.file = scene.origin.file,
               .key = "source.pulse.shape",
               .message = "the page has nothing to feed a streamed pulse; use a sampled one"}};
    }
  }
  if (!status) return scene::explain(scene, status);
  const Recipe recipe = make_recipe(scene, {.window = tile(region_of(scene), 1000)});
  if (!recipe.plan.status) return explain(scene, recipe);
  return {};
}

}  // namespace sheetwave::app
