// What every view works with.
#pragma once

#include <utility>

#include "host.hpp"
#include "model/studio.hpp"
#include "ui/controls.hpp"

namespace sheetwave::app {

/// How the page looks, whatever the scene.
struct Preferences {
  bool large_type = false;
  bool light = false;
  bool presenting = false;  ///< a large map, the lesson's slider and one plot
};

struct Desk {
  Studio& studio;
  Host& host;
  Preferences& preferences;
  bool printing = false;  ///< the frame is to be saved as a picture, so it has no controls

  /// Follows up an attempt to change the document.
  void settle(const Refusal& refusal) const {
    if (!refusal.empty()) host.complain(scene::to_string(refusal.front()));
    studio.follow_document();
  }

  /// Lets `change` alter a copy of the scene, which then replaces it unless it is refused.
  template <class Change>
  void edit(const Change& change) const {
    scene::Scene edited = studio.scene();
    change(edited);
    settle(studio.document.edit(std::move(edited), ui::gesture_count()));
  }
};

}  // namespace sheetwave::app
