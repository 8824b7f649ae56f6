// Everything in a scene that a slider or a choice can change.
#pragma once

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "sheetwave/scene/quantity.hpp"
#include "sheetwave/scene/scene.hpp"

namespace sheetwave::app {

/// The travel of a slider. A typed value may lie outside it.
struct Range {
  double low = 0;
  double high = 1;
  bool logarithmic = false;

  [[nodiscard]] double level_of(double value) const;
  [[nodiscard]] double value_at(double level) const;
};

/// A quantity if it has a `value`, or else a choice.
struct Parameter {
  std::string label{};
  double* value = nullptr;
  scene::Dimension dimension = scene::Dimension::number;
  Range range{};
  std::vector<std::string_view> options{};
  int chosen = 0;
  std::function<void(int)> choose{};
};

struct Group {
  std::string title{};
  std::vector<Parameter> parameters{};
  int probe = -1;  ///< the index of the probe that it describes, if it does
};

/// The groups point into `scene`. Their ranges suit its present values and the region on view.
[[nodiscard]] std::vector<Group> parameters_of(scene::Scene& scene, const Region& view);

/// Rounds to what a slider shows, so that a saved scene says what was seen.
[[nodiscard]] double as_shown(double value, scene::Dimension dimension);

/// Adds a probe with a name of its own, unless there are as many as can be shown.
void add_probe(scene::Scene& scene, Point position);

}  // namespace sheetwave::app
