// The paper's scheme, as the solver sees it.
#pragma once

#include "model/planning.hpp"

namespace sheetwave::detail::filament {

/// Chooses the grid of `blank`, whose scheme, precision and assembler are set. The problem and the
/// settings have passed their checks.
[[nodiscard]] Plan complete_plan(const Problem& problem, const Settings& settings, Plan blank,
                                 Measure measure) noexcept;

template <class Real>
void assemble(const Context& context, Schedule& schedule, Arena& arena);

}  // namespace sheetwave::detail::filament
