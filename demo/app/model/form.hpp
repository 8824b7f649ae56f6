// Shorthand for listing parameters.
#pragma once

#include <cmath>
#include <utility>

#include "model/parameters.hpp"

namespace sheetwave::app {

struct Form {
  Group group;

  void linear(std::string label, double& value, scene::Dimension dimension, double low,
              double high) {
    group.parameters.push_back({std::move(label), &value, dimension, {low, high}});
  }

  /// From a `factor` below the value to as much above it; from zero if the value is not positive.
  void around(std::string label, double& value, scene::Dimension dimension, double factor,
              double typical = 1) {
    if (!std::isfinite(value)) return;
    const double size = value == 0 ? typical : std::abs(value);
    const Range range = value > 0 ? Range{value / factor, value * factor, true}
                                  : Range{value < 0 ? -2 * size : 0, 2 * size};
    group.parameters.push_back({std::move(label), &value, dimension, range});
  }

  /// The options are in the order of the enumeration. `then` runs after a change.
  template <class Enumeration>
  void choice(const char* label, Enumeration& value,
              std::initializer_list<std::string_view> options,
              const std::function<void()>& then = {}) {
    const auto choose = [&value, then](int option) {
      value = static_cast<Enumeration>(option);
      if (then) then();
    };
    group.parameters.push_back(
        {.label = label, .options = options, .chosen = static_cast<int>(value), .choose = choose});
  }
};

/// `frequency` (Hz) is typical of the scene, and sizes the sliders of rates that are zero.
[[nodiscard]] Group term_parameters(scene::Term& term, double frequency);

}  // namespace sheetwave::app
