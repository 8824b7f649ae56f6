#include <memory>
#include <variant>
#include <vector>

#include "sheetwave/scene/scene.hpp"

namespace sheetwave::scene {
namespace {

/// The core's view of a scene, and private copies of the arrays that it points at.
struct Storage {
  std::vector<sheetwave::Term> terms;
  std::vector<sheetwave::Source> sources;
  std::vector<sheetwave::Probe> probes;
  std::vector<std::vector<double>> arrays;

  std::span<const double> keep(const std::vector<double>& values) {
    if (values.empty()) return {};
    return arrays.emplace_back(values);
  }

  void attach(Profile& profile, const Table& table) {
    profile.y = keep(table.y);
    profile.value = keep(table.value);
  }
};

}  // namespace

Job Scene::job() const {
  const auto storage = std::make_shared<Storage>();
  for (const Term& term : sheet.terms) {
    sheetwave::Term& copy = storage->terms.emplace_back(term);
    storage->attach(copy.scale, term.scale_table);
    if (auto* lorentz = std::get_if<Lorentz>(&copy.model)) {
      storage->attach(lorentz->resonance, term.resonance_table);
    }
  }
  for (const Source& source : sources) {
    storage->sources.emplace_back(source).pulse.samples = storage->keep(source.samples);
  }
  for (const Probe& probe : probes) {
    Components components = 0;
    for (const Component component : probe.components) components |= bit(component);
    storage->probes.push_back({probe.position, probe.field, components});
  }
  const Problem problem{.sheet = {.terms = storage->terms,
                                  .width = sheet.width,
                                  .index_before = sheet.index_before,
                                  .index_after = sheet.index_after,
                                  .gain = sheet.gain},
                        .sources = storage->sources,
                        .probes = storage->probes,
                        .run = run};
  return {{problem, settings, scheme, precision}, storage};
}

}  // namespace sheetwave::scene
