// The time step for plane waves, which need no filaments.
#pragma once

#include "sheetwave/plan.hpp"

namespace sheetwave::detail::filament {

struct Stepping {
  double time_step = 0;  ///< s
  double error = 0;      ///< predicted
};

/// The given step, or else the longest at which the trapezoid rule meets the tolerance.
[[nodiscard]] Stepping trapezoid_stepping(const Problem& problem,
                                          const Settings& settings) noexcept;

}  // namespace sheetwave::detail::filament
