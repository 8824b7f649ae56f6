#include "model/sandbox.hpp"

#include <algorithm>
#include <cmath>

#include "model/parameters.hpp"
#include "model/pulse_band.hpp"
#include "model/recipe.hpp"
#include "model/sample.hpp"

namespace sheetwave::app {
namespace {

using scene::Dimension;

constexpr std::size_t max_sheets = 16;
constexpr std::size_t max_layers = 64;
constexpr std::size_t max_added_sources = 4;

enum SheetMaterial : std::uint8_t { film, metal, graphene, phosphorus, huygens };

struct Medium {
  double index;
  double conductivity;  ///< S/m
};

/// In the order of layer_materials.
constexpr std::array<Medium, layer_materials.size()> media{{{1, 0},
                                                            {1.43, 0},
                                                            {1.5, 0},
                                                            {2.1, 0},
                                                            {2.38, 0},
                                                            {3.42, 0},
                                                            {4, 0},
                                                            {1, 5.8e7},
                                                            {1, unbounded}}};
constexpr int glass = 2;
constexpr int silicon = 5;
constexpr int perfect_metal = 8;

double rounded(double length) { return as_shown(length, Dimension::length); }

/// A sheet's two indices become layers, since a scene cannot have both.
void spell_out_media(scene::Scene& scene) {
  if (!scene.layers.empty()) return;
  const scene::Job job = scene.job();
  for (const Layer& layer : media_of(job.problem)) scene.layers.push_back({layer});
  for (scene::Sheet& sheet : scene.sheets) sheet.index_before = sheet.index_after = 1;
}

/// The layer that reaches to +∞; null if none does.
template <class Scene>
auto* substrate_of(Scene& scene) {
  const auto found = std::find_if(scene.layers.begin(), scene.layers.end(),
                                  [](const Layer& layer) { return layer.to == unbounded; });
  return found == scene.layers.end() ? nullptr : &*found;
}

bool has_sheet_at(const scene::Scene& scene, double x) {
  return std::any_of(scene.sheets.begin(), scene.sheets.end(),
                     [&](const scene::Sheet& sheet) { return sheet.x == x; });
}

void add_sheet(scene::Scene& scene, Part part, double frequency) {
  const double wavelength = speed_of_light / frequency;
  scene::Sheet sheet{.x = planes_of(scene.job().problem).low};
  const scene::Layer* last = substrate_of(scene);
  if (has_sheet_at(scene, sheet.x) ||
      (last && last->conductivity == unbounded && last->from == sheet.x)) {
    sheet.x = rounded(sheet.x - wavelength / 4);
  }
  if (part == Part::strip) sheet.width = rounded(2 * wavelength);
  if (part == Part::grating) {
    sheet.period = rounded(1.6 * wavelength);
    for (const scene::Sheet& other : scene.sheets) {
      if (other.period != unbounded) sheet.period = other.period;
    }
    sheet.width = sheet.period / 2;
  }
  set_material(sheet, part == Part::sheet ? film : metal, frequency);
  scene.sheets.push_back(sheet);
}

/// A layer goes behind the rest, and pushes a substrate back.
void add_layer(scene::Scene& scene, Part part, double wavelength) {
  scene::Layer* last = substrate_of(scene);
  scene::Layer layer{{.from = last ? last->from : planes_of(scene.job().problem).high}};
  if (part == Part::layer) {
    layer.to = rounded(layer.from + wavelength / 2);
    if (last) last->from = layer.to;
    set_material(layer, glass);
  } else if (part == Part::mirror) {
    if (last || has_sheet_at(scene, layer.from)) layer.from = rounded(layer.from + wavelength / 4);
    if (last) last->to = layer.from;
    set_material(layer, perfect_metal);
  } else {
    set_material(layer, silicon);
  }
  scene.layers.push_back(layer);
}

/// A place that earlier probes and sources are unlikely to have, in front of the sample.
Point free_place(const scene::Scene& scene) {
  const Region view = region_of(scene);
  const double front = planes_of(scene.job().problem).low;
  const auto turn = static_cast<double>(scene.probes.size() + scene.sources.size());
  return {rounded(front + (view.low.x - front) * (0.5 + 0.25 * std::cos(2.4 * turn))),
          rounded((view.low.y + view.high.y) / 2 +
                  0.3 * (view.high.y - view.low.y) * std::sin(2.4 * turn))};
}

/// Nothing can be measured inside a mirror.
void rescue_probes(scene::Scene& scene) {
  const scene::Layer* last = substrate_of(scene);
  if (!last || last->conductivity != unbounded) return;
  for (scene::Probe& probe : scene.probes) {
    if (probe.position.x < last->from) continue;
    probe.position = free_place(scene);
    probe.position.y +=
        rounded(probe.position.x / 8 * static_cast<double>(&probe - scene.probes.data()));
  }
}

void add_source(scene::Scene& scene) {
  scene::Source source = scene.sources.front();
  source.position = free_place(scene);
  if (source.kind != SourceKind::line) {
    source.position = {};
    source.angle = as_shown(0.5 * static_cast<double>(scene.sources.size()) - 1, Dimension::angle);
  }
  scene.sources.push_back(source);
}

void make_dual(std::vector<Component>& components, bool keep) {
  const std::vector<Component> before = components;
  const auto listed = [&](Component one) {
    return std::count(before.begin(), before.end(), one) > 0;
  };
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (listed(dual(before[i]))) continue;
    if (keep) components.push_back(dual(before[i]));
    if (!keep) components[i] = dual(before[i]);
  }
}

}  // namespace

