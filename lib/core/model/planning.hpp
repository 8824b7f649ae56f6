// What the planners of both schemes are given.
#pragma once

#include "sheetwave/plan.hpp"

namespace sheetwave::detail {

/// Sets the steps, latency and bytes of a plan that is otherwise complete, and its status: ok, or
/// too_much_work. The memory cap is the caller's concern.
using Measure = void (*)(const Problem& problem, Plan& plan) noexcept;

/// A refusal of the setting `key`.
inline Status solver_refusal(Code code, const char* key, double figure = 0) noexcept {
  return {.code = code, .subject = Subject::solver, .key = key, .figure = figure};
}

}  // namespace sheetwave::detail
