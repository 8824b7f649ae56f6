// From a tolerance to a tick, a lattice and the tables' lengths. All in SI.
#pragma once

#include "model/planning.hpp"

namespace sheetwave::detail {

/// The most accurate plan that the tolerance asks for and the memory allows, with strips in the
/// bases that `blank` names.
[[nodiscard]] Plan plan_under_cap(const Problem& problem, const Settings& settings,
                                  const Plan& blank, Measure measure) noexcept;

}  // namespace sheetwave::detail
