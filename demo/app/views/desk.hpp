// What every view works with.
#pragma once

#include <utility>

#include "host.hpp"
#include "model/studio.hpp"

namespace sheetwave::app {

struct Desk {
  Studio& studio;
  Host& host;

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
    settle(studio.document.edit(std::move(edited)));
  }
};

}  // namespace sheetwave::app
