// How the field of a current falls off with the depth x, for each lateral wavenumber k. With
// γ² = s² + k² and ω² = k² + q², both kernels are sums over the box's standing waves:
//
//   even:  exp(−γx) / 2γ = ∫ cos(qx) / (s² + ω²) dq / π
//   odd:   exp(−γx) / 2  = ∫ q · sin(qx) / (s² + ω²) dq / π
//
// The waves above the pulses' band add only a near field, which follows the drive with no delay.
// It is the closed form less the waves that are kept, and is nearly linear in s².
#pragma once

#include <complex>
#include <span>

#include "map/depths.hpp"
#include "map/oscillators.hpp"

namespace sheetwave::detail {

class DepthKernel {
 public:
  /// The near field is fitted about the frequency `typical`.
  DepthKernel(Arena& arena, bool odd, const Depths& depths, const LateralModes& lateral,
              const Box& box, const Oscillators& oscillators, double typical);

  /// [q][depth]
  [[nodiscard]] const Matrix& waves() const { return waves_; }

  /// The near field of a drive with the second derivative `curvature`.
  void set_near_field(std::size_t mode, float drive, float curvature, std::span<float> field) const;

 private:
  void fill_waves(const Box& box, std::span<const double> depths) const;
  void fill_closed_form(std::size_t mode, std::complex<double> decay, double width,
                        std::span<const double> depths) const;

  bool odd_;
  Matrix waves_;
  Matrix near_;  ///< two rows for each mode: the factors on the drive and on its curvature
};

}  // namespace sheetwave::detail
