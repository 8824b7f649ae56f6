#include "smooth/stepping.hpp"

#include <algorithm>
#include <cmath>

#include "base/elementary.hpp"
#include "model/frequency_samples.hpp"
#include "smooth/tabulator.hpp"

namespace sheetwave::detail {
namespace {

/// Reading between the ticks is off by this times the eighth power of a tick's phase.
constexpr double stencil_error = 1.1e-3;
/// In radians a tick, at a thousandth of the spectrum's peak.
constexpr double highest_phase = 1.5;
/// A wave's phase is taken to gather error over this many radians of its travel or ringing.
constexpr double ringing_phase = 30;

/// For a step of some `phase`: the collocation polynomial's error, and that of Padé's approximant.
double radau_error(int stages, double phase) {
  double within = phase;
  double across = ringing_phase / phase;
  for (double k = 1; k <= stages; ++k) {
    within *= phase / (4 * (k + 1));
    across *= phase * phase / (4 * (2 * k - 1) * (2 * k - 1));
  }
  return within + 2 * across;
}

}  // namespace

double StepModel::smooth_error(double time_step) const noexcept {
  const Passband passband(accuracy);
  double worst = 0;
  for (const Source& source : problem->sources) {
    double error = 0;
    double whole = 0;
    FrequencySamples(*problem, source, 1e-9, 16).for_each([&](double omega, double weight) {
      const double phase = omega * time_step;
      // A line's field leans towards the top of its band.
      if (source.kind == SourceKind::line) weight *= phase;
      double share = stencil_error * raised(phase, 8) + (1 - passband.gain(phase));
      if (stages > 0) share += sensitivity * (share + radau_error(stages, stages * phase));
      error += weight * std::min(share, 1.0);
      whole += weight;
    });
    worst = std::max(worst, error / whole);
  }
  return std::isfinite(worst) ? worst : 1;
}

double StepModel::kink_error(double time_step) const noexcept {
  double sharpest = bend_of(*problem, time_step);
  for (const Source& source : problem->sources)
    sharpest = std::max(sharpest, bend_of(source.pulse, time_step));
  return error_per_bend * sharpest;
}

double StepModel::error_at(double time_step) const noexcept {
  return std::min(smooth_error(time_step) + kink_error(time_step), 1.0);
}

double StepModel::step_for(double target) const noexcept {
  double longest = unbounded;
  for (const Source& source : problem->sources) {
    longest = std::min(longest, highest_phase / FrequencySamples(*problem, source, 1e-3, 1).top());
  }
  if (!std::isnormal(longest / 1e6)) return 0;
  double step = longest;
  const double power = stages > 0 ? std::min(stages + 2, 9) : 9;
  for (double error = smooth_error(step); error > target && step > longest / 300;
       error = smooth_error(step)) {
    step *= std::clamp(raised(0.9 * target / error, 1 / power), 0.5, 0.97);
  }
  return step;
}

}  // namespace sheetwave::detail
