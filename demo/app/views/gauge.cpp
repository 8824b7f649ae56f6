#include <numbers>

#include "ui/paint.hpp"
#include "views/grip.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {

using namespace ui;

void show_gauge(Gauge& gauge, const Lens& lens, Labels& labels) {
  const Colour ink = colour::warning;
  const ImVec2 vertex = lens.to_screen(gauge.vertex);
  const auto handle = [&](const char* label, Point& point) {
    canvas().AddLine(vertex, lens.to_screen(point), ink, dp(1.5F));
    const ImVec2 at = lens.box.nearest(lens.to_screen(point));
    point = grip(label, at, Knob::square, ink, lens, labels).value_or(point);
    return Point{point.x - gauge.vertex.x, point.y - gauge.vertex.y};
  };
  if (!gauge.other_end) {
    const Point arm = handle("Ruler's end", gauge.end);
    handle("Ruler's start", gauge.vertex);
    labels.add_beside((vertex + lens.to_screen(gauge.end)) / 2,
                      "length " + with_prefix(std::hypot(arm.x, arm.y), "m"), ink);
    return;
  }
  const Point first = handle("Protractor's first arm", gauge.end);
  const Point second = handle("Protractor's second arm", *gauge.other_end);
  handle("Protractor's vertex", gauge.vertex);
  const double from = std::atan2(first.y, first.x);
  const double angle = std::remainder(std::atan2(second.y, second.x) - from, 2 * std::numbers::pi);
  canvas().PathArcTo(vertex, dp(30), static_cast<float>(-from), static_cast<float>(-from - angle));
  canvas().PathStroke(ink, 0, dp(1));
  labels.add_beside(vertex, "angle " + fixed(std::abs(angle) * 180 / std::numbers::pi, 1) + "°",
                    ink);
}

}  // namespace sheetwave::app
