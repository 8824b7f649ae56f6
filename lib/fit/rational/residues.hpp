// Least squares under passivity. For fixed poles that is a convex problem, which cutting planes
// solve: each field that is found to gain power becomes a linear constraint.
#pragma once

#include "rational/problem.hpp"

namespace sheetwave::fit {

/// The best passive residues for the poles. It gives up, with an unbounded cost, as soon as they
/// are sure to cost more than `to_beat`.
[[nodiscard]] Rational passive_fit(const RationalProblem& problem, const Poles& poles,
                                   double to_beat = unbounded);

/// Moves the poles by damped Gauss–Newton steps under the same constraints, while that pays.
[[nodiscard]] Rational refine(const RationalProblem& problem, Rational fit);

}  // namespace sheetwave::fit
