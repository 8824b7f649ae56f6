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

/// A choice if it has `options`, or else a quantity.
struct Parameter {
  std::string label{};
  double value = 0;  ///< of a choice: the option's index, or −1 for none of them
  std::function<void(double)> set{};
  scene::Dimension dimension = scene::Dimension::number;
  Range range{};
  std::vector<std::string_view> options{};
  bool advanced = false;
  std::vector<double> stops{};  ///< values that neither a drag nor an arrow key passes by

  /// Where a drag to this share of the travel ends: at a stop, or else at a round value.
  [[nodiscard]] double dragged_to(double level) const;
  /// Where this many steps end, each to the next round value. A stop on the way ends them.
  [[nodiscard]] double stepped_by(int steps) const;
};

struct Group {
  std::string title{};
  std::vector<Parameter> parameters{};
  std::string detail{};            ///< goes with the advanced parameters
  std::function<void()> remove{};  ///< takes what it describes out of the scene, if that may go
  int probe = -1;                  ///< the index of the probe that it describes, if it does
};

/// The groups refer to `scene`, and hold until one of their functions is called. Their ranges suit
/// its present values and the region on view.
[[nodiscard]] std::vector<Group> parameters_of(scene::Scene& scene, const Region& view);

/// Rounds to what a slider shows, so that a saved scene says what was seen.
[[nodiscard]] double as_shown(double value, scene::Dimension dimension, int digits = 3);

}  // namespace sheetwave::app
