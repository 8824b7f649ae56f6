#include "filament/recursion.hpp"

#include <Eigen/LU>
#include <algorithm>

#include "base/elementary.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail::filament {
namespace {

using Eigen::Matrix2d;
using Eigen::Vector2d;

/// Sampling would alias a pole further than this from the origin, per step.
constexpr double fastest_resolved_pole = 0.8;

/// exp(A) − I, for eigenvalues up to fastest_resolved_pole. By Cayley–Hamilton every power of A is
/// a·A + b·I, so the Taylor series runs on two numbers.
Matrix2d exponential_increment(const Matrix2d& exponent) {
  const double trace = exponent.trace();
  const double determinant = exponent.determinant();
  Vector2d term(1, 0);
  Vector2d sum = term;
  for (int power = 2; power < 20 && term.cwiseAbs().sum() > 1e-17; ++power) {
    term = Vector2d(trace * term(0) + term(1), -determinant * term(0)) * (1.0 / power);
    sum += term;
  }
  return sum(0) * exponent + sum(1) * Matrix2d::Identity();
}

}  // namespace

double fastest_sampled_pole(const Problem& problem, double time_step, int order) noexcept {
  if (order == rectangle_order) return fastest_resolved_pole;
  double top = 0;
  for (const Source& source : problem.sources) {
    top = std::max(top, band_of(source.pulse, problem.run).top(0.01) * time_step);
  }
  return std::min(1.5 * top, fastest_resolved_pole);
}

Recursion::Recursion(const Response& response, double fastest_sampled) noexcept {
  const Complex pole = response.pole;
  const double natural = response.natural_frequency(0, 0);
  dynamics_ = response.form == Response::Form::resonance
                  ? Matrix2d{{-response.damping, -natural * natural}, {1, 0}}
                  : Matrix2d{{pole.real(), -pole.imag()}, {pole.imag(), pole.real()}};
  if (response.form == Response::Form::susceptibility) {
    kind_ = Kind::derivative;
  } else if (response.form != Response::Form::conductance) {
    const double fastest = std::max({size_of(pole), std::abs(response.damping), natural});
    kind_ = fastest <= fastest_sampled ? Kind::sampled : Kind::bilinear;
  }
}

Recursion::Coefficients Recursion::coefficients(int order) const noexcept {
  if (kind_ == Kind::instant) return {.input = {1, 0}};
  if (kind_ == Kind::derivative) return {.input = {2, 0}};
  if (kind_ == Kind::sampled)
    return {.carry = exponential_increment(dynamics_), .input = {1.0 / order, 0}};
  const Matrix2d carry = (Matrix2d::Identity() - dynamics_ / 2).inverse();
  return {.carry = carry, .input = carry.col(0) / 2};
}

Eigen::Vector2cd Recursion::transfer(int order, Complex s) const noexcept {
  const Complex delay = exp_of(-s);
  const Complex bilinear_s = 2.0 * (1.0 - delay) / (1.0 + delay);
  if (kind_ == Kind::instant) return {1, 0};
  if (kind_ == Kind::derivative) return {bilinear_s, 0};
  const Eigen::Matrix2cd identity = Eigen::Matrix2cd::Identity();
  if (kind_ == Kind::bilinear) return (bilinear_s * identity - dynamics_).inverse().col(0);
  const auto [increment, input] = coefficients(order);
  return ((1.0 - delay) * identity - delay * increment).inverse().col(0) -
         Eigen::Vector2cd(1 - input(0), 0);
}

}  // namespace sheetwave::detail::filament