scene::Scene empty_scene(double frequency, double cycles) {
  const auto time = [&](double periods) {
    return as_shown(periods / frequency, Dimension::time, 2);
  };
  const auto length = [&](double wavelengths) {
    return as_shown(wavelengths * speed_of_light / frequency, Dimension::length, 2);
  };
  scene::Scene scene{.title = "Sandbox"};
  scene.sources = {
      {{.kind = SourceKind::plane, .pulse = {Shape::gaussian, time(cycles), frequency}}}};
  scene.probes = {{"front", {-length(2), 0}, Field::total, {Component::ez}},
                  {"back", {length(2), 0}, Field::total, {Component::ez}}};
  scene.run = {-time(3 + 2.7 * cycles), time(6.3 + 3 * cycles), time(0.03)};
  scene.view.region = {{-length(3), -length(2.5)}, {length(3), length(2.5)}};
  return scene;
}

bool can_add(const scene::Scene& scene, Part part) {
  const scene::Layer* last = substrate_of(scene);
  const bool room = scene.layers.size() < max_layers;
  switch (part) {
    case Part::layer: return room;
    case Part::substrate:
      return room && last == nullptr && (scene.sheets.empty() || scene.sheets[0].index_after == 1);
    case Part::mirror: return room && (last == nullptr || last->conductivity != unbounded);
    case Part::source: return scene.sources.size() < max_added_sources;
    case Part::probe: return scene.probes.size() < max_live_probes;
    default: return scene.sheets.size() < max_sheets;
  }
}

void add_part(scene::Scene& scene, Part part) {
  const double frequency = main_frequency_of(scene.job().problem);
  if (part == Part::probe) {
    add_probe(scene, free_place(scene));
  } else if (part == Part::source) {
    add_source(scene);
  } else {
    spell_out_media(scene);
    if (part <= Part::grating) add_sheet(scene, part, frequency);
    if (part > Part::grating) add_layer(scene, part, speed_of_light / frequency);
    rescue_probes(scene);
  }
}

void add_probe(scene::Scene& scene, Point position) {
  if (!can_add(scene, Part::probe)) return;
  const auto taken = [&](const std::string& name) {
    return std::any_of(scene.probes.begin(), scene.probes.end(),
                       [&](const scene::Probe& probe) { return probe.name == name; });
  };
  std::size_t number = scene.probes.size() + 1;
  while (taken("probe " + std::to_string(number))) ++number;
  scene::Probe probe{.name = "probe " + std::to_string(number), .position = position};
  if (!scene.probes.empty()) probe.components = scene.probes.front().components;
  scene.probes.push_back(std::move(probe));
}

int material_of(const scene::Sheet& sheet) {
  if (sheet.terms.empty()) return -1;
  const Model& model = sheet.terms.front().model;
  if (sheet.terms.size() > 1) {
    const auto* first = std::get_if<Lorentz>(&model);
    const auto* last = std::get_if<Lorentz>(&sheet.terms.back().model);
    const bool pair = first != nullptr && last != nullptr &&
                      first->component.current <= Channel::electric_z &&
                      last->component.current > Channel::electric_z;
    return pair ? huygens : -1;
  }
  if (const auto* resistive = std::get_if<Resistive>(&model)) {
    return resistive->resistance == 0 ? metal : film;
  }
  if (std::holds_alternative<Graphene>(model)) return graphene;
  return std::holds_alternative<BlackPhosphorus>(model) ? phosphorus : -1;
}

