// The smooth scheme's time step, and the order of its material.
#pragma once

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// A column is never judged on a finer scale than this share of the strongest.
inline constexpr double weakest_scale = 0.01;

struct Stepping {
  double time_step = 0;  ///< s
  int order = 0;
  double error = 0;  ///< predicted, from the steps in time alone
};

// Below, `spacing` is the lattice's, in m, or zero if there is none.

/// The better order for a given step.
[[nodiscard]] Stepping stepping_at(const Problem& problem, double spacing,
                                   double time_step) noexcept;

/// The longest step that is safe and whose error is within `target`.
[[nodiscard]] Stepping stepping_for(const Problem& problem, double spacing, double target) noexcept;

/// By how much a relative error in the currents is magnified in the weaker outgoing wave.
[[nodiscard]] double sensitivity(const Problem& problem) noexcept;

}  // namespace sheetwave::detail
