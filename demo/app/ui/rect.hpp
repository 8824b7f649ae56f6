// Rectangles in device pixels. Layout is done by cutting strips off them.
#pragma once

#include <imgui.h>

#include <algorithm>
#include <cmath>

namespace sheetwave::ui {

struct Rect {
  ImVec2 min{};
  ImVec2 max{};

  [[nodiscard]] static Rect around(ImVec2 centre, float half_width, float half_height) {
    return {centre - ImVec2(half_width, half_height), centre + ImVec2(half_width, half_height)};
  }

  [[nodiscard]] float width() const { return max.x - min.x; }
  [[nodiscard]] float height() const { return max.y - min.y; }
  [[nodiscard]] ImVec2 size() const { return max - min; }
  /// The point at these shares of the width and height, from the top left.
  [[nodiscard]] ImVec2 at(float across, float down) const {
    return min + size() * ImVec2(across, down);
  }
  [[nodiscard]] ImVec2 centre() const { return at(0.5F, 0.5F); }
  [[nodiscard]] bool contains(ImVec2 p) const {
    return p.x >= min.x && p.x < max.x && p.y >= min.y && p.y < max.y;
  }
  [[nodiscard]] bool overlaps(const Rect& other) const {
    return min.x < other.max.x && other.min.x < max.x && min.y < other.max.y && other.min.y < max.y;
  }
  [[nodiscard]] ImVec2 nearest(ImVec2 p) const {
    return {std::max(min.x, std::min(p.x, max.x)), std::max(min.y, std::min(p.y, max.y))};
  }
  [[nodiscard]] Rect inset(float x, float y) const {
    return {min + ImVec2(x, y), max - ImVec2(x, y)};
  }

  /// The strip of this height along its middle.
  [[nodiscard]] Rect middle(float wanted) const {
    const float top = std::round(centre().y - wanted / 2);
    return {{min.x, top}, {max.x, top + wanted}};
  }

  // Each returns a strip of whole pixels and keeps the rest.
  Rect cut_left(float amount) {
    const Rect strip{min, {min.x + std::round(amount), max.y}};
    min.x = strip.max.x;
    return strip;
  }
  Rect cut_right(float amount) {
    const Rect strip{{max.x - std::round(amount), min.y}, max};
    max.x = strip.min.x;
    return strip;
  }
  Rect cut_top(float amount) {
    const Rect strip{min, {max.x, min.y + std::round(amount)}};
    min.y = strip.max.y;
    return strip;
  }
  Rect cut_bottom(float amount) {
    const Rect strip{{min.x, max.y - std::round(amount)}, max};
    max.y = strip.min.y;
    return strip;
  }
};

}  // namespace sheetwave::ui
