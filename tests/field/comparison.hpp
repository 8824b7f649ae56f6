// Holds every frame of all three fields to 2% of its peak, at cells near the sheets and lines and
// at others.
#pragma once

#include "field/studio.hpp"

namespace sheetwave::test {

/// Returns the plan that was followed.
Plan check_against_probes(Scene scene, Code ending = Code::ok);

void check_against_exact(Scene scene);

}  // namespace sheetwave::test
