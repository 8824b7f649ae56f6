// The error that a plan is said to have.
#pragma once

#include "sheetwave/plan.hpp"

namespace sheetwave::detail {

/// The planner chooses by the error in a strong column, which `plan` holds. This is the error in
/// the weakest, with margins that random scenes have been found to need.
[[nodiscard]] double predicted_error(const Problem& problem, const Plan& plan) noexcept;

/// The same in a tenth of the flash, with wider margins in place of a model of the columns.
[[nodiscard]] double error_bound(const Problem& problem, const Plan& plan) noexcept;

}  // namespace sheetwave::detail
