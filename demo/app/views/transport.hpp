// Play, pause, step, scrub, speed and loop.
#pragma once

#include "model/playhead.hpp"
#include "ui/rect.hpp"

namespace sheetwave::app {

/// Returns true while the user holds the time slider, when time must not move by itself.
bool show_transport(Playhead& playhead, ui::Rect bar);

}  // namespace sheetwave::app
