#include "smooth/wave_fan.hpp"

#include <algorithm>
#include <numbers>

#include "model/extent.hpp"

namespace sheetwave::detail {

WaveFan::WaveFan(const Problem& problem, const Plan& plan, const Source& source) noexcept {
  if (!is_fan(problem, plan, source)) return;
  const double unit = speed_of_light * plan.time_step;
  const double ticks =
      static_cast<double>(std::min(timeline_of(problem, plan).steps, plan.internals.history)) +
      plan.internals.read_ahead;
  step_ = 2 * std::numbers::pi * unit / image_distance(problem, source, ticks * plan.time_step);
  waist_ = slant_waist(source) / unit;
  axis_ = source.offset / unit;
  slowness_ = speed_of_light * arrival(Stack(problem), source, {.y = 1});
  size_ = count_of(4 * fan_waists / (waist_ * step_));
}

ComplexBatch WaveFan::offsets(std::size_t batch) const noexcept {
  ComplexBatch offsets = ComplexBatch::of(0);
  for (std::size_t lane = 0; lane < batch_lanes; ++lane) {
    const auto wave = static_cast<double>(batch * batch_lanes + lane);
    offsets.real[lane] = step_ * (wave - static_cast<double>(size_) / 2);
  }
  return offsets;
}

ComplexBatch WaveFan::wavenumbers(Complex s, std::size_t batch) const noexcept {
  return Complex(0, slowness_) * s + offsets(batch);
}

ComplexBatch WaveFan::amplitudes(std::size_t batch) const noexcept {
  const ComplexBatch offset = offsets(batch);
  return waist_ * step_ * std::numbers::inv_sqrtpi / 2 *
         exp_of(offset * affine(-waist_ * waist_ / 4, offset, Complex(0, -axis_)));
}

}  // namespace sheetwave::detail
