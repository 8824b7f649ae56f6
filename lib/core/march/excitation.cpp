#include "march/excitation.hpp"

#include <algorithm>

#include "base/arrays.hpp"

namespace sheetwave::detail {

template <class Real>
SourceFilter<Real>::SourceFilter(Arena& arena, const SourceTable<Real>& table)
    : source_(table.source),
      delay_(table.delay),
      margin_(table.margin),
      gains_(table.gains),
      ring_(table.horizon.depth == 0 ? nullptr : arena.create<Ring>(table)) {}

template <class Real>
void SourceFilter<Real>::reset() {
  if (ring_ == nullptr) return;
  ring_->history.reset();
  ring_->convolution.reset();
}

template <class Real>
void SourceFilter<Real>::add(const Pulses& pulses, std::int64_t tick, std::span<Real> signals) {
  const auto pulse_at = [&](std::int64_t at) {
    return flushed(static_cast<Real>(pulses.pulse(source_, static_cast<double>(at) - delay_)));
  };
  if (ring_ == nullptr) return add_scaled(signals, pulse_at(tick), gains_);
  std::span<const Real> response;
  for (std::int64_t at = tick == 0 ? 0 : tick + margin_; at <= tick + margin_; ++at) {
    const Real pulse = pulse_at(at);
    ring_->history.push({&pulse, 1});
    response = ring_->convolution.evaluate(ring_->history);
  }
  vectorised([&](auto) SHEETWAVE_INLINE { add_scaled(signals, 1, response); });
}

template <class Real>
void ExcitationStage<Real>::advance(std::int64_t tick, StepReport& report) {
  if (!adds_) std::fill(row_.begin(), row_.end(), Real{});
  excitation_.evaluate(tick, row_);
  vectorised([&](auto) SHEETWAVE_INLINE {
    // Without feedback nothing can grow, but a table can hold what is no number.
    raise_to(report.growth, 0 * largest_magnitude(row_));
  });
}

template class SourceFilter<float>;
template class SourceFilter<double>;
template class ExcitationStage<float>;
template class ExcitationStage<double>;

}  // namespace sheetwave::detail
