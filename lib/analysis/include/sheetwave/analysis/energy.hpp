// The energy balance over time.
#pragma once

#include "sheetwave/analysis/accuracy.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

struct EnergyBalance : study::Outcome {
  Obstacle obstacle = Obstacle::method;
};

/// Like study::simulate(), but the estimate and the tolerance are those of the energies, each over
/// its own peak.
[[nodiscard]] EnergyBalance energy_balance(const study::Job& job, const study::Watcher& watch = {});

}  // namespace sheetwave::analysis
