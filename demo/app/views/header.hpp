// The bar along the top: the choice of lesson, and what can be done with a scene as a whole.
#pragma once

#include "views/desk.hpp"

namespace sheetwave::app {

/// The choice of lesson starts at `indent` pixels, if there is room for a name before it.
void show_header(const Desk& desk, ui::Rect bar, float indent);

}  // namespace sheetwave::app
