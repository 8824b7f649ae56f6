#include "map/lateral_modes.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "base/arrays.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// Wavenumbers are left out that have fallen by exp(−this) at one cell from the sheet.
constexpr double unseen_decay = 5;

/// Where the wavenumbers end that cells can see.
RollOff visible_band(const Stage& stage, const CurrentRow& row) {
  const double nearest =
      std::max(stage.distances(stage.both_sides(), {.y = stage.y(0)}).low, stage.cell.x);
  const double width = 1 / (nearest + row.standoff);
  // Filaments make up for their standoff with strong currents at the scale of their spacing.
  const double strong = row.standoff > 0 ? pi / row.spacing : 0;
  return {.edge = std::max(row.top, strong) + unseen_decay * width, .width = width};
}

}  // namespace

LateralModes::LateralModes(Arena& arena, const Stage& stage, const CurrentRow& row, double duration)
    : periodic_(row.periodic_parts > 0), parts_(periodic_ ? row.periodic_parts : 2) {
  const double furthest = stage.furthest_along(row.extent());
  step_ = 2 * pi / (periodic_ ? row.span() : furthest + duration);
  const RollOff visible = visible_band(stage, row);
  count_ = std::max<std::size_t>(count_of(std::min(visible.end(), row.spectrum.end()) / step_), 1);
  if (periodic_) count_ = std::min(count_, row.size() / parts_);
  analysis_ = Matrix(arena, periodic_ ? 0 : row.points, count_ * parts_);
  synthesis_ = Matrix(arena, stage.rows, count_ * parts_);
  if (arena.is_counting()) return;

  for (std::size_t point = 0; !periodic_ && point < row.points; ++point) {
    fill_waves(row.y(point) - row.centre, row.spacing * step_ / pi, analysis_[point]);
  }
  for (std::size_t cell = 0; cell < stage.rows; ++cell) {
    fill_waves(stage.y(cell) - row.centre, 1, synthesis_[cell]);
  }
  for (std::size_t wave = 0; wave < count_ * parts_; ++wave) {
    const double k = wavenumber(wave / parts_);
    const auto share = static_cast<float>(visible(k) * row.spectrum(k));
    for (std::size_t cell = 0; cell < stage.rows; ++cell) synthesis_[cell][wave] *= share;
  }
}

void LateralModes::fill_waves(double distance, double factor, std::span<float> waves) const {
  const std::complex<double> turn = std::polar(1.0, step_ * distance);
  std::complex<double> wave = std::polar(factor, wavenumber(0) * distance);
  for (std::size_t mode = 0; mode < count_; ++mode, wave *= turn) {
    waves[mode * parts_] = static_cast<float>(wave.real());
    if (parts_ == 2) waves[mode * parts_ + 1] = static_cast<float>(wave.imag());
  }
}

void LateralModes::analyse(std::span<const float> current, std::span<float> amplitudes) const {
  if (periodic_) {
    const std::size_t modes = current.size() / parts_;
    for (std::size_t wave = 0; wave < amplitudes.size(); ++wave) {
      amplitudes[wave] = current[wave % parts_ * modes + wave / parts_];
    }
    return;
  }
  std::fill(amplitudes.begin(), amplitudes.end(), 0.0F);
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (std::size_t point = 0; point < current.size(); ++point) {
      if (current[point] != 0) add_scaled(amplitudes, current[point], analysis_[point]);
    }
  });
}

}  // namespace sheetwave::detail
