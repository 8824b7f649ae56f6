#include <memory>
#include <variant>
#include <vector>

#include "sheetwave/scene/scene.hpp"

namespace sheetwave::scene {
namespace {

/// The core's view of a scene, and private copies of the arrays that it points at.
struct Storage {
  std::vector<sheetwave::Sheet> sheets;
  std::vector<sheetwave::Layer> layers;
  std::vector<sheetwave::Source> sources;
  std::vector<sheetwave::Probe> probes;
  std::vector<std::vector<sheetwave::Term>> terms;
  std::vector<std::vector<Oscillator>> oscillators;
  std::vector<std::vector<double>> arrays;

  std::span<const double> keep(const std::vector<double>& values) {
    if (values.empty()) return {};
    return arrays.emplace_back(values);
  }

  void attach(Profile& profile, const Table& table) {
    profile.y = keep(table.y);
    profile.t = keep(table.t);
    profile.value = keep(table.value);
  }

  void add(const Sheet& sheet) {
    std::vector<sheetwave::Term>& copies = terms.emplace_back();
    for (const Term& term : sheet.terms) {
      sheetwave::Term& copy = copies.emplace_back(term);
      attach(copy.scale, term.scale_table);
      if (auto* lorentz = std::get_if<Lorentz>(&copy.model)) {
        attach(lorentz->resonance, term.resonance_table);
      }
    }
    sheets.push_back({.terms = copies,
                      .width = sheet.width,
                      .index_before = sheet.index_before,
                      .index_after = sheet.index_after,
                      .gain = sheet.gain,
                      .x = sheet.x,
                      .center = sheet.center,
                      .period = sheet.period});
  }

  void add(const Layer& layer) {
    layers.emplace_back(layer).terms = oscillators.emplace_back(layer.oscillators);
  }

  void add(const Source& source) {
    sources.emplace_back(source).pulse.samples = keep(source.samples);
  }

  void add(const Probe& probe) {
    Components components = 0;
    for (const Component component : probe.components) components |= bit(component);
    probes.push_back({probe.position, probe.field, components});
  }
};

}  // namespace

Job Scene::job() const {
  const auto storage = std::make_shared<Storage>();
  for (const Sheet& sheet : sheets) storage->add(sheet);
  for (const Layer& layer : layers) storage->add(layer);
  for (const Source& source : sources) storage->add(source);
  for (const Probe& probe : probes) storage->add(probe);
  Problem problem{.sources = storage->sources,
                  .probes = storage->probes,
                  .run = run,
                  .layers = storage->layers};
  if (sheets.size() == 1) {
    problem.sheet = storage->sheets.front();
  } else {
    problem.sheets = storage->sheets;
  }
  return {{problem, settings, scheme, precision}, storage};
}

}  // namespace sheetwave::scene
