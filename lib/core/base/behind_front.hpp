// Quadrature against the wave of a filament, which is singular at its front.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/gauss.hpp"
#include "base/range.hpp"

namespace sheetwave::detail {

/// Calls `visit(τ, weight)` with a rule for ∫ f(τ) / √(τ² − r²) dτ over `delays`. In v = √(τ − r)
/// the integrand is regular, and panels are kept shorter than the scale on which it varies.
template <class Visitor>
void integrate_behind_front(double radius, Range delays, Visitor visit) {
  const double end = std::sqrt(delays.high - radius);
  double start = std::sqrt(std::max(delays.low - radius, 0.0));
  while (start < end) {
    const double longest = std::min(0.4 * std::sqrt(start * start + 2 * radius), 0.5);
    const double stop = std::min(start + longest, end);
    for (const GaussNode& node : gauss4) {
      const double v = start + (stop - start) * node.position;
      visit(radius + v * v, 2 * (stop - start) * node.weight / std::sqrt(v * v + 2 * radius));
    }
    start = stop;
  }
}

}  // namespace sheetwave::detail
