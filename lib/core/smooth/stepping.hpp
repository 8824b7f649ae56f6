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

/// The longest step whose error is within `target`, with c·Δt at most `courant` spacings.
[[nodiscard]] Stepping stepping_for(const Problem& problem, double spacing, double target,
                                    double courant = 1.0 / 3) noexcept;

/// The least power of the step at which the error of such a march falls.
[[nodiscard]] int convergence_of(const Problem& problem, const Stepping& stepping) noexcept;

/// By how much a relative error in the currents is magnified in the weaker outgoing wave.
[[nodiscard]] double sensitivity(const Problem& problem) noexcept;

}  // namespace sheetwave::detail
