// The smooth scheme's error, estimated from two grids, and brought down by finer ones.
#pragma once

#include <algorithm>

#include "marcher.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::study {

/// The cap on a march that only estimates another's error. A cap of a few MiB stands for some
/// device, and is no limit of the machine that runs a study.
[[nodiscard]] inline std::size_t memory_for_estimate(const Settings& settings) {
  return std::max(settings.memory, std::size_t{16} << 20U);
}

/// Sets the error estimate of a finished march, and replaces the march by finer ones while that
/// is above the tolerance, the settings leave a choice, and the work stays within seconds. Then
/// sets the obstacle.
void refine(const Job& job, Outcome& outcome, Marcher& marcher);

}  // namespace sheetwave::study
