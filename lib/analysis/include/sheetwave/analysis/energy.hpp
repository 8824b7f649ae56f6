// The energy balance over time.
#pragma once

#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

/// Like study::simulate(), but the estimate and the tolerance are those of the energies, each over
/// its own peak.
[[nodiscard]] study::Outcome energy_balance(const study::Job& job,
                                            const study::Watcher& watch = {});

}  // namespace sheetwave::analysis
