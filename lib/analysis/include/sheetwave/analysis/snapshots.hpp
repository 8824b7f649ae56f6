// Pictures of the field at chosen times.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "sheetwave/sheetwave.hpp"

namespace sheetwave::analysis {

struct Snapshots {
  Status status{};
  std::vector<double> times{};  ///< s: the samples nearest to those asked for, in their order
  std::vector<float> values{};  ///< [time][Ez, Hz][row][column], as FieldMap::draw() gives them
};

/// Marches `plan` as far as the last of `times` (s). The problem needs a view. `watch` is called
/// after every sample, as a study::Watcher is.
[[nodiscard]] Snapshots snapshots(
    const Problem& problem, const Plan& plan, Grid grid, Field field, std::span<const double> times,
    const std::function<void(const Solver&, double done)>& watch = {});

/// A square about the origin that takes in the sources, the probes, the strips, a period, the front
/// of the sample and a wavelength or so.
[[nodiscard]] Region surroundings(const Problem& problem);

}  // namespace sheetwave::analysis
