// How long a tick may be. All in SI.
#pragma once

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// Only the pulses' band sets it, since the sheets are exact in a table and stable in a Radau rule.
struct StepModel {
  const Problem* problem = nullptr;
  double accuracy = 0;     ///< of the tables
  int stages = 0;          ///< of the rule, or zero if no sheet is marched against its radiation
  double sensitivity = 1;  ///< to an error in the marched currents

  [[nodiscard]] double error_at(double time_step) const noexcept;
  /// The longest tick whose error is within `target`. The kinks of a table in time converge slowly,
  /// and may shorten it by no more than the factor `for_kinks`.
  [[nodiscard]] double step_for(double target, double for_kinks) const noexcept;

 private:
  [[nodiscard]] double smooth_error(double time_step) const;
  [[nodiscard]] double kink_error(double time_step) const;
};

}  // namespace sheetwave::detail
