#include <cmath>
#include <numbers>

#include "base/elementary.hpp"
#include "base/interpolation.hpp"
#include "sheetwave/source.hpp"

namespace sheetwave {
namespace {

double interpolate(const Pulse& pulse, double time) {
  const double position = (time - pulse.first_sample) / pulse.sample_interval;
  const auto count = static_cast<std::int64_t>(pulse.samples.size());
  if (!(position > -detail::stencil_size &&
        position < static_cast<double>(count + detail::stencil_size))) {
    return 0;
  }
  return detail::value_stencil(position).apply([&](std::int64_t index) {
    return index >= 0 && index < count ? pulse.samples[static_cast<std::size_t>(index)] : 0.0;
  });
}

}  // namespace

double value_at(const Pulse& pulse, double time) noexcept {
  if (pulse.shape == Shape::streamed) return 0;
  if (pulse.shape == Shape::sampled) return interpolate(pulse, time);
  const double widths = time / pulse.width;
  if (pulse.shape == Shape::differentiated_gaussian) {
    return -widths * std::exp((1 - widths * widths) / 2);
  }
  const double envelope =
      pulse.shape == Shape::gaussian ? std::exp(-widths * widths) : detail::error_tail(-widths) / 2;
  return envelope * std::cos(2 * std::numbers::pi * pulse.carrier * time);
}

}  // namespace sheetwave
