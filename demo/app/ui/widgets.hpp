// Buttons, choices, sliders and menus. Each is drawn in a given box, and describes itself.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "ui/controls.hpp"
#include "ui/icons.hpp"
#include "ui/paint.hpp"

namespace sheetwave::ui {

enum class Look : std::uint8_t { quiet, filled, primary };

struct Button {
  std::string label{};      ///< its name to a screen reader
  std::string_view text{};  ///< what it shows
  Icon icon = Icon::none;
  Look look = Look::quiet;
  std::optional<bool> on{};   ///< makes it a toggle
  const char* key = nullptr;  ///< its identity, if the label changes
};

/// True when pressed.
bool button(const Rect& box, const Button& spec);

using Options = std::span<const std::string_view>;

/// Options side by side in a trough, or one above the other if `box` is too narrow for that.
/// Returns true if `chosen` was changed.
bool segments(const Rect& box, std::string_view label, Options options, int& chosen);
[[nodiscard]] float segments_width(Options options);

struct Slide {
  std::optional<double> level{};  ///< where it was moved to
  Action action{};
};

/// A track whose `level` goes from 0 to 1. It is filled from `origin`, and notched at `marks`.
Slide slider(const Rect& box, const Control& spec, double origin = 0,
             std::span<const double> marks = {});

/// A list that opens under a button, and closes on a choice, on Escape or on a click outside.
class Menu {
 public:
  struct Item {
    std::string label{};
    std::string note{};  ///< before the label
    bool current = false;
    bool heading = false;  ///< of the items that follow; it cannot be chosen
  };

  static void open(const char* key) { ImGui::OpenPopup(key); }
  /// Returns the index of the item that was chosen in this frame.
  static std::optional<int> show(const char* key, const Rect& under, std::span<const Item> items,
                                 float width);
  [[nodiscard]] static bool gliding();
};

/// A button that shows the chosen option, and opens a menu of all. Returns true if one was picked.
bool drop_down(const Rect& box, const std::string& label, Options options, int& chosen,
               Font font = Font::body);

}  // namespace sheetwave::ui
