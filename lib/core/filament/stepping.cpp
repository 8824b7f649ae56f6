// Errors are predicted at normal incidence: the sheet's exact admittance is set against the one
// that the recursions have, frequency by frequency across the band.

#include "filament/stepping.hpp"

#include <algorithm>
#include <cmath>

#include "base/elementary.hpp"
#include "filament/recursion.hpp"
#include "model/frequency_samples.hpp"
#include "model/sensitivity.hpp"

namespace sheetwave::detail::filament {
namespace {

/// Y for u[n] = exp(sn).
Eigen::Matrix4cd stepped_admittance(const Problem& problem, double time_step, Complex s) {
  const double fastest_sampled = fastest_sampled_pole(problem, time_step, trapezoid_order);
  Eigen::Matrix4cd sum = Eigen::Matrix4cd::Zero();
  for (const Term& term : problem.sheet.terms) {
    const Response response = response_of(term, time_step);
    const Eigen::Vector2cd x = value_at(term.scale, 0, 0) *
                               Recursion(response, fastest_sampled).transfer(trapezoid_order, s);
    for (std::size_t entry = 0; entry < 16; ++entry) {
      sum(static_cast<int>(entry)) += x(0) * response.output(entry % 4, entry / 4, 0) +
                                      x(1) * response.output(entry % 4, entry / 4, 1);
    }
  }
  return sum;
}

double error_at(const Problem& problem, double time_step) {
  constexpr double stencil_error = 2e-3;  // times the eighth power of a step's phase
  double worst = 0;
  for (const Source& source : problem.sources) {
    const FrequencySamples tones(problem, source, 1e-4, 12);
    Outgoing sums;
    double error = 0;
    double interpolation = 0;
    tones.for_each([&](double omega, double weight) {
      const Complex s = tones.beside(omega) * time_step;
      const auto exact =
          currents_for(admittance_of(problem.sheet.terms, time_step, s, 0, 0), source.polarization);
      const auto marched =
          currents_for(stepped_admittance(problem, time_step, s), source.polarization);
      const double stencil = stencil_error * raised(s.imag(), 8);
      sums.add(weight, exact, source.polarization);
      error += weight * ((marched - exact).norm() + exact.norm() * stencil) / 2;
      interpolation += weight * stencil;
    });
    worst = std::max({worst, error / sums.scale(), interpolation / sums.incident});
  }
  return std::isfinite(worst) ? std::min(worst, 1.0) : 1;
}

}  // namespace

Stepping trapezoid_stepping(const Problem& problem, const Settings& settings) noexcept {
  if (settings.time_step > 0) return {settings.time_step, error_at(problem, settings.time_step)};
  double longest = unbounded;
  for (const Source& source : problem.sources)
    longest = std::min(longest, 1.6 / FrequencySamples(problem, source, 1e-3, 1).top());
  if (!std::isnormal(longest / 1e6)) return {.error = 1};
  const double target = settings.tolerance / 8;
  Stepping stepping{longest, error_at(problem, longest)};
  while (stepping.error > target && stepping.time_step > longest / 3000) {
    stepping.time_step *= std::clamp(std::sqrt(0.85 * target / stepping.error), 0.25, 0.95);
    stepping.error = error_at(problem, stepping.time_step);
  }
  return stepping;
}

}  // namespace sheetwave::detail::filament
