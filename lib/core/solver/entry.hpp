// plan() for each scheme. A scheme instantiates it in a file of its own, to be linked on its own.
#pragma once

#include "march/epoch_spectra.hpp"
#include "sheetwave/plan.hpp"

namespace sheetwave {
namespace detail {

class Engine;
using Assembler = void (*)(Engine&, Arena&);

/// A refusal of the setting `key`.
inline Status solver_refusal(Code code, const char* key, double figure = 0) noexcept {
  return {.code = code, .subject = Subject::solver, .key = key, .figure = figure};
}

/// Refuses settings that are malformed whatever the scheme.
[[nodiscard]] Status check(const Settings& settings) noexcept;

/// Sets the steps, latency and bytes of a plan that is otherwise complete, and its status: ok,
/// or too_much_work. The memory cap is the caller's concern.
void measure(const Problem& problem, Plan& plan) noexcept;

/// The same plan with its history transformed, if that fits in `memory`.
[[nodiscard]] Plan hastened(const Problem& problem, const Plan& plan, std::size_t memory) noexcept;

/// A plan with its scheme, precision and assembler set, for a scheme's planner to complete.
template <class Real>
[[nodiscard]] Plan blank_plan(Scheme scheme, Assembler assemble) noexcept {
  return {.scheme = scheme,
          .precision = sizeof(Real) == sizeof(float) ? Precision::float32 : Precision::float64,
          .assemble = assemble};
}

// These two are given a problem and settings that have passed their checks.
template <class Real>
[[nodiscard]] Plan plan_smooth(const Problem& problem, const Settings& settings) noexcept;
template <class Real>
[[nodiscard]] Plan plan_filaments(const Problem& problem, const Settings& settings) noexcept;

}  // namespace detail

template <class Real, Scheme scheme>
Plan plan(const Problem& problem, const Settings& settings) noexcept {
  if (const Status status = check(problem); !status) return {.status = status};
  if (const Status status = detail::check(settings); !status) return {.status = status};
  const auto fitting = [&] {
    if constexpr (scheme == Scheme::smooth) {
      return detail::plan_smooth<Real>(problem, settings);
    } else {
      return detail::plan_filaments<Real>(problem, settings);
    }
  };
  // Speed gets only the memory that accuracy has left over.
  return detail::transformed_history_pays ? detail::hastened(problem, fitting(), settings.memory)
                                          : fitting();
}

extern template Plan plan<float, Scheme::smooth>(const Problem&, const Settings&) noexcept;
extern template Plan plan<double, Scheme::smooth>(const Problem&, const Settings&) noexcept;
extern template Plan plan<float, Scheme::filament>(const Problem&, const Settings&) noexcept;
extern template Plan plan<double, Scheme::filament>(const Problem&, const Settings&) noexcept;

}  // namespace sheetwave
