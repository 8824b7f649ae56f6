// plan() for each scheme. Each is instantiated in a file of its own, to be linked on its own.
#pragma once

#include "filament/scheme.hpp"
#include "march/epoch_spectra.hpp"
#include "sheetwave/plan.hpp"
#include "smooth/scheme.hpp"
#include "solver/beam_approach.hpp"

namespace sheetwave {
namespace detail {

/// Refuses settings that are malformed whatever the scheme.
[[nodiscard]] Status check(const Settings& settings) noexcept;

/// As Measure says.
void measure(const Problem& problem, Plan& plan) noexcept;

/// The plan with its history transformed, if that fits in `memory`.
[[nodiscard]] Plan with_fft_history(const Problem& problem, const Plan& plan,
                                    std::size_t memory) noexcept;

template <class Real, Scheme scheme, Scope scope>
void assemble(const Context& context, Schedule& schedule, Arena& arena) {
  if constexpr (scheme == Scheme::smooth) {
    assemble_smooth<Real, scope>(context, schedule, arena);
  } else {
    filament::assemble<Real>(context, schedule, arena);
  }
  if constexpr (scope != Scope::plane_wave) add_beam_approaches(context, schedule, arena);
}

}  // namespace detail

template <class Real, Scheme scheme, Scope scope>
Plan plan(const Problem& problem, const Settings& settings) noexcept {
  if (const Status status = check(problem); !status) return {.status = status};
  if (const Status status = detail::check(settings); !status) return {.status = status};
  const auto fitting = [&]() -> Plan {
    const Plan blank{
        .scheme = scheme,
        .precision = sizeof(Real) == sizeof(float) ? Precision::float32 : Precision::float64,
        .assemble = detail::assemble<Real, scheme, scope>,
        .internals = {.static_only = scope == Scope::static_sample}};
    if constexpr (scheme == Scheme::smooth) {
      if (const Status status = detail::check_scope(problem, scope); !status)
        return {.status = status};
      return detail::plan_smooth(problem, settings, blank, detail::measure);
    } else {
      return detail::filament::complete_plan(problem, settings, blank, detail::measure);
    }
  };
  // Speed gets only the memory that accuracy has left over.
  return detail::transformed_history_pays
             ? detail::with_fft_history(problem, fitting(), settings.memory)
             : fitting();
}

extern template Plan plan<float, Scheme::smooth>(const Problem&, const Settings&) noexcept;
extern template Plan plan<double, Scheme::smooth>(const Problem&, const Settings&) noexcept;
extern template Plan plan<float, Scheme::filament>(const Problem&, const Settings&) noexcept;
extern template Plan plan<double, Scheme::filament>(const Problem&, const Settings&) noexcept;

}  // namespace sheetwave
