// Finds poles by relaxed vector fitting (Gustavsen, IEEE Trans. Power Delivery 21, 1587, 2006).
#pragma once

#include "rational/problem.hpp"

namespace sheetwave::fit {

/// Stable poles with `order` basis functions in all. They know nothing of passivity.
[[nodiscard]] Poles vector_fit(const RationalProblem& problem, Index order);

}  // namespace sheetwave::fit