void set_material(scene::Sheet& sheet, int material, double frequency) {
  const std::array<Model, 4> models{Resistive{200}, Resistive{0}, Graphene{}, BlackPhosphorus{}};
  sheet.terms.clear();
  if (material != huygens) {
    sheet.terms.push_back({{models[material]}});
    return;
  }
  for (const Channel channel :
       {Channel::electric_y, Channel::magnetic_z, Channel::electric_z, Channel::magnetic_y}) {
    sheet.terms.push_back(
        {{Lorentz{.component = {channel, channel},
                  .plasma = as_shown(2 * std::sqrt(speed_of_light * frequency), Dimension::plasma),
                  .resonance = {.mean = as_shown(frequency, Dimension::frequency)},
                  .damping = as_shown(frequency / 30, Dimension::rate)}}});
  }
}

int material_of(const scene::Layer& layer) {
  if (layer.conductivity == unbounded) return perfect_metal;
  if (!layer.oscillators.empty() || layer.loss_tangent != 0) return -1;
  const auto* found = std::find_if(media.begin(), media.end(), [&](const Medium& medium) {
    return std::abs(medium.index * medium.index - layer.permittivity) < 1e-9 &&
           medium.conductivity == layer.conductivity;
  });
  return found == media.end() ? -1 : static_cast<int>(found - media.begin());
}

void set_material(scene::Layer& layer, int material) {
  const Medium& medium = media[material];
  layer = {{layer.from, layer.to, medium.index * medium.index, medium.conductivity}};
}

void move_back_face(scene::Scene& scene, std::size_t layer, double to) {
  const double face = scene.layers[layer].to;
  const auto carry = [&](double& x) {
    if (x >= face) x = to + (x - face);
  };
  for (scene::Sheet& sheet : scene.sheets) carry(sheet.x);
  for (scene::Layer& other : scene.layers) {
    carry(other.from);
    carry(other.to);
  }
}

void move_front_face(scene::Scene& scene, std::size_t layer, double from) {
  const double face = scene.layers[layer].from;
  for (const scene::Layer& other : scene.layers) {
    if (other.to < face) from = std::max(from, other.to);
    if (other.to == face && from <= other.from) return;
  }
  if (from >= scene.layers[layer].to) return;
  const auto carry = [&](double& x) {
    if (x == face) x = from;
  };
  for (scene::Sheet& sheet : scene.sheets) carry(sheet.x);
  for (scene::Layer& other : scene.layers) {
    carry(other.from);
    carry(other.to);
  }
}

void move_layer(scene::Scene& scene, std::size_t layer, double from) {
  const Layer& moved = scene.layers[layer];
  const double thickness = moved.to - moved.from;
  const bool finite = std::isfinite(thickness);
  // The face that leads goes first, so that the other cannot overtake it.
  if (finite && from > moved.from) move_back_face(scene, layer, from + thickness);
  move_front_face(scene, layer, from);
  if (finite) move_back_face(scene, layer, moved.from + thickness);
}

void set_polarization(scene::Scene& scene, std::size_t source, Polarization polarization) {
  Source& changed = scene.sources[source];
  if (changed.polarization == polarization) return;
  changed.polarization = polarization;
  // A wave goes from V/m to A/m where a line goes from A to V.
  const bool line = changed.kind == SourceKind::line;
  const double index = index_at(scene.job().problem, line ? changed.position.x : -unbounded,
                                main_frequency_of(scene.job().problem));
  const double impedance = vacuum_impedance / index;
  const bool grows = line == (polarization == Polarization::te);
  changed.amplitude =
      as_shown(changed.amplitude * (grows ? impedance : 1 / impedance), Dimension::number, 9);

  const bool mixed =
      std::any_of(scene.sources.begin(), scene.sources.end(),
                  [&](const Source& one) { return one.polarization != polarization; });
  for (scene::Probe& probe : scene.probes) make_dual(probe.components, mixed);
  make_dual(scene.view.components, mixed);
}

Component dual(Component component) {
  return static_cast<Component>((static_cast<int>(component) + 3) % 6);
}

}  // namespace sheetwave::app
