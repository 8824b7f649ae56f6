// Text and simple shapes, on the current window's draw list.
#pragma once

#include <string>
#include <string_view>

#include "ui/theme.hpp"

namespace sheetwave::ui {

struct Type {
  Font font = Font::body;
  Colour colour = colour::prose;
};

[[nodiscard]] inline Type caption() { return {Font::small, colour::muted}; }

/// Which point of a text's box is placed, as shares of its width and height.
namespace anchor {
inline constexpr ImVec2 left{0, 0.5F};
inline constexpr ImVec2 centre{0.5F, 0.5F};
inline constexpr ImVec2 right{1, 0.5F};
inline constexpr ImVec2 top{0.5F, 0};
}  // namespace anchor

[[nodiscard]] inline ImDrawList& canvas() { return *ImGui::GetWindowDrawList(); }

[[nodiscard]] float text_width(std::string_view words, Font font);

void text(ImVec2 at, std::string_view words, Type type = {}, ImVec2 anchor = anchor::left);

/// One line in `box`, cut short with an ellipsis if need be.
void text_in(const Rect& box, std::string_view words, Type type = {}, ImVec2 anchor = anchor::left);

/// Wraps the words to the width of `area`, and cuts their lines off its top.
void paragraph(Rect& area, std::string_view words, Type type = {});
[[nodiscard]] float paragraph_height(float width, std::string_view words, Font font);

/// Centred on `at`, and read from the bottom up.
void upright_text(ImVec2 at, std::string_view words, Type type);

void fill(const Rect& box, Colour paint, float rounding = 0);
void dashed_line(ImVec2 from, ImVec2 to, Colour ink, float thickness);
void arrow(ImVec2 from, ImVec2 to, Colour ink, float thickness);

/// Confines painting and the pointer to a rectangle while it lives.
class Clip {
 public:
  explicit Clip(const Rect& box) { ImGui::PushClipRect(box.min, box.max, true); }
  Clip(const Clip&) = delete;
  Clip& operator=(const Clip&) = delete;
  ~Clip() { ImGui::PopClipRect(); }
};

}  // namespace sheetwave::ui
