// From signed values to colours: blue below zero, orange above, and the page's own shade at zero.
#pragma once

#include <span>
#include <vector>

#include "ui/theme.hpp"

namespace sheetwave::ui {

/// The colour of a level between −1 and 1. Lightness changes alike on both sides, and the two hues
/// lie on the axis that red-green colour blindness leaves intact.
[[nodiscard]] Colour diverging(float level);

/// A grid of values as a texture, smoothly enlarged.
class Picture {
 public:
  /// `values` are [row · columns + column], with rows upwards. Each is multiplied by `gain` to give
  /// its level.
  void paint(std::span<const float> values, int columns, int rows, float gain);
  void show(const Rect& box) const;
  /// Call when the graphics context has been lost, and the texture with it.
  void forget_texture() { texture_ = 0; }

 private:
  unsigned texture_ = 0;
  std::vector<float> widened_;
  std::vector<Colour> pixels_;
};

}  // namespace sheetwave::ui
