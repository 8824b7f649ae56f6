// The command that writes pictures of the field.
#include <algorithm>
#include <cmath>

#include "commands.hpp"
#include "console.hpp"
#include "failure.hpp"
#include "session.hpp"
#include "sheetwave/analysis/snapshots.hpp"
#include "sheetwave/output/formats.hpp"

namespace sheetwave::cli {
namespace {

using scene::Dimension;

Field chosen_field(const Request& request, const scene::Scene& scene) {
  if (request.field.empty()) return scene.view.field;
  for (const Field field : {Field::total, Field::scattered, Field::incident}) {
    if (request.field == scene::name_of(field)) return field;
  }
  throw Failure(Exit::bad_input, "--field: \"" + request.field +
                                     "\" is not a field; use total, scattered or incident");
}

/// Cells as nearly square as whole numbers allow.
Grid chosen_grid(const Request& request, const Region& view) {
  constexpr int max_cells = 4096;
  constexpr double max_values = 5e8;
  if (request.cells < 1 || request.cells > max_cells) {
    throw Failure(Exit::bad_input, "--cells: give a count from 1 to " + std::to_string(max_cells));
  }
  const Point size{view.high.x - view.low.x, view.high.y - view.low.y};
  const auto count = [&](double length) {
    return std::max(
        1, static_cast<int>(std::lround(request.cells * length / std::max(size.x, size.y))));
  };
  const Grid grid{count(size.x), count(size.y)};
  if (2.0 * grid.columns * grid.rows * static_cast<double>(request.times.size()) > max_values) {
    throw Failure(Exit::bad_input, "The array would pass 2 GB; ask for fewer times or cells");
  }
  return grid;
}

std::vector<double> chosen_times(const Request& request, const Run& run) {
  std::vector<double> times;
  for (const std::string& text : request.times) {
    const double time = times.emplace_back(quantity("--time", text, Dimension::time));
    if (time < run.start - run.sample_interval / 2 || time > run.end + run.sample_interval / 2) {
      throw Failure(Exit::bad_input, "--time: " + shown(time, Dimension::time) +
                                         " is outside the run, which goes from " +
                                         shown(run.start, Dimension::time) + " to " +
                                         shown(run.end, Dimension::time));
    }
  }
  return times;
}

std::string range(double low, double high) {
  return shown(low, Dimension::length) + " to " + shown(high, Dimension::length);
}

}  // namespace

void snapshot(const Request& request) {
  Session session(request);
  session.claim(request.outputs, {Format::npy});
  const scene::Scene& scene = session.scene();
  scene::Job job = scene.job();
  const Region view =
      scene.view.has_region() ? scene.view.region : analysis::surroundings(job.problem);
  const Field field = chosen_field(request, scene);
  const Grid grid = chosen_grid(request, view);
  const std::vector<double> times = chosen_times(request, scene.run);
  job.problem.view = view;

  const study::Outcome outcome = session.simulate(job, false);
  session.require(outcome.status);
  const analysis::Snapshots pictures =
      analysis::snapshots(job.problem, outcome.plan, grid, field, times);
  session.require(pictures.status);
  const std::array shape{times.size(), std::size_t{2}, static_cast<std::size_t>(grid.rows),
                         static_cast<std::size_t>(grid.columns)};
  for (const std::string& path : request.outputs)
    session.put(path, output::npy(pictures.values, shape));
  std::string taken;
  for (const double time : pictures.times)
    taken += (taken.empty() ? "" : ", ") + shown(time, Dimension::time);
  const std::optional<double> error =
      analysis::picture_error(job.problem, job.settings.memory, grid, field, pictures);
  session.remark(std::to_string(grid.columns) + " cells in x from " +
                 range(view.low.x, view.high.x) + ", " + std::to_string(grid.rows) + " in y from " +
                 range(view.low.y, view.high.y) + ", at " + taken + "; estimated error " +
                 in_decibels(error.value_or(analysis::nominal_picture_error)) +
                 (error ? "" : ", which is what a map is built for: it could not be measured"));
  session.finish();
}

}  // namespace sheetwave::cli
