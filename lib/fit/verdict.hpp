// Says how good a fit is, and if it is not, why.
#pragma once

#include "measurement.hpp"
#include "rational/search.hpp"

namespace sheetwave::fit {

inline constexpr double default_tolerance = 1e-3;

/// Adds notes and warnings to the result, or an error if the fit is of no use.
void judge(const Data& data, const Solution& solution, const Settings& settings, Result& result);

}  // namespace sheetwave::fit
