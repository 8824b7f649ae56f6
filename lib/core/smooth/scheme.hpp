// The smooth scheme, as the solver sees it.
#pragma once

#include "model/planning.hpp"

namespace sheetwave::detail {

/// Chooses the grid of `blank`, whose scheme, precision and assembler are set. The problem and the
/// settings have passed their checks.
[[nodiscard]] Plan plan_smooth(const Problem& problem, const Settings& settings, const Plan& blank,
                               Measure measure) noexcept;

template <class Real>
void assemble_smooth(const Context& context, Schedule& schedule, Arena& arena);

}  // namespace sheetwave::detail
