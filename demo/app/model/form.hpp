// Shorthand for listing parameters.
#pragma once

#include <cmath>
#include <utility>

#include "model/parameters.hpp"

namespace sheetwave::app {

struct Form {
  Group group;
  bool advanced = false;  ///< of the parameters that are added from here on

  void quantity(std::string label, double value, scene::Dimension dimension, Range range,
                std::function<void(double)> set) {
    group.parameters.push_back(
        {std::move(label), value, std::move(set), dimension, range, {}, advanced});
  }

  void linear(std::string label, double& value, scene::Dimension dimension, double low,
              double high) {
    quantity(std::move(label), value, dimension, {low, high}, [&value](double to) { value = to; });
  }

  /// From a `factor` below the value to as much above it; from zero if the value is not positive.
  void around(std::string label, double& value, scene::Dimension dimension, double factor,
              double typical = 1) {
    if (!std::isfinite(value)) return;
    const double size = value == 0 ? typical : std::abs(value);
    const Range range = value > 0 ? Range{value / factor, value * factor, true}
                                  : Range{value < 0 ? -2 * size : 0, 2 * size};
    quantity(std::move(label), value, dimension, range, [&value](double to) { value = to; });
  }

  void choice(const char* label, int chosen, std::vector<std::string_view> options,
              const std::function<void(int)>& choose) {
    group.parameters.push_back(
        {.label = label,
         .value = static_cast<double>(chosen),
         .set = [choose](double option) { choose(static_cast<int>(option)); },
         .options = std::move(options),
         .advanced = advanced});
  }

  /// The options are in the order of the enumeration. `then` runs after a change.
  template <class Enumeration>
  void enumeration(const char* label, Enumeration& value, std::vector<std::string_view> options,
                   const std::function<void()>& then = {}) {
    choice(label, static_cast<int>(value), std::move(options), [&value, then](int option) {
      value = static_cast<Enumeration>(option);
      if (then) then();
    });
  }
};

/// `frequency` (Hz) is typical of the scene, and sizes the sliders of rates that are zero.
[[nodiscard]] Group term_parameters(scene::Term& term, double frequency);

/// The groups of all sheets, with their terms, and of all layers.
[[nodiscard]] std::vector<Group> sample_parameters(scene::Scene& scene, const Region& view,
                                                   double frequency);

}  // namespace sheetwave::app
