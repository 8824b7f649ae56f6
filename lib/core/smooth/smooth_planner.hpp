#pragma once

#include "sheetwave/plan.hpp"

namespace sheetwave::detail {

/// Chooses the grid of `blank`, whose scheme, precision and assembler are set.
[[nodiscard]] Plan complete_smooth_plan(const Problem& problem, const Settings& settings,
                                        const Plan& blank) noexcept;

}  // namespace sheetwave::detail
