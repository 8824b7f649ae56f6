// Presses, drags and scrolling, alike for a mouse and a finger.
#pragma once

#include <functional>

#include "ui/rect.hpp"

namespace sheetwave::ui {

struct Touch {
  bool hovered = false;
  bool held = false;
  bool clicked = false;  ///< released inside, and not after scrolling
};

/// Call at the start of every frame.
void begin_pointer();

/// What the pointer does to `box`. Where boxes overlap, the first to ask has it.
Touch sense(const char* key, const Rect& box);

/// For a held slider: true once the gesture is surely a slide, which then cannot become a scroll.
[[nodiscard]] bool slides();

/// True while the pointer is over `box`, and nothing else has it.
[[nodiscard]] bool points_at(const Rect& box);

/// A column that scrolls by wheel, finger, scroll bar and keyboard focus.
class Scroller {
 public:
  /// `content` cuts what it draws off the top of the rectangle that it is given.
  void show(const char* label, const Rect& window, const std::function<void(Rect&)>& content);
  void rewind() { offset_ = speed_ = 0; }
  [[nodiscard]] bool gliding() const { return speed_ != 0; }

 private:
  void follow_finger(const Rect& window);
  void show_bar(const Rect& window);

  float offset_ = 0;
  float speed_ = 0;  ///< pixels a second
  float content_height_ = 0;
};

}  // namespace sheetwave::ui
