#include <numbers>
#include <optional>

#include "model/parameters.hpp"
#include "ui/controls.hpp"
#include "ui/paint.hpp"
#include "ui/pointer.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

struct Grip {
  bool active = false;  ///< hovered or held
  std::optional<ImVec2> dragged_to{};
};

Grip grip(const std::string& label, ImVec2 at, const Lens& lens) {
  const float reach = dp(ImGui::GetIO().MouseSource == ImGuiMouseSource_Mouse ? 12 : 20);
  const Rect box = Rect::around(at, reach, reach);
  const Touch touch = sense(label.c_str(), box);
  describe({.role = Role::figure, .label = label, .box = box});
  Grip result{touch.hovered || touch.held};
  if (result.active) ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeAll);
  if (touch.held && ImGui::IsMouseDragging(0, dp(2))) {
    result.dragged_to = lens.box.inset(dp(6), dp(6)).nearest(ImGui::GetMousePos());
  }
  return result;
}

void draw_knob(ImVec2 at, Colour ink, bool active) {
  if (active) canvas().AddCircleFilled(at, dp(13), colour::faded(ink, 0.3F));
  canvas().AddCircleFilled(at, dp(7), colour::faded(colour::page, 0.85F));
  canvas().AddCircleFilled(at, dp(5), ink);
}

/// The dragged place in round numbers, clear of the sheet, and on the axis if it is close.
Point dropped_at(ImVec2 pixel, const Lens& lens) {
  const Point point = lens.to_scene(pixel);
  const double gap = lens.metres(dp(4));
  const double x = std::copysign(std::max(std::abs(point.x), gap), point.x);
  return {as_shown(x, scene::Dimension::length),
          std::abs(point.y) < gap ? 0 : as_shown(point.y, scene::Dimension::length)};
}

bool same(Point a, Point b) { return a.x == b.x && a.y == b.y; }

void show_line_source(const Desk& desk, const Lens& lens, std::size_t index, bool named) {
  const Point position = desk.studio.scene().sources[index].position;
  const ImVec2 at = lens.box.nearest(lens.to_screen(position));
  const Grip held = grip("Source", at, lens);
  draw_knob(at, colour::bright, held.active);
  canvas().AddCircleFilled(at, dp(2), colour::page);
  if (named) tag(at - ImVec2(0, dp(20)), "source", colour::bright, lens.box);
  if (!held.dragged_to) return;
  const Point moved = dropped_at(*held.dragged_to, lens);
  if (!same(moved, position))
    desk.edit([&](auto& scene) { scene.sources[index].position = moved; });
}

/// A wave's handle is the tail of an arrow that points at where it meets the sheet.
void show_wave_source(const Desk& desk, const Lens& lens, std::size_t index, bool named) {
  const Source& source = desk.studio.scene().sources[index];
  const ImVec2 target = lens.to_screen({0, source.offset});
  const auto angle = static_cast<float>(source.angle);
  const ImVec2 way{std::cos(angle), -std::sin(angle)};
  const float length = std::min(target.x - lens.box.min.x, lens.box.height() / 2) - dp(24);
  const ImVec2 at = lens.box.inset(dp(12), dp(12)).nearest(target - way * length);
  const Grip held = grip("Source", at, lens);
  arrow(at, at + way * dp(30), colour::bright, dp(1.8F));
  draw_knob(at, colour::bright, held.active);
  if (named)
    tag(at + ImVec2(dp(6), dp(way.y > 0.3F ? -22 : 22)), "source", colour::bright, lens.box);
  if (!held.dragged_to) return;

  constexpr double degree = std::numbers::pi / 180;
  const ImVec2 pull = target - *held.dragged_to;
  const double turned =
      as_shown(degree * std::clamp(std::round(std::atan2(-pull.y, pull.x) / degree), -80.0, 80.0),
               scene::Dimension::angle);
  if (turned != source.angle) desk.edit([&](auto& scene) { scene.sources[index].angle = turned; });
}

void show_probe(const Desk& desk, const Lens& lens, std::size_t index) {
  const scene::Probe& probe = desk.studio.scene().probes[index];
  const ImVec2 at = lens.box.nearest(lens.to_screen(probe.position));
  const Grip held = grip("Probe " + probe.name, at, lens);
  draw_knob(at, colour::series[index], held.active);
  if (held.active) tag(at - ImVec2(0, dp(26)), probe.name, colour::series[index], lens.box);
  if (!held.dragged_to) return;
  const Point moved = dropped_at(*held.dragged_to, lens);
  if (!same(moved, probe.position)) {
    desk.edit([&](auto& scene) { scene.probes[index].position = moved; });
  }
}

}  // namespace

void show_handles(const Desk& desk, const Lens& lens, bool named) {
  const scene::Scene& scene = desk.studio.scene();
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    ImGui::PushID(static_cast<int>(index));
    const bool line = scene.sources[index].kind == SourceKind::line;
    (line ? show_line_source : show_wave_source)(desk, lens, index, named && index == 0);
    ImGui::PopID();
  }
  for (std::size_t index = 0; index < std::min(scene.probes.size(), max_live_probes); ++index) {
    show_probe(desk, lens, index);
  }
  if (points_at(lens.box) && !ImGui::IsAnyItemHovered() && ImGui::IsMouseDoubleClicked(0)) {
    desk.edit([&](auto& edited) { add_probe(edited, dropped_at(ImGui::GetMousePos(), lens)); });
  }
}

}  // namespace sheetwave::app
