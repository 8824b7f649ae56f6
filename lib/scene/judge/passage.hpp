// When a pulse passes a probe: roughly, to decide on warnings.
#pragma once

#include "pulse/content.hpp"
#include "sheetwave/scene/scene.hpp"

namespace sheetwave::scene::detail {

/// From the earliest ray to the one that is reflected once, at the far side of the sample.
[[nodiscard]] Interval passage(const Scene& scene, const Source& source, const Probe& probe);

}  // namespace sheetwave::scene::detail
