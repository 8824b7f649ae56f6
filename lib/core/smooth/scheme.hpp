// The smooth scheme, as the solver sees it.
#pragma once

#include "model/planning.hpp"
#include "smooth/assembler.hpp"

namespace sheetwave::detail {

/// Chooses the grid of `blank`, whose scheme, precision and assembler are set. The problem and the
/// settings have passed their checks.
[[nodiscard]] Plan plan_smooth(const Problem& problem, const Settings& settings, const Plan& blank,
                               Measure measure) noexcept;

/// Refuses a problem that needs more than a scope holds.
Status check_scope(const Problem& problem, Scope scope) noexcept;

template <class Real, Scope scope>
void assemble_smooth(const Context& context, Schedule& schedule, Arena& arena) {
  for_each_march(context.problem, context.plan.internals.edge_basis, [&](const Source* plane) {
    const Layout layout(context, plane,
                        context.plan.internals.portable ? portable_lanes : chunk_lanes<Real>);
    const Assembler<Real> at{schedule, arena, layout};
    if (scope == Scope::plane_wave || (scope == Scope::any && layout.memoryless)) {
      add_memoryless_march(at);
    } else if (scope == Scope::any && layout.feedback) {
      add_feedback_march(at);
    } else {
      add_static_march(at);
    }
  });
}

}  // namespace sheetwave::detail
