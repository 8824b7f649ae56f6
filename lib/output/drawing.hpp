// The few SVG elements that plots are made of. Lengths are in pixels, with y downwards.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "sheetwave/source.hpp"

namespace sheetwave::output {

class Drawing {
 public:
  /// `attributes` is SVG of our own. `words` may be anything, and stays text.
  void text(Point at, std::string_view words, std::string_view attributes = {});
  /// A point that is not a number leaves a gap.
  void line(std::span<const Point> points, std::string_view attributes);
  void line(Point from, Point to, std::string_view attributes);
  void circle(Point centre, double radius, std::string_view attributes);

  [[nodiscard]] std::string finish(Point size, std::string_view title) const;

 private:
  std::string body_;
};

/// The coordinates as an attribute takes them: "12.5 40".
[[nodiscard]] std::string coordinates(Point point);

}  // namespace sheetwave::output
