#pragma once

#include "views/desk.hpp"

namespace sheetwave::app {

/// The choice of field, of maps and of a gauge, which change the picture but not the scene. Cuts
/// them off the top of `column`.
void show_view_settings(const Desk& desk, ui::Rect& column);

}  // namespace sheetwave::app
