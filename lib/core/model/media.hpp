// The medium at each x, whether it was given as layers or as a sheet's two indices. All in SI.
#pragma once

#include <cmath>

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// On a face, the medium behind it.
[[nodiscard]] inline Layer medium_at(const Problem& problem, double x) noexcept {
  for (const Layer& layer : problem.layers) {
    if (layer.from <= x && x < layer.to) return layer;
  }
  const double index = x < 0 ? problem.sheet.index_before : problem.sheet.index_after;
  return {.permittivity = index * index};
}

/// The refractive index at x = −∞.
[[nodiscard]] inline double entry_index(const Problem& problem) noexcept {
  return std::sqrt(medium_at(problem, -unbounded).permittivity);
}

/// Calls `visit(x)` at least once for each plane on which the medium may change.
template <class Visitor>
void for_each_face(const Problem& problem, Visitor visit) {
  if (problem.sheet.index_before != problem.sheet.index_after) visit(0.0);
  for (const Layer& layer : problem.layers) {
    if (std::isfinite(layer.from)) visit(layer.from);
    if (std::isfinite(layer.to)) visit(layer.to);
  }
}

}  // namespace sheetwave::detail
