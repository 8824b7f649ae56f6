// With r the radius and τ the delay, the kernels are the integrals over one step of
// −1 / 2π√(τ² − r²) and of τ / 2πr√(τ² − r²).

#include "filament/kernel.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/behind_front.hpp"
#include "base/elementary.hpp"
#include "base/interpolation.hpp"

namespace sheetwave::detail::filament {
namespace {

constexpr double per_turn = std::numbers::inv_pi / 2;

StepField decaying_share(const HistoryLayout& horizon, std::size_t accumulator, double radius,
                         double delay) {
  const double rate = horizon.rate(accumulator);
  const double over_step = per_turn * decayed_share(rate) / rate;
  const TailShare share = tail_share(horizon, accumulator, radius, delay);
  return {-over_step * share.i0, over_step * share.i1};
}

}  // namespace

StepField kernel_at(double radius, double delay) noexcept {
  const double late = delay + 1;
  if (late <= radius) return {};
  const double early = std::max(delay, radius);
  const double early_root = std::sqrt((early - radius) * (early + radius));
  const double late_root = std::sqrt((late - radius) * (late + radius));
  // These forms of the two differences keep their digits far behind the front.
  const double gain = (late - early) * (late + early) / (late_root + early_root);
  return {-per_turn * log_of_one_plus((late - early + gain) / (early + early_root)),
          per_turn * gain / radius};
}

StepField kernel_row(const HistoryLayout& horizon, std::size_t row, double radius,
                     double delay) noexcept {
  if (row < horizon.depth) return kernel_at(radius, delay + static_cast<double>(row));
  const double tail_delay = delay + static_cast<double>(horizon.depth);
  const std::size_t accumulator = row - horizon.depth;
  if (accumulator + 1 < horizon.tail) {
    return decaying_share(horizon, accumulator, radius, tail_delay);
  }
  // The last accumulator does not decay. It stands for the static field and all slower rates.
  StepField rest = kernel_at(radius, tail_delay);
  for (std::size_t faster = 0; faster < accumulator; ++faster) {
    const StepField share = decaying_share(horizon, faster, radius, tail_delay);
    rest = {rest.axial - share.axial, rest.circular - share.circular};
  }
  return rest;
}

SmoothFront::SmoothFront(double radius, double nearest) noexcept
    : first_(count_of(std::floor(radius - nearest))) {
  for (std::size_t step = 0; step < length; ++step) {
    const double start = nearest + static_cast<double>(first_ + step);
    integrate_behind_front(radius, {start, start + 1}, [&](double delay, double weight) {
      // One step's rise is in every later sample of the current, so the taps are summed.
      const Stencil stencil = slope_stencil(std::clamp(delay - start, 0.0, 1 - 1e-15));
      double slope = 0;
      for (std::size_t tap = 0; tap + 1 < stencil_size && step + tap < length; ++tap) {
        slope -= per_turn * weight * stencil.weights[tap];
        rows_[step + tap].axial -= slope;
        rows_[step + tap].circular += slope * delay / radius;
      }
    });
  }
}

}  // namespace sheetwave::detail::filament
