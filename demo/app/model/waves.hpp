// Finds where each wave is in a picture, so that a name goes only where it is true.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "model/recipe.hpp"

namespace sheetwave::app {

/// A patch of the map that shows one wave, and little else.
struct Sighting {
  std::string_view wave;
  Point place;
  double strength;  ///< r.m.s., over that of the picture
};

/// `shown` is the map of the first source's polarisation, and `incident` the same map of the
/// incident field, which only a total field needs. `strength` is that of `shown` over the whole
/// run. The strongest sightings come first.
[[nodiscard]] std::vector<Sighting> sight_waves(const Recipe& recipe, std::span<const float> shown,
                                                std::span<const float> incident, double strength);

}  // namespace sheetwave::app
