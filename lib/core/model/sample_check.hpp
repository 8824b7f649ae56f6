// The checks on a problem's layers and sheets, and on how its sources and probes stand to them.
#pragma once

#include "model/validator.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// The layers and sheets, each by itself and against the others.
void validate_sample(Validator& validator, const Problem& problem) noexcept;

/// For a problem whose parts have all passed their own checks.
void validate_placement(Validator& validator, const Problem& problem) noexcept;

}  // namespace sheetwave::detail
