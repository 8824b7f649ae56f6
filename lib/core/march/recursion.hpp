// One term of the sheet, in discrete time.
//
// Each field that drives a term does so through a real two-state system x' = A x + (u, 0), and the
// currents are a fixed mix of the two states. Unlike partial fractions, this form has no trouble
// where a Lorentz term's poles merge.
#pragma once

#include <Eigen/Core>
#include <array>
#include <complex>
#include <cstdint>

#include "model/response.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// The orders of Plan::order. Each samples a term's exact impulse response, and weights its start.
inline constexpr int rectangle_order = 1;  ///< as published
inline constexpr int trapezoid_order = 2;  ///< passive at any strength
inline constexpr int gregory_order = 6;  ///< passive only for weak terms, which the planner checks

/// The increments β of the weights: x[n] = Φ x[n−1] + Σ β[i] Φ^i (u[n−i], 0), with Φ = exp(A).
using Weights = std::array<double, gregory_order>;
[[nodiscard]] Weights weights_of(int order) noexcept;

/// How far from the origin, per step, a pole is still better sampled than taken by the bilinear
/// rule, whose error depends on the signal's frequency instead of the pole's.
[[nodiscard]] double fastest_sampled_pole(const Problem& problem, double time_step,
                                          int order) noexcept;

class Recursion {
 public:
  enum class Kind : std::uint8_t {
    instant,     ///< a conductance: x = (u, 0)
    derivative,  ///< a susceptibility, by the bilinear rule
    sampled,     ///< poles that the step resolves, by `Weights`
    bilinear,    ///< poles far above the band
  };

  struct Coefficients {
    /// sampled: Φ − I, which keeps the digits that Φ would lose; bilinear: (I − A/2)⁻¹
    Eigen::Matrix2d carry = Eigen::Matrix2d::Zero();
    Eigen::Vector2d input = Eigen::Vector2d::Zero();  ///< the share of u[n] in x[n]
  };

  Recursion(const Response& response, double fastest_sampled) noexcept;

  [[nodiscard]] Kind kind() const { return kind_; }

  /// For the step into x[n], over which ω0 takes the given values at its two Gauss points and end.
  [[nodiscard]] Coefficients coefficients(int order, std::array<double, 3> natural) const noexcept;

  /// The steady x for u[n] = exp(sn).
  [[nodiscard]] Eigen::Vector2cd transfer(int order, double natural,
                                          std::complex<double> s) const noexcept;

  /// When coefficients() wants ω0, in steps before x[n].
  static constexpr std::array<double, 3> sample_lags{0.7886751345948129, 0.2113248654051871, 0};

 private:
  [[nodiscard]] Eigen::Matrix2d dynamics(double natural) const;

  std::complex<double> pole_;  ///< of a resonance: −damping
  bool resonant_ = false;
  Kind kind_ = Kind::instant;
};

/// ω0 of a response over the whole sheet, per its time unit.
[[nodiscard]] Range natural_frequencies(const Response& response) noexcept;

/// The currents that state 0 or 1 makes, as [current][driving field].
[[nodiscard]] Eigen::Matrix4d output_of(const Response& response, int state) noexcept;

}  // namespace sheetwave::detail
