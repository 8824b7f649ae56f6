// Icons, drawn as strokes so that they are sharp at any scale.
#pragma once

#include <cstdint>

#include "ui/theme.hpp"

namespace sheetwave::ui {

enum class Icon : std::uint8_t {
  none,
  play,
  pause,
  step_back,
  step_forward,
  loop,
  previous,
  next,
  open_list,
  add,
  remove,
  more,
  large_type,
  link,
  plot,
  undo,
  present,
  logo,
};

/// About 16 dp across.
void draw_icon(Icon icon, ImVec2 centre, Colour ink);

}  // namespace sheetwave::ui
