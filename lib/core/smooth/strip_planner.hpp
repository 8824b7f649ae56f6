#pragma once

#include "sheetwave/plan.hpp"
#include "smooth/strips.hpp"

namespace sheetwave::detail {

/// Completes a plan whose strips have bases of their own: its points become the nodes on those.
/// Returns the work of filling its tables, in evaluations of a layer at one wavenumber.
[[nodiscard]] double plan_strips(const Problem& problem, Plan& plan, double target) noexcept;

/// s: how slowly the history of isolated strips must fade in a feedback loop, to meet `target`.
[[nodiscard]] double fading_time(const Problem& problem, double target) noexcept;

}  // namespace sheetwave::detail
