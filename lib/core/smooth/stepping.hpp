// How long a tick may be. All in SI.
#pragma once

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// Of a jump in slope that falls between two ticks, with the jump in peaks per tick.
inline constexpr double error_per_bend = 0.2;

/// Only the pulses' band sets it, since the sheets are exact in a table and stable in a Radau rule.
struct StepModel {
  const Problem* problem = nullptr;
  double accuracy = 0;     ///< of the tables
  int stages = 0;          ///< of the rule, or zero if no sheet is marched against its radiation
  double sensitivity = 1;  ///< to an error in the marched currents

  [[nodiscard]] double error_at(double time_step) const noexcept;
  /// Without that of any kinks.
  [[nodiscard]] double smooth_error(double time_step) const noexcept;
  /// The longest tick whose error, but for that of any kinks, is within `target`.
  [[nodiscard]] double step_for(double target) const noexcept;
  /// Of tables in time, and of a rough pulse's interpolant. It falls only as the tick does.
  [[nodiscard]] double kink_error(double time_step) const noexcept;
};

}  // namespace sheetwave::detail
