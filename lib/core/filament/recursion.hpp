// One term of a uniform, static sheet, in discrete time.
//
// Each field that drives a term does so through a real two-state system x' = A x + (u, 0), and the
// currents are a fixed mix of the two states.
#pragma once

#include <Eigen/Core>
#include <complex>
#include <cstdint>

#include "model/response.hpp"

namespace sheetwave::detail::filament {

/// The orders of Plan::order. Each samples a term's exact impulse response, and weights its start.
inline constexpr int rectangle_order = 1;  ///< as published
inline constexpr int trapezoid_order = 2;  ///< passive at any strength

/// How far from the origin, per step, a pole is still better sampled than taken by the bilinear
/// rule, whose error depends on the signal's frequency instead of the pole's.
[[nodiscard]] double fastest_sampled_pole(const Problem& problem, double time_step,
                                          int order) noexcept;

class Recursion {
 public:
  enum class Kind : std::uint8_t {
    instant,     ///< a conductance: x = (u, 0)
    derivative,  ///< a susceptibility, by the bilinear rule
    sampled,     ///< poles that the step resolves
    bilinear,    ///< poles far above the band
  };

  struct Coefficients {
    /// sampled: exp(A) − I, which keeps the digits that exp(A) would lose; bilinear: (I − A/2)⁻¹
    Eigen::Matrix2d carry = Eigen::Matrix2d::Zero();
    Eigen::Vector2d input = Eigen::Vector2d::Zero();  ///< the share of u[n] in x[n]
  };

  Recursion(const Response& response, double fastest_sampled) noexcept;

  [[nodiscard]] Kind kind() const { return kind_; }
  [[nodiscard]] Coefficients coefficients(int order) const noexcept;
  /// The steady x for u[n] = exp(sn).
  [[nodiscard]] Eigen::Vector2cd transfer(int order, std::complex<double> s) const noexcept;

 private:
  Eigen::Matrix2d dynamics_;
  Kind kind_ = Kind::instant;
};

}  // namespace sheetwave::detail::filament
