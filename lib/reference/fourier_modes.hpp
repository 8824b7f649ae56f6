// The field of infinite sheets that vary as sinusoids along y. Their currents are smooth, so a few
// of Floquet's orders do what takes many elements: the Fourier modal method.
#pragma once

#include <optional>

#include "part.hpp"

namespace sheetwave::reference {

/// Completes a causal `part` whose origin is `lead` (s) after the pulse's. None if a sheet has an
/// edge or a table, or if the orders converge too slowly.
[[nodiscard]] std::optional<Part> with_fourier_modes(Part part, const Problem& problem,
                                                     const Illumination& light, double lead);

}  // namespace sheetwave::reference
