#include <algorithm>

#include "model/form.hpp"
#include "model/sandbox.hpp"

namespace sheetwave::app {
namespace {

using scene::Dimension;

/// Strips that share a period keep sharing it, and each keeps the part of it that it covers.
void set_period(scene::Scene& scene, double before, double period) {
  for (scene::Sheet& sheet : scene.sheets) {
    if (sheet.period != before) continue;
    sheet.period = period;
    sheet.width = as_shown(sheet.width * period / before, Dimension::length, 6);
    sheet.center = as_shown(sheet.center * period / before, Dimension::length, 6);
  }
}

Group sheet_parameters(scene::Scene& scene, std::size_t index, const Region& view,
                       double frequency) {
  scene::Sheet& sheet = scene.sheets[index];
  Form form{{"Sheet"}};
  form.choice("Material", material_of(sheet), {sheet_materials.begin(), sheet_materials.end()},
              [&sheet, frequency](int material) { set_material(sheet, material, frequency); });
  if (sheet.width != unbounded && sheet.period != unbounded) {
    form.group.title = "Grating";
    form.quantity("Period", sheet.period, Dimension::length,
                  {sheet.period / 3, sheet.period * 3, true},
                  [&scene, &sheet](double period) { set_period(scene, sheet.period, period); });
    form.linear("Width", sheet.width, Dimension::length, sheet.period / 50, sheet.period);
  } else if (sheet.width != unbounded) {
    form.group.title = "Strip";
    form.around("Width", sheet.width, Dimension::length, 4);
  }
  if (sheet.index_before == 1 && sheet.index_after == 1) {
    form.linear("x", sheet.x, Dimension::length, view.low.x, view.high.x);
  }
  if (sheet.width != unbounded) {
    form.linear("y", sheet.center, Dimension::length, view.low.y, view.high.y);
  } else if (scene.sheets.size() == 1 && scene.layers.empty() && sheet.x == 0) {
    form.linear("Index before", sheet.index_before, Dimension::number, 1, 4);
    form.linear("Index after", sheet.index_after, Dimension::number, 1, 4);
  }
  form.group.remove = [&scene, index] { scene.sheets.erase(scene.sheets.begin() + index); };
  return form.group;
}

const char* role_of(const Layer& layer) {
  if (layer.from == -unbounded) return "Front medium";
  if (layer.to != unbounded) return "Layer";
  return layer.conductivity == unbounded ? "Mirror" : "Substrate";
}

Group layer_parameters(scene::Scene& scene, std::size_t index, const Region& view,
                       double frequency) {
  scene::Layer& layer = scene.layers[index];
  Form form{{role_of(layer)}};
  form.choice("Material", material_of(layer), {layer_materials.begin(), layer_materials.end()},
              [&layer](int material) { set_material(layer, material); });
  if (layer.conductivity != unbounded) {
    const double refractive = std::sqrt(layer.permittivity);
    form.quantity("Index", refractive, Dimension::number, {1, std::max(4.0, refractive)},
                  [&layer](double to) { layer.permittivity = to * std::abs(to); });
  }
  if (const double thickness = layer.to - layer.from; std::isfinite(thickness)) {
    form.quantity(
        "Thickness", thickness, Dimension::length, {thickness / 5, thickness * 5, true},
        [&scene, &layer, index](double to) { move_back_face(scene, index, layer.from + to); });
  }
  if (layer.from != -unbounded) {
    form.quantity("x", layer.from, Dimension::length, {view.low.x, view.high.x},
                  [&scene, index](double to) { move_layer(scene, index, to); });
  }
  form.advanced = true;
  if (layer.from != -unbounded) {
    form.around("Conductivity", layer.conductivity, Dimension::conductivity, 30,
                frequency / (speed_of_light * vacuum_impedance));
  }
  if (layer.loss_tangent > 0)
    form.around("Loss tangent", layer.loss_tangent, Dimension::number, 10);
  for (Oscillator& term : layer.oscillators) {
    const std::string number = std::to_string(&term - layer.oscillators.data() + 1);
    form.around("Plasma " + number, term.plasma, Dimension::frequency, 3, frequency);
    form.around("Resonance " + number, term.resonance, Dimension::frequency, 2, frequency);
    form.around("Damping " + number, term.damping, Dimension::rate, 30, frequency / 2);
  }
  form.group.remove = [&scene, index] { scene.layers.erase(scene.layers.begin() + index); };
  return form.group;
}

}  // namespace

std::vector<Group> sample_parameters(scene::Scene& scene, const Region& view, double frequency) {
  std::vector<Group> groups;
  for (std::size_t index = 0; index < scene.sheets.size(); ++index) {
    groups.push_back(sheet_parameters(scene, index, view, frequency));
    for (scene::Term& term : scene.sheets[index].terms) {
      groups.push_back(term_parameters(term, frequency));
    }
  }
  for (std::size_t index = 0; index < scene.layers.size(); ++index) {
    groups.push_back(layer_parameters(scene, index, view, frequency));
  }
  return groups;
}

}  // namespace sheetwave::app
