#include "model/parameters.hpp"
#include "model/sandbox.hpp"
#include "views/grip.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// With more parts than this, their handles would hide the field. Their sliders remain.
constexpr std::size_t most_handled = 8;

struct Bench {
  const Desk& desk;
  const Lens& lens;
  Labels& labels;

  /// A handle at `at`, if that is on view. `move` makes the edit when the pointer has moved it.
  template <class Move>
  void handle(const std::string& label, Point at, const Move& move) const {
    const ImVec2 pixel = lens.to_screen(at);
    if (!lens.box.contains(pixel)) return;
    const auto to = grip(label, pixel, Knob::square, colour::accent, lens, labels);
    const ImVec2 moved = ImGui::GetIO().MouseDelta;
    if (to && (moved.x != 0 || moved.y != 0)) {
      desk.edit([&](scene::Scene& scene) { move(scene, *to); });
    }
  }

  /// The y at this share of the map's height.
  [[nodiscard]] double level(double share) const { return lens.y_axis().value(share); }

  /// A sheet clings to a face that it comes close to.
  [[nodiscard]] double clinging(double x) const {
    for (const Layer& layer : desk.studio.scene().layers) {
      for (const double face : {layer.from, layer.to}) {
        if (std::abs(x - face) < lens.metres(dp(6))) return face;
      }
    }
    return x;
  }

  void strip_edge(const std::string& label, std::size_t index, double side) const {
    const scene::Sheet& strip = desk.studio.scene().sheets[index];
    const double other = strip.center - side * strip.width / 2;
    handle(label, {strip.x, other + side * strip.width}, [&](scene::Scene& scene, Point to) {
      scene::Sheet& sheet = scene.sheets[index];
      const double width = std::max(side * (to.y - other), lens.metres(dp(2)));
      sheet.width = std::min(as_shown(width, scene::Dimension::length), sheet.period);
      sheet.center = as_shown(other + side * sheet.width / 2, scene::Dimension::length, 6);
    });
  }

  void sheet(std::size_t index) const {
    const scene::Sheet shown = desk.studio.scene().sheets[index];
    const std::string name = "Sheet " + std::to_string(index + 1);
    const bool patterned = shown.width != unbounded;
    if (shown.index_before != 1 || shown.index_after != 1) return;
    handle(name, {shown.x, patterned ? shown.center : level(0.85)},
           [&](scene::Scene& scene, Point to) {
             scene.sheets[index].x = clinging(to.x);
             if (patterned) scene.sheets[index].center = to.y;
           });
    if (!patterned) return;
    strip_edge(name + ", upper edge", index, 1);
    strip_edge(name + ", lower edge", index, -1);
  }

  void layer(std::size_t index) const {
    const double from = desk.studio.scene().layers[index].from;
    const double to = desk.studio.scene().layers[index].to;
    const std::string name = "Layer " + std::to_string(index + 1);
    const double thinnest = lens.metres(dp(1));
    handle(name + ", front face", {from, level(0.2)},
           [&](scene::Scene& scene, Point at) { move_front_face(scene, index, at.x); });
    handle(name + ", back face", {to, level(0.3)}, [&](scene::Scene& scene, Point at) {
      move_back_face(scene, index, std::max(at.x, from + thinnest));
    });
    if (!std::isfinite(to - from)) return;
    handle(name, {(from + to) / 2, level(0.72)}, [&](scene::Scene& scene, Point at) {
      move_layer(scene, index, as_shown(at.x - (to - from) / 2, scene::Dimension::length));
    });
  }
};

}  // namespace

void show_sample_handles(const Desk& desk, const Lens& lens, Labels& labels) {
  const Bench bench{desk, lens, labels};
  const scene::Scene& scene = desk.studio.scene();
  for (std::size_t i = 0; i < std::min(scene.sheets.size(), most_handled); ++i) bench.sheet(i);
  for (std::size_t i = 0; i < std::min(scene.layers.size(), most_handled); ++i) bench.layer(i);
}

}  // namespace sheetwave::app
