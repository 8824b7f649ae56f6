// A map shares no tables with the probes, so probes in some of its cells show its error.
#include <algorithm>
#include <cmath>

#include "block.hpp"
#include "convergence.hpp"
#include "sheetwave/analysis/snapshots.hpp"
#include "sheetwave/reference/stack.hpp"

namespace sheetwave::analysis {
namespace {

/// The view is cut into this many patches each way, and each gets one probe.
constexpr std::size_t patches = 7;
/// The worst of all cells is typically this much worse than the worst of the probes.
constexpr double unseen_factor = 1.3;
/// A map is summed in float, and its worst rounding lies where no probe is.
constexpr double rounding_error = 2e-6;

class Pictures {
 public:
  Pictures(const Problem& problem, Grid grid, const Snapshots& taken)
      : view_(problem.view),
        columns_(static_cast<std::size_t>(grid.columns)),
        rows_(static_cast<std::size_t>(grid.rows)),
        values_(taken.values),
        peaks_(taken.times.size()) {
    const reference::Stack stack(problem, reference::Stack::Sheets::none);
    const double clearance = std::max((view_.high.x - view_.low.x) / grid.columns,
                                      (view_.high.y - view_.low.y) / grid.rows);
    for (std::size_t cell = 0; cell < columns_ * rows_; ++cell) {
      const Point at = centre(cell);
      const auto is_near = [&](const Source& source) {
        return source.kind == SourceKind::line &&
               std::hypot(at.x - source.position.x, at.y - source.position.y) < clearance;
      };
      if (std::abs(at.x - stack.planes()[stack.nearest_plane(at.x)]) < clearance ||
          std::any_of(problem.sources.begin(), problem.sources.end(), is_near))
        continue;
      clear_.push_back(cell);
      for (std::size_t frame = 0; frame < peaks_.size(); ++frame)
        peaks_[frame] = std::max(peaks_[frame], distance(frame, cell, {}));
    }
  }

  [[nodiscard]] std::span<const double> peaks() const { return peaks_; }

  [[nodiscard]] Point centre(std::size_t cell) const {
    const auto place = [](double low, double high, std::size_t index, std::size_t count) {
      return std::lerp(low, high, (static_cast<double>(index) + 0.5) / static_cast<double>(count));
    };
    return {place(view_.low.x, view_.high.x, cell % columns_, columns_),
            place(view_.low.y, view_.high.y, cell / columns_, rows_)};
  }

  /// In V/m.
  [[nodiscard]] double distance(std::size_t frame, std::size_t cell, const Fields& fields) const {
    const auto value = [&](std::size_t component) {
      return static_cast<double>(values_[(2 * frame + component) * columns_ * rows_ + cell]);
    };
    return std::max(std::abs(value(0) - fields.ez),
                    vacuum_impedance * std::abs(value(1) - fields.hz));
  }

  /// Of each patch, the cell that is the brightest in any picture.
  [[nodiscard]] std::vector<std::size_t> brightest_cells() const {
    std::array<std::pair<double, std::size_t>, patches * patches> best{};
    for (const std::size_t cell : clear_) {
      auto& patch =
          best[cell / columns_ * patches / rows_ * patches + cell % columns_ * patches / columns_];
      for (std::size_t frame = 0; frame < peaks_.size(); ++frame) {
        if (peaks_[frame] > 0)
          patch = std::max(patch, {distance(frame, cell, {}) / peaks_[frame], cell});
      }
    }
    std::vector<std::size_t> cells;
    for (const auto& [brightness, cell] : best) {
      if (brightness > 0) cells.push_back(cell);
    }
    return cells;
  }

 private:
  Region view_;
  std::size_t columns_;
  std::size_t rows_;
  std::span<const float> values_;
  std::vector<double> peaks_;
  std::vector<std::size_t> clear_;  ///< the cells that are judged
};

}  // namespace

std::optional<double> picture_error(const Problem& problem, std::size_t memory, Grid grid,
                                    Field field, const Snapshots& pictures,
                                    const study::Watcher& watch) {
  const Pictures drawn(problem, grid, pictures);
  const std::vector<std::size_t> cells = drawn.brightest_cells();
  std::vector<Probe> probes;
  probes.reserve(cells.size());
  for (const std::size_t cell : cells) probes.push_back({drawn.centre(cell), field});
  study::Job probed{problem,
                    {.tolerance = 2e-3, .memory = study::memory_for_estimate({.memory = memory})}};
  probed.problem.probes = probes;
  probed.problem.view = {};
  Plan chosen = plan(probed.problem, probed.settings);
  // The planner leaves a table's kinks as they are. Their error goes as the spacing squared.
  const double excess = study::typical_error(chosen) / (nominal_picture_error / 10);
  if (chosen.status && excess > 1 && excess < 10 && !chosen.internals.edge_basis) {
    probed.settings.spacing = 0.9 * chosen.spacing / std::sqrt(excess);
    chosen = plan(probed.problem, probed.settings);
  }
  // A blank picture has nothing to be measured against.
  if (cells.empty() || !chosen.status ||
      study::typical_error(chosen) > nominal_picture_error / 10 ||
      !is_affordable(probed, {problem}))
    return {};

  Block block(chosen.bytes);
  Solver solver;
  if (!solver.start(probed.problem, chosen, block.bytes())) return {};
  const Run& run = problem.run;
  std::vector<double> differences(pictures.times.size());
  double brightest = 0;
  for (double sample = 1; solver.step(); ++sample) {
    for (std::size_t probe = 0; probe < cells.size(); ++probe) {
      const Fields fields = solver.probe(probe);
      brightest =
          std::max({brightest, std::abs(fields.ez), vacuum_impedance * std::abs(fields.hz)});
      for (std::size_t frame = 0; frame < differences.size(); ++frame) {
        if (std::abs(pictures.times[frame] - solver.time()) > run.sample_interval / 2) continue;
        differences[frame] =
            std::max(differences[frame], drawn.distance(frame, cells[probe], fields));
      }
    }
    if (watch) watch(solver, sample / static_cast<double>(sample_count(run)));
  }
  double error = 0;
  for (std::size_t frame = 0; frame < differences.size(); ++frame) {
    count_error(error, unseen_factor * differences[frame],
                std::max(drawn.peaks()[frame], brightest / 100));
  }
  return error + rounding_error;
}

}  // namespace sheetwave::analysis
