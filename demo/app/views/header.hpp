// The bar along the top: the choice of lesson, and what can be done with a scene as a whole.
#pragma once

#include "views/desk.hpp"

namespace sheetwave::app {

/// `figure` is the part of the screen that an exported picture shows.
void show_header(const Desk& desk, ui::Rect bar, const ui::Rect& figure, bool& large_type);

}  // namespace sheetwave::app
