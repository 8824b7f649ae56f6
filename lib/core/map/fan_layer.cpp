#include "map/fan_layer.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/simd.hpp"
#include "map/trace.hpp"
#include "model/extent.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// The most by which the phases of neighbouring rays differ, in radians. At 2π a ghost appears.
constexpr double ray_phase = 5;
constexpr std::size_t spare_rays = 8;
/// The window's ends spread the spectrum a little beyond the top frequency.
constexpr double band_margin = 1.25;

}  // namespace

FanLayer::FanLayer(Arena& arena, const Stage& stage, const Source& source)
    : stage_(&stage),
      source_(&source),
      axis_{.y = stage.context->length(source.offset)},
      waist_(stage.context->length(slant_waist(source))) {
  const Context& context = *stage.context;
  const Band band = band_of(source.pulse, context.problem.run);
  const double period = 2 * pi / ((band.carrier + band.spread) * context.plan.time_step);
  const double reach = stage.distances(stage.sides[0], axis_).high + drawn_waists * waist_;
  taper_ = waist_ + 3 * period;
  window_ = 2 * (reach + period + taper_);
  fft_ = Fft<float>(arena, Fft<float>::size_for(count_of(window_ * stage.top / trace_phase)));
  spectrum_ =
      arena.array<std::complex<float>>(count_of(window_ * band_margin * stage.top / (2 * pi)));
  work_ = arena.array<float>(fft_.size(), 2);

  const double spread = 2 * drawn_waists / (band.bottom(1e-3) * context.plan.time_step * waist_);
  const Range angles{std::asin(std::max(std::sin(source.angle) - spread, -1.0)),
                     std::asin(std::min(std::sin(source.angle) + spread, 1.0))};
  rays_ = round_up(count_of(angles.length() * stage.top * reach / ray_phase) + spare_rays, 2);
  angle_step_ = angles.length() / static_cast<double>(rays_);
  first_angle_ = angles.low + angle_step_ / 2;
}

bool FanLayer::take_spectrum(double time) const {
  const std::size_t size = fft_.size();
  std::fill(work_.begin(), work_.end(), 0.0F);
  for (std::size_t index = 0; index < size; ++index) {
    const double delay = window_ * (static_cast<double>(index) / static_cast<double>(size) - 0.5);
    const double taper = ramp((window_ / 2 - std::abs(delay)) / taper_);
    work_[index] =
        flushed(static_cast<float>(taper * stage_->context->waveform(*source_, time - delay)));
  }
  if (std::all_of(work_.begin(), work_.end(), [](float value) { return value == 0; })) return false;
  fft_.forward(work_);
  for (std::size_t bin = 0; bin < spectrum_.size(); ++bin) {
    const std::size_t slot = fft_.slot(bin);
    spectrum_[bin] = std::complex(work_[slot], work_[size + slot]) / static_cast<float>(size);
  }
  return true;
}

void FanLayer::filter_pair(std::size_t ray) const {
  const std::size_t size = fft_.size();
  const double bin_width = 2 * pi / window_ * waist_ / 2;
  const std::array<double, 2> off_axis{std::sin(angle(ray)) - std::sin(source_->angle),
                                       std::sin(angle(ray + 1)) - std::sin(source_->angle)};
  const auto put = [&](std::size_t bin, std::complex<float> value) {
    const std::size_t slot = fft_.slot(bin);
    work_[slot] = flushed(value.real());
    work_[size + slot] = flushed(value.imag());
  };
  std::fill(work_.begin(), work_.end(), 0.0F);
  for (std::size_t bin = 1; bin < spectrum_.size(); ++bin) {
    const double scaled = bin_width * static_cast<double>(bin);  // ω·w / 2
    const auto gain = [&](double sine) {
      return static_cast<float>(scaled * std::exp(-scaled * scaled * sine * sine));
    };
    const std::complex gains(gain(off_axis[0]), gain(off_axis[1]));
    put(bin, gains * spectrum_[bin]);
    put(size - bin, gains * std::conj(spectrum_[bin]));
  }
  fft_.backward(work_);
}

void FanLayer::paint(const Frame& frame, const Part* /*parts*/) {
  const Side side = stage_->sides[0];
  const float factor = incident_factor(*stage_, *source_, frame.field, side);
  if (factor == 0 || !take_spectrum(frame.time)) return;
  const std::size_t size = fft_.size();
  for (std::size_t ray = 0; ray < rays_; ++ray) {
    if (ray % 2 == 0) filter_pair(ray);
    const Point direction{std::cos(angle(ray)), std::sin(angle(ray))};
    const auto weight = static_cast<float>(angle_step_ * direction.x * std::numbers::inv_sqrtpi);
    Trace(work_.subspan(ray % 2 * size, size), -window_ / 2, window_ / static_cast<double>(size))
        .paint(*stage_, side, direction, axis_, factor * weight,
               frame.cells(source_->polarization));
  }
}

}  // namespace sheetwave::detail
