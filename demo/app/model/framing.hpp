// Where to point the camera, and what to show, if a scene does not say.
#pragma once

#include <array>

#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/scene/scene.hpp"

namespace sheetwave::app {

/// A region and the square cells that tile it. The plane x = 0 falls between two columns.
struct Window {
  Region region{};
  Grid grid{};

  [[nodiscard]] bool operator==(const Window& other) const;
};

/// The scene's own region, or else one that holds its sources, its probes and a whole pulse.
[[nodiscard]] Region region_of(const scene::Scene& scene);

/// Grows `region` about its centre to the ratio `aspect` of width to height.
[[nodiscard]] Region stretched(Region region, double aspect);

/// Covers `region` with about this many cells.
[[nodiscard]] Window tile(const Region& region, int cells);

/// Whether any source has an Ez, and whether any has an Hz.
[[nodiscard]] std::array<bool, 2> lit_maps(const scene::Scene& scene);

/// Whether to draw Ez and Hz: the scene's choice, or else those that can be other than zero.
[[nodiscard]] std::array<bool, 2> maps_of(const scene::Scene& scene);

/// When the first source's pulse is strong, its delay included.
[[nodiscard]] reference::Interval pulse_span(const Problem& problem);

}  // namespace sheetwave::app
