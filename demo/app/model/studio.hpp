// The open scene, the way it is viewed, and the runs that keep up with both.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "model/colour_scale.hpp"
#include "model/document.hpp"
#include "model/live_run.hpp"
#include "model/playhead.hpp"

namespace sheetwave::app {

/// A ruler from `vertex` to `end`, or a protractor whose arms go to `end` and `other_end`.
struct Gauge {
  Point vertex{};
  Point end{};
  std::optional<Point> other_end{};
};

/// What the viewer has chosen to see. Opening a scene sets it from the scene's `[view]`.
struct Viewing {
  Field field = Field::total;
  std::array<bool, 2> maps{true, false};  ///< Ez and Hz
  std::array<scene::Plot, 2> plots{scene::Plot::probes, scene::Plot::response};
  bool plotting = true;
  bool second_plot = true;  ///< where there is room for it
  bool exact = false;
  bool settings = false;  ///< all settings are on show, and the sample can be dragged
  std::optional<Gauge> gauge{};
  double aspect = 1;  ///< of a map on screen

  [[nodiscard]] bool shows(scene::Plot plot) const {
    return plotting && (plots[0] == plot || (second_plot && plots[1] == plot));
  }
};

class Studio {
 public:
  Document document;
  Viewing viewing;
  Playhead playhead;

  Studio();

  /// Call after the document may have changed, before the rest is used.
  void follow_document();
  /// Lets `seconds` of the viewer's time pass, and computes until the deadline.
  void work(double seconds, const Deadline& deadline);
  /// The side job that the run on show waits for, if it is that of the scene as it now is.
  [[nodiscard]] std::optional<SideJob> side_job() const;
  /// Takes the result of that job, unless another run is on show by now.
  void take(SideJob job, int generation, std::span<const double> numbers);

  [[nodiscard]] const scene::Scene& scene() const { return document.scene(); }
  /// The scene as the solver would take it.
  [[nodiscard]] const scene::Job& job() const { return job_; }
  /// The scene with the viewer's choices as its `[view]`.
  [[nodiscard]] scene::Scene scene_as_viewed() const;
  /// What a map covers.
  [[nodiscard]] Region region() const { return stretched(region_, viewing.aspect); }

  /// The run on show, which may trail an edit by a few frames; null just after opening a scene, and
  /// while a run that needs both blocks comes or goes.
  [[nodiscard]] const LiveRun* run() const { return shown_.get(); }
  /// The run that was on show before the last edit; null if there has been none.
  [[nodiscard]] const Survey* ghost() const { return ghost_ ? &*ghost_ : nullptr; }
  /// Counts the runs shown.
  [[nodiscard]] int generation() const { return generation_; }
  /// The run that is being made ready, if any.
  [[nodiscard]] const LiveRun* next_run() const { return next_.get(); }
  /// True once that has taken long enough to be noticed.
  [[nodiscard]] bool slow() const { return next_frames_ > 12; }
  /// Why the scene cannot be shown as it is viewed; empty if it can.
  [[nodiscard]] const std::string& trouble() const { return trouble_; }
  [[nodiscard]] const ColourScale& scale() const { return scale_; }
  /// True if what is shown is what was asked for, side jobs apart.
  [[nodiscard]] bool settled() const;

 private:
  struct alignas(block_alignment) Blocks {
    std::array<std::byte, 2 * run_block_bytes> bytes;
  };

  [[nodiscard]] Demand demand() const;
  [[nodiscard]] bool outdated() const;
  void begin_scene();
  void retire_shown_run();
  void start_next_run();
  void ready_next_run(const Deadline& deadline);

  std::unique_ptr<Blocks> blocks_;
  std::unique_ptr<LiveRun> shown_;
  std::unique_ptr<LiveRun> next_;
  std::optional<Survey> ghost_;
  scene::Job job_;
  Region region_;
  std::array<bool, 2> lit_{};
  ColourScale scale_;
  std::string trouble_;
  Demand started_demand_;
  int started_revision_ = 0;
  int started_step_ = 0;  ///< of the document, for the next run
  int shown_step_ = 0;
  int followed_revision_ = 0;
  int openings_ = 0;
  int generation_ = 0;
  int next_frames_ = 0;  ///< spent on the next run so far
  bool exact_done_ = false;
};

}  // namespace sheetwave::app
