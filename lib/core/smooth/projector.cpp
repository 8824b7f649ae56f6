#include "smooth/projector.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// The spectrum of a source, at k·spacing/π: a sinc under a Gaussian.
double source_spectrum(double k) {
  return (std::erfc((k - 1) / roll_off) - std::erfc((k + 1) / roll_off)) / 2;
}
constexpr double highest_wavenumber = 1 + 4.5 * roll_off;

}  // namespace

Projector::Projector(Arena& arena, const Layout& layout, Point place)
    : layout_(&layout),
      place_(place),
      wavenumbers_{layout.modes, layout.wavenumber_step(), pi / layout.spacing} {
  if (layout.periodic) return;
  const auto lags = static_cast<double>(layout.horizon.depth + stencil_size);
  const double period = std::sqrt(lags * (lags + 2 * place.x)) + layout.furthest(place.y);
  const std::size_t size = Fft<double>::size_for(
      std::max(count_of(period / layout.spacing + source_reach), layout.points));
  const auto cells = static_cast<double>(size);
  wavenumbers_.count = count_of(highest_wavenumber * cells / 2);
  wavenumbers_.step = 2 * pi / (cells * layout.spacing);

  fft_ = Fft<double>(arena, size);
  shape_ = arena.array<std::complex<double>>(wavenumbers_.count);
  shift_ = arena.array<std::complex<double>>(layout.points);
  slots_ = arena.array<std::uint32_t>(layout.points);
  work_ = arena.array<double>(size, 2);
  for (std::size_t m = 0; m < shape_.size(); ++m) {
    const double k = wavenumbers_[m];
    shape_[m] = std::polar(2 / cells * source_spectrum(k * layout.spacing / pi),
                           k * (place.y - layout.y(0)));
  }
  for (std::size_t point = 0; point < shift_.size(); ++point) {
    shift_[point] = std::polar(1.0, -pi * static_cast<double>(point) / cells);
    slots_[point] = static_cast<std::uint32_t>(fft_.slot(point));
  }
}

void Projector::project(Kernel kernel, std::span<const double> symbol,
                        std::span<double> values) const {
  const std::size_t size = fft_.size();
  std::fill(work_.begin(), work_.end(), 0.0);
  for (std::size_t m = 0; m < shape_.size(); ++m) {
    work_[m] = symbol[m] * shape_[m].real();
    work_[size + m] = symbol[m] * shape_[m].imag();
  }
  fft_.forward(work_);
  const std::complex<double> factor = is_lateral(kernel) ? std::complex<double>(0, 1) : 1;
  for (std::size_t point = 0; point < slots_.size(); ++point) {
    const std::complex<double> shift = factor * shift_[point];
    values[point] =
        work_[slots_[point]] * shift.real() - work_[size + slots_[point]] * shift.imag();
  }
}

/// Each kernel is a derivative of 1/(π·√(t² − r²)), and so of I0(λr) · exp(−λt).
void Projector::tail(Kernel kernel, std::size_t accumulator, double delay,
                     std::span<double> values) const {
  const Horizon& horizon = layout_->horizon;
  const double rate = horizon.rate(accumulator);
  for (std::size_t point = 0; point < layout_->points; ++point) {
    const double y = place_.y - layout_->y(point);
    const double radius = std::max(std::sqrt(place_.x * place_.x + y * y), 1e-30);
    const double cosine = place_.x / radius;
    const double sine = y / radius;
    const auto [i0, i1] = tail_share(horizon, accumulator, radius, delay);
    double value = 0;
    switch (kernel) {
      case even: value = -rate * i0; break;
      case odd: value = -rate * i1 * cosine; break;
      case normal:
        value = -rate * i0 * cosine * cosine - i1 / radius * (1 - 2 * cosine * cosine);
        break;
      case lateral_even: value = rate * i1 * sine; break;
      case lateral_odd: value = cosine * sine * (rate * i0 - 2 * i1 / radius); break;
    }
    values[point] = value * layout_->spacing / pi;
  }
}

}  // namespace sheetwave::detail
