// One scene, marched a slice at a time. It is first surveyed from start to end, which gives whole
// curves and a colour scale that holds still; then it is marched again to any sample on request.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "model/deadline.hpp"
#include "model/recipe.hpp"
#include "model/side_job.hpp"
#include "model/waves.hpp"
#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/reference/exact.hpp"

namespace sheetwave::app {

/// The field at one sample.
struct Snapshot {
  int sample = -1;
  double time = 0;                         ///< s
  std::array<std::vector<float>, 2> maps;  ///< Ez and Hz, as FieldMap::draw() gives them
};

/// What a run has seen from start to end. A copy can outlive the run.
class Survey {
 public:
  [[nodiscard]] const Recipe& recipe() const { return recipe_; }
  [[nodiscard]] const Problem& problem() const { return recipe_.job.problem; }
  /// Unlike those of study::march(), the samples go on past T_max.
  [[nodiscard]] const study::Record& record() const { return record_; }
  /// Empty unless demanded.
  [[nodiscard]] const analysis::Pattern& pattern() const { return pattern_; }
  /// A grating's response, once its side job has ended; empty if that has failed.
  [[nodiscard]] const std::optional<std::vector<PowerShares>>& response() const {
    return response_;
  }

 private:
  friend class LiveRun;
  explicit Survey(Recipe recipe) : recipe_(std::move(recipe)) {}

  Recipe recipe_;
  study::Record record_;
  analysis::Pattern pattern_;
  std::optional<std::vector<PowerShares>> response_;
};

class LiveRun : public Survey {
 public:
  /// The recipe's plan must be ok, and `block` must have its block_bytes.
  LiveRun(Recipe recipe, std::span<std::byte> block);

  /// Returns true once the survey is done, or the set-up has failed.
  bool survey(const Deadline& deadline);
  /// After the survey: returns true once snapshot() shows this sample.
  bool seek(int sample, const Deadline& deadline);
  /// Works on the exact solution, unless that takes a side job. Returns true once there is no more
  /// to do here.
  bool solve_exactly(const Deadline& deadline);
  /// Takes the result of a side job.
  void take(SideJob job, std::span<const double> numbers);
  /// Finds the waves in the snapshot, unless that was last done within `slack` samples of it.
  void find_waves(int slack);

  [[nodiscard]] const Solver& solver() const { return solver_; }
  /// The share of the survey that is done.
  [[nodiscard]] double progress() const;

  [[nodiscard]] int samples() const { return static_cast<int>(record_.waveforms.times.size()); }
  /// The sample nearest to `time` (s), among those that the survey reached.
  [[nodiscard]] int sample_at(double time) const;
  /// How strong Ez and η0·Hz get, in V/m, apart from small hot spots such as a line source.
  [[nodiscard]] std::array<double, 2> strengths() const { return strengths_; }
  [[nodiscard]] const Snapshot& snapshot() const { return snapshot_; }
  [[nodiscard]] std::span<const Sighting> sightings() const { return sightings_; }
  /// The exact solution, once it has been sought; without samples if there is none.
  [[nodiscard]] const std::optional<study::Waveforms>& exact() const { return exact_; }
  /// The error that a finer march has shown, once one has been tried. If it has failed, the
  /// planner's prediction.
  [[nodiscard]] std::optional<double> error() const { return error_; }

 private:
  enum class Stage : std::uint8_t { preparing, surveying, radiating, ready };

  [[nodiscard]] int before_start() const { return -1 - recipe_.lead_in; }
  /// A slice of the march, up to one sample. Returns false if it has ended.
  bool advance();
  void attach_map();
  void record_sample();
  void gauge_field();
  void finish_survey();
  void draw();

  std::span<std::byte> block_;
  Problem marched_;
  Solver solver_;
  FieldMap map_;
  Stage stage_ = Stage::preparing;
  int marched_to_;  ///< the solver's sample; negative in the lead-in
  std::array<double, 2> strengths_{};
  std::optional<analysis::FarField> far_field_;
  Snapshot snapshot_;
  std::vector<Sighting> sightings_;
  std::optional<int> sighted_sample_;
  std::optional<reference::GradualSolution> solving_;
  std::optional<study::Waveforms> exact_;
  std::optional<double> error_;
};

}  // namespace sheetwave::app
