// Reflection and transmission into every order and sideband, from the sheets' currents.
#pragma once

#include <span>
#include <vector>

#include "sheetwave/analysis/spectra.hpp"
#include "timing.hpp"

namespace sheetwave::analysis {

/// As Convergence::measure. Lists the same orders whatever the march, also those that stay dark.
[[nodiscard]] std::vector<PlaneSpectra> measure_orders(const study::Job& job,
                                                       std::span<const Window> windows,
                                                       const std::vector<double>& frequencies,
                                                       int sidebands, const study::Watcher& watch);

/// From the exact solution, for a static sample that cannot be marched.
[[nodiscard]] PlaneSpectra exact_orders(const Problem& problem,
                                        const std::vector<double>& frequencies);

}  // namespace sheetwave::analysis
