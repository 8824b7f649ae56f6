// Every widget describes itself here. The page lays a real HTML element over each one, which gives
// screen readers and the keyboard all that the pointer has.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "ui/rect.hpp"

namespace sheetwave::ui {

enum class Role : std::uint8_t { button, toggle, slider, menu_item, figure, scroller };

struct Control {
  Role role = Role::button;
  std::string label{};
  Rect box{};
  std::string value{};  ///< a slider's reading, or more about a figure
  double level = 0;     ///< a slider's share of its travel; 1 if a toggle is on
  bool hinted = false;  ///< it shows only an icon, so its label should pop up under the pointer
  ImGuiID id = 0;       ///< set by describe()
};

/// What the keyboard or a screen reader asks of a control.
struct Action {
  enum class Kind : std::uint8_t { none, activate, nudge, focus, type };
  Kind kind = Kind::none;
  double amount = 0;   ///< of a nudge, as a share of the travel
  std::string text{};  ///< that was typed
};

/// Forgets the last frame's controls, and hands out the oldest action that is waiting.
void begin_controls();

/// Lists the control under the label's ImGui ID, and returns what is asked of it in this frame.
Action describe(Control control, const char* key = nullptr);

/// This frame's controls in reading order, with their boxes cut to what can be seen.
[[nodiscard]] std::span<const Control> controls();

void post(ImGuiID id, Action action);
[[nodiscard]] bool actions_waiting();

/// The uncut box of the control that has just been given the keyboard's focus; null if none has.
[[nodiscard]] const Rect* newly_focused();
/// Call when that control has been brought into view, so that nothing around it scrolls too.
void forget_focus();

/// Counts presses and actions. It stays the same all through a drag.
[[nodiscard]] int gesture_count();

}  // namespace sheetwave::ui
