// Pictures of the field at chosen times.
#pragma once

#include <span>
#include <vector>

#include "sheetwave/sheetwave.hpp"

namespace sheetwave::analysis {

struct Snapshots {
  Status status{};
  std::vector<double> times{};  ///< s: the samples nearest to those asked for, in their order
  std::vector<float> values{};  ///< [time][Ez, Hz][row][column], as FieldMap::draw() gives them
};

/// Marches `plan` as far as the last of `times` (s). The problem needs a view.
[[nodiscard]] Snapshots snapshots(const Problem& problem, const Plan& plan, Grid grid, Field field,
                                  std::span<const double> times);

/// A square around the sheet that takes in the sources, the probes and a wavelength or so.
[[nodiscard]] Region surroundings(const Problem& problem);

}  // namespace sheetwave::analysis
