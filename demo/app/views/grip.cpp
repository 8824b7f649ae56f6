#include "views/grip.hpp"

#include "model/parameters.hpp"
#include "ui/controls.hpp"
#include "ui/paint.hpp"
#include "ui/pointer.hpp"

namespace sheetwave::app {

using namespace ui;

std::optional<Point> grip(const std::string& label, ImVec2 at, Knob knob, Colour ink,
                          const Lens& lens, Labels& labels) {
  const Rect box = Rect::around(at, target(24) / 2, target(24) / 2);
  const Touch touch = sense(label.c_str(), box);
  describe({.role = Role::figure, .label = label, .box = box});
  labels.keep_clear(Rect::around(at, dp(9), dp(9)));
  if (touch.hovered || touch.held) {
    ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
    canvas().AddCircleFilled(at, dp(13), colour::faded(ink, 0.3F));
  }
  if (knob == Knob::round) {
    canvas().AddCircleFilled(at, dp(7), colour::faded(colour::page, 0.85F));
    canvas().AddCircleFilled(at, dp(5), ink);
  } else {
    fill(Rect::around(at, dp(6), dp(6)), colour::faded(colour::page, 0.85F), dp(2));
    fill(Rect::around(at, dp(4), dp(4)), ink, dp(1));
  }
  if (!touch.held || !ImGui::IsMouseDragging(0, dp(2))) return {};
  return pointed_at(lens);
}

Point pointed_at(const Lens& lens) {
  const Point point = lens.to_scene(lens.box.inset(dp(6), dp(6)).nearest(ImGui::GetMousePos()));
  const auto tidy = [&](double length) {
    return std::abs(length) < lens.metres(dp(4)) ? 0 : as_shown(length, scene::Dimension::length);
  };
  return {tidy(point.x), tidy(point.y)};
}

}  // namespace sheetwave::app
