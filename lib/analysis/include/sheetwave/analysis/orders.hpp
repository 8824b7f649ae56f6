// The diffraction orders of a periodic sample.
#pragma once

#include <vector>

#include "sheetwave/problem.hpp"

namespace sheetwave::analysis {

/// One order that propagates. Angles are in rad, from +x towards +y.
struct OrderAngle {
  int order = 0;  ///< positive towards +y
  bool reflected = false;
  double angle = 0;
};

/// The orders that leave at `frequency` (Hz) for the first source's angle: only order 0, unless
/// the sample is periodic.
[[nodiscard]] std::vector<OrderAngle> order_angles(const Problem& problem, double frequency);

}  // namespace sheetwave::analysis
