#pragma once

#include <algorithm>

#include "sheetwave/problem.hpp"
#include "ui/numbers.hpp"
#include "ui/rect.hpp"

namespace sheetwave::app {

/// Takes the plane of the scene to one map on screen, and back.
struct Lens {
  ui::Rect box{};
  Region region{};

  [[nodiscard]] ui::Ruler x_axis() const { return axis(region.low.x, region.high.x); }
  [[nodiscard]] ui::Ruler y_axis() const { return axis(region.low.y, region.high.y); }

  [[nodiscard]] ImVec2 to_screen(Point point) const {
    return box.at(x_axis().share(point.x), 1 - y_axis().share(point.y));
  }
  [[nodiscard]] Point to_scene(ImVec2 pixel) const {
    const ImVec2 share = (pixel - box.min) / box.size();
    return {x_axis().value(share.x), y_axis().value(1 - share.y)};
  }
  /// The length of this many pixels, in m.
  [[nodiscard]] double metres(float pixels) const {
    return (region.high.x - region.low.x) * pixels / box.width();
  }
  /// Both axes take the same unit.
  [[nodiscard]] ui::Ruler axis(double low, double high) const {
    const double size = std::max({-region.low.x, region.high.x, -region.low.y, region.high.y});
    return {.low = low, .high = high, .unit = "m", .size = size};
  }
};

}  // namespace sheetwave::app
