#pragma once

#include <complex>
#include <span>

#include "base/fft.hpp"
#include "map/layer.hpp"

namespace sheetwave::detail {

/// A beam is drawn to this many waists from its axis, and its spectrum to twice as many inverse
/// waists. Both have fallen to 4e-4 there.
inline constexpr double drawn_waists = 2.8;

/// A beam before the sheet: its propagating part, as a fan of plane waves. The one at the angle φ
/// carries the pulse, filtered by ω·w·cos φ · exp(−(ω·w·(sin φ − sin θ) / 2)²) / 2√π.
class FanLayer final : public Layer {
 public:
  FanLayer(Arena& arena, const Stage& stage, const Source& source);

  void paint(const Frame& frame, const Part* parts) override;

 private:
  [[nodiscard]] double angle(std::size_t ray) const {
    return first_angle_ + angle_step_ * static_cast<double>(ray);
  }
  /// False if the pulse is nil all through the window.
  bool take_spectrum(double time) const;
  /// Leaves the pulses of this ray and the next in the two halves of `work_`.
  void filter_pair(std::size_t ray) const;

  const Stage* stage_;
  const Source* source_;
  Point axis_;  ///< where it meets the sheet
  double waist_;
  double taper_ = 0;      ///< at each end of the window
  double window_ = 0;     ///< of delays about zero, through which the pulse is seen
  std::size_t rays_ = 0;  ///< even
  double first_angle_ = 0;
  double angle_step_ = 0;
  Fft<float> fft_;
  std::span<std::complex<float>> spectrum_;  ///< up to the top frequency
  std::span<float> work_;
};

}  // namespace sheetwave::detail
