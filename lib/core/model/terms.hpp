// The checks on a sheet's terms.
#pragma once

#include "model/validator.hpp"
#include "sheetwave/sheet.hpp"

namespace sheetwave::detail {

/// Each value by itself. Signs that only make a term active are left to check_passivity().
void validate(Validator& validator, const Term& term) noexcept;

/// Refuses a sheet whose terms, summed, give out energy. The status names the term that gives out
/// most, and the frequency: infinite for a susceptibility without dispersion.
/// Every term must have passed validate().
Status check_passivity(const Sheet& sheet) noexcept;

}  // namespace sheetwave::detail
