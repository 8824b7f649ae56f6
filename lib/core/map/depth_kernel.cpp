#include "map/depth_kernel.hpp"

#include <cmath>

namespace sheetwave::detail {
namespace {

/// The near field is found at −s² = this times the typical ω². Being complex, the one point gives
/// both a value and a slope, and it keeps clear of the box's resonances.
constexpr std::complex<double> fit_point{0.8, 0.2};

}  // namespace

DepthKernel::DepthKernel(Arena& arena, bool odd, const Depths& depths, const LateralModes& lateral,
                         const Box& box, const Oscillators& oscillators, double typical)
    : odd_(odd),
      waves_(arena, oscillators.shares().stride(), depths.size()),
      near_(arena, 2 * lateral.count(), depths.size()) {
  const Matrix responses(arena, 2, oscillators.shares().stride());
  if (arena.is_counting()) return;
  fill_waves(box, depths.values());
  const std::complex<double> point = fit_point * typical * typical;
  for (std::size_t mode = 0; mode < lateral.count(); ++mode) {
    const double k = lateral.wavenumber(mode);
    fill_closed_form(mode, std::sqrt(k * k - point), box.width, depths.values());

    const std::size_t length = mode < oscillators.modes() ? oscillators.length(mode) : 0;
    for (std::size_t index = 0; index < length; ++index) {
      const double q = box.wavenumber(index);
      const std::complex<double> detuning = k * k + q * q - point;
      const double size =
          static_cast<double>(oscillators.shares()[mode][index]) / std::norm(detuning);
      responses[0][index] = static_cast<float>(-size * detuning.real());
      responses[1][index] = static_cast<float>(size * detuning.imag());
    }
    add_matrix_product(near_.from(2 * mode, 0), responses, waves_, {2, length, near_.stride()});

    // From the real and imaginary parts to the straight line through the point and its conjugate.
    for (std::size_t depth = 0; depth < depths.size(); ++depth) {
      float& level = near_[2 * mode][depth];
      float& slope = near_[2 * mode + 1][depth];
      slope = flushed(slope / static_cast<float>(-point.imag()));
      level = flushed(level + slope * static_cast<float>(point.real()));
    }
  }
}

void DepthKernel::fill_waves(const Box& box, std::span<const double> depths) const {
  const std::size_t count = box.count_at(0);
  for (std::size_t depth = 0; depth < depths.size(); ++depth) {
    const std::complex<double> turn = std::polar(1.0, box.wavenumber_step() * depths[depth]);
    std::complex<double> wave = std::polar(2 / box.width, box.wavenumber(0) * depths[depth]);
    for (std::size_t index = 0; index < count; ++index, wave *= turn) {
      waves_[index][depth] =
          static_cast<float>(odd_ ? box.wavenumber(index) * wave.imag() : wave.real());
    }
  }
}

/// The box's waves repeat with a change of sign, so the closed form has images that do the same.
void DepthKernel::fill_closed_form(std::size_t mode, std::complex<double> decay, double width,
                                   std::span<const double> depths) const {
  const std::complex<double> scale = 0.5 / (1.0 + std::exp(-decay * width)) / (odd_ ? 1.0 : decay);
  for (std::size_t depth = 0; depth < depths.size(); ++depth) {
    const std::complex<double> direct = std::exp(-decay * depths[depth]);
    const std::complex<double> image = std::exp(-decay * (width - depths[depth]));
    const std::complex<double> field = scale * (odd_ ? direct + image : direct - image);
    near_[2 * mode][depth] = static_cast<float>(field.real());
    near_[2 * mode + 1][depth] = static_cast<float>(field.imag());
  }
}

void DepthKernel::set_near_field(std::size_t mode, float drive, float curvature,
                                 std::span<float> field) const {
  const std::span<const float> level = near_[2 * mode];
  const std::span<const float> slope = near_[2 * mode + 1];
  for (std::size_t depth = 0; depth < field.size(); ++depth) {
    field[depth] = drive * level[depth] + curvature * slope[depth];
  }
}

}  // namespace sheetwave::detail
