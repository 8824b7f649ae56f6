// The open scene, the way it is viewed, and the runs that keep up with both.
#pragma once

#include <array>
#include <memory>

#include "model/colour_scale.hpp"
#include "model/document.hpp"
#include "model/live_run.hpp"
#include "model/playhead.hpp"

namespace sheetwave::app {

/// What the viewer has chosen to see. Opening a scene sets it from the scene's `[view]`.
struct Viewing {
  Field field = Field::total;
  std::array<bool, 2> maps{true, false};  ///< Ez and Hz
  scene::Plot upper = scene::Plot::probes;
  scene::Plot lower = scene::Plot::response;
  bool exact = false;
  double aspect = 1;  ///< of a map on screen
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

  [[nodiscard]] const scene::Scene& scene() const { return document.scene(); }
  /// The scene with the viewer's choices as its `[view]`.
  [[nodiscard]] scene::Scene scene_as_viewed() const;
  /// What a map covers.
  [[nodiscard]] Region region() const { return stretched(region_, viewing.aspect); }

  /// The run on show, which may trail an edit by a few frames; null just after opening a scene.
  [[nodiscard]] const LiveRun* run() const { return shown_.get(); }
  /// Counts the runs shown.
  [[nodiscard]] int generation() const { return generation_; }
  /// The run that is being made ready, if any.
  [[nodiscard]] const LiveRun* next_run() const { return next_.get(); }
  /// True once that has taken long enough to be noticed.
  [[nodiscard]] bool slow() const { return next_frames_ > 8; }
  /// Why the scene cannot be shown as it is viewed; empty if it can.
  [[nodiscard]] const std::string& trouble() const { return trouble_; }
  [[nodiscard]] const ColourScale& scale() const { return scale_; }
  /// True if what is shown is what was asked for.
  [[nodiscard]] bool settled() const;

 private:
  struct alignas(block_alignment) Block {
    std::array<std::byte, run_block_bytes> bytes;
  };

  [[nodiscard]] Demand demand() const;
  [[nodiscard]] bool outdated() const;
  void begin_scene();
  void start_next_run();
  void ready_next_run(const Deadline& deadline);

  std::array<std::unique_ptr<Block>, 2> blocks_;
  std::unique_ptr<LiveRun> shown_;
  std::unique_ptr<LiveRun> next_;
  Region region_;
  ColourScale scale_;
  std::string trouble_;
  Demand started_demand_;
  int started_revision_ = 0;
  int followed_revision_ = 0;
  int openings_ = 0;
  int generation_ = 0;
  int next_frames_ = 0;  ///< spent on the next run so far
  bool exact_done_ = false;
};

}  // namespace sheetwave::app
