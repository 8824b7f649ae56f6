#include <numbers>

#include "model/parameters.hpp"
#include "model/sample.hpp"
#include "model/sandbox.hpp"
#include "ui/paint.hpp"
#include "ui/pointer.hpp"
#include "views/grip.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// The nearest place that is on no sheet and in no mirror.
Point in_the_open(Point point, const Studio& studio, const Lens& lens) {
  const double gap = lens.metres(dp(4));
  const auto avoid = [&](double from, double to) {
    if (point.x <= from - gap || point.x >= to + gap) return;
    const double x = point.x - from < to - point.x ? from - gap : to + gap;
    point.x = as_shown(x, scene::Dimension::length, 4);
  };
  for (const scene::Sheet& sheet : studio.scene().sheets) avoid(sheet.x, sheet.x);
  for (const Layer& layer : studio.scene().layers) {
    if (layer.conductivity == unbounded) avoid(layer.from, layer.to);
  }
  return point;
}

/// Returns where the handle is on screen. `place` finds its point in a scene.
template <class Place>
ImVec2 show_point(const Desk& desk, const Lens& lens, Labels& labels, const std::string& label,
                  Colour ink, const Place& place) {
  const Point position = place(desk.studio.scene());
  const ImVec2 at = lens.box.nearest(lens.to_screen(position));
  if (const auto dragged = grip(label, at, Knob::round, ink, lens, labels)) {
    const Point moved = in_the_open(*dragged, desk.studio, lens);
    if (moved.x != position.x || moved.y != position.y) {
      desk.edit([&](scene::Scene& scene) { place(scene) = moved; });
    }
  }
  return at;
}

void show_line_source(const Desk& desk, const Lens& lens, Labels& labels, std::size_t index) {
  const ImVec2 at = show_point(desk, lens, labels, "Source", colour::bright,
                               [&](auto& scene) -> auto& { return scene.sources[index].position; });
  canvas().AddCircleFilled(at, dp(2), colour::page);
  labels.add_beside(at, "source", colour::bright);
}

/// As far from `aim` as the map allows, but clear of the probes if that can be.
ImVec2 tail_of_arrow(const scene::Scene& scene, const Lens& lens, ImVec2 aim, ImVec2 way) {
  const auto tail = [&](float length) {
    return lens.box.inset(dp(12), dp(12)).nearest(aim - way * length);
  };
  const float longest =
      std::min((aim.x - lens.box.min.x - dp(14)) / way.x,
               (lens.box.height() / 2 - dp(36)) / std::max(std::abs(way.y), 0.01F));
  for (float length = longest; length > dp(36); length -= dp(8)) {
    const ImVec2 middle = tail(length) + way * dp(10);
    const auto in_the_way = [&](const scene::Probe& probe) {
      const ImVec2 gap = lens.to_screen(probe.position) - middle;
      return std::hypot(gap.x, gap.y) < dp(30);
    };
    if (std::none_of(scene.probes.begin(), scene.probes.end(), in_the_way)) return tail(length);
  }
  return tail(longest);
}

/// A wave's handle is the tail of an arrow that points at where it crosses x = 0.
void show_wave_source(const Desk& desk, const Lens& lens, Labels& labels, std::size_t index) {
  constexpr double degree = std::numbers::pi / 180;
  const double angle = desk.studio.scene().sources[index].angle;
  const ImVec2 aim = lens.to_screen({0, desk.studio.scene().sources[index].offset});
  const ImVec2 way{static_cast<float>(std::cos(angle)), static_cast<float>(-std::sin(angle))};
  const ImVec2 at = tail_of_arrow(desk.studio.scene(), lens, aim, way);
  arrow(at, at + way * dp(30), colour::bright, dp(1.8F));
  labels.keep_clear(Rect::around(at + way * dp(24), dp(7), dp(7)));
  labels.add_beside(at, angle == 0 ? "source" : "source, " + in_degrees(angle, 1), colour::bright);
  if (!grip("Source", at, Knob::round, colour::bright, lens, labels)) return;

  const ImVec2 pull = aim - ImGui::GetMousePos();
  const double turned =
      as_shown(degree * std::clamp(std::round(std::atan2(-pull.y, pull.x) / degree), -80.0, 80.0),
               scene::Dimension::angle);
  if (turned != angle) desk.edit([&](auto& scene) { scene.sources[index].angle = turned; });
}

}  // namespace

void show_handles(const Desk& desk, const Lens& lens, Labels& labels) {
  const scene::Scene& scene = desk.studio.scene();
  for (std::size_t index = 0; index < std::min(scene.probes.size(), max_live_probes); ++index) {
    const std::string name = scene.probes[index].name;
    const ImVec2 at = show_point(desk, lens, labels, "Probe " + name, colour::series[index],
                                 [&](auto& one) -> auto& { return one.probes[index].position; });
    // A probe called "reflected" must not pass for the name of the wave that it stands in.
    const std::string quoted = (lens.box.width() < dp(220) ? "“" : "probe “") + name + "”";
    labels.add_beside(at, name.starts_with("probe") ? name : quoted, colour::series[index]);
  }
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    ImGui::PushID(static_cast<int>(index));
    const bool line = scene.sources[index].kind == SourceKind::line;
    (line ? show_line_source : show_wave_source)(desk, lens, labels, index);
    ImGui::PopID();
  }
  if (points_at(lens.box) && !ImGui::IsAnyItemHovered() && ImGui::IsMouseDoubleClicked(0)) {
    const Point place = in_the_open(pointed_at(lens), desk.studio, lens);
    desk.edit([&](auto& edited) { add_probe(edited, place); });
  }
}

}  // namespace sheetwave::app
