#pragma once

#include "sheetwave/plan.hpp"

namespace sheetwave::detail::filament {

/// Chooses the grid of `blank`, whose scheme, precision and assembler are set.
[[nodiscard]] Plan complete_plan(const Problem& problem, const Settings& settings,
                                 Plan blank) noexcept;

}  // namespace sheetwave::detail::filament
