// The scattering and extinction widths of isolated strips, from their currents.
#pragma once

#include "currents.hpp"
#include "sheetwave/analysis/spectra.hpp"

namespace sheetwave::analysis {

[[nodiscard]] std::vector<Widths> widths_of(const Problem& problem, const CurrentHistory& history,
                                            const Window& window,
                                            std::span<const double> frequencies);

}  // namespace sheetwave::analysis
