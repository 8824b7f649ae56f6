#include "march/recursion.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/spectrum.hpp"

namespace sheetwave::detail {
namespace {

using Complex = std::complex<double>;
using Eigen::Matrix2d;
using Eigen::Vector2d;
using Form = Response::Form;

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

/// Σ β[i] (Φ · delay)^i (1, 0), over the weights after the first.
template <class Scalar>
Eigen::Vector2<Scalar> delayed_input(const Weights& weights, const Matrix2d& increment,
                                     Scalar delay) {
  Eigen::Vector2<Scalar> sum = Eigen::Vector2<Scalar>::Zero();
  for (std::size_t lag = weights.size() - 1; lag > 0; --lag) {
    sum(0) += weights[lag];
    sum = (delay * (sum + increment * sum)).eval();
  }
  return sum;
}

}  // namespace

Weights weights_of(int order) noexcept {
  if (order == rectangle_order) return {1};
  if (order == trapezoid_order) return {0.5, 0.5};
  return {475.0 / 1440, 1427.0 / 1440, -798.0 / 1440, 482.0 / 1440, -173.0 / 1440, 27.0 / 1440};
}

double fastest_sampled_pole(const Problem& problem, double time_step, int order) noexcept {
  if (order == rectangle_order) return fastest_resolved_pole;
  double top = 0;
  for (const Source& source : problem.sources) {
    top = std::max(top, band_of(source.pulse, problem.run).top(0.01) * time_step);
  }
  // Gregory's error of about p⁶/30 passes the bilinear rule's θ²/12 here, with θ a third of the
  // top.
  const double crossover = order == gregory_order ? std::exp(std::log(top / 2) / 3) : 0;
  return std::min(std::max(1.5 * top, crossover), fastest_resolved_pole);
}

Recursion::Recursion(const Response& response, double fastest_sampled) noexcept
    : pole_(response.form == Form::resonance ? -response.damping : response.pole),
      resonant_(response.form == Form::resonance) {
  if (response.form == Form::susceptibility) {
    kind_ = Kind::derivative;
  } else if (response.form != Form::conductance) {
    const double fastest = std::max(std::abs(pole_), natural_frequencies(response).high);
    kind_ = fastest <= fastest_sampled ? Kind::sampled : Kind::bilinear;
  }
}

Matrix2d Recursion::dynamics(double natural) const {
  if (resonant_) return Matrix2d{{pole_.real(), -natural * natural}, {1, 0}};
  return Matrix2d{{pole_.real(), -pole_.imag()}, {pole_.imag(), pole_.real()}};
}

Recursion::Coefficients Recursion::coefficients(int order,
                                                std::array<double, 3> natural) const noexcept {
  if (kind_ == Kind::instant) return {.input = {1, 0}};
  if (kind_ == Kind::derivative) return {.input = {2, 0}};
  if (kind_ == Kind::bilinear) {
    const Matrix2d carry = (Matrix2d::Identity() - dynamics(natural[2]) / 2).inverse();
    return {.carry = carry, .input = carry.col(0) / 2};
  }
  // Magnus's fourth-order exponent, which is just A if nothing is modulated.
  const Matrix2d early = dynamics(natural[0]);
  const Matrix2d late = dynamics(natural[1]);
  const Matrix2d increment = exponential_increment(
      (early + late) / 2 + std::numbers::sqrt3 / 12 * (late * early - early * late));
  const Weights weights = weights_of(order);
  double first = weights[0];
  if (resonant_ && order == gregory_order && natural[0] == natural[1] &&
      increment.determinant() > 1e-8) {
    // A resonance passes no direct current. The rule's small error there could be a gain, so the
    // first weight is moved to cancel it, as long as that is a small move.
    const Eigen::RowVector2d settled = increment.inverse().row(0);
    const double exact = -settled.dot(delayed_input(weights, increment, 1.0)) / settled(0);
    if (std::abs(exact - first) < 0.01) first = exact;
  }
  return {.carry = increment, .input = {first, 0}};
}

Eigen::Vector2cd Recursion::transfer(int order, double natural, Complex s) const noexcept {
  const Complex delay = std::exp(-s);
  const Complex bilinear_s = 2.0 * (1.0 - delay) / (1.0 + delay);
  if (kind_ == Kind::instant) return {1, 0};
  if (kind_ == Kind::derivative) return {bilinear_s, 0};
  const Eigen::Matrix2cd identity = Eigen::Matrix2cd::Identity();
  if (kind_ == Kind::bilinear) return (bilinear_s * identity - dynamics(natural)).inverse().col(0);
  const auto [increment, input] = coefficients(order, {natural, natural, natural});
  return ((1.0 - delay) * identity - delay * increment).inverse() *
         (input + delayed_input(weights_of(order), increment, delay));
}

Range natural_frequencies(const Response& response) noexcept {
  if (response.resonance == nullptr) return {};
  const auto [low, high] = range_of(*response.resonance);
  const double per_hertz = 2 * std::numbers::pi * response.time_unit;
  return {std::max(low, 0.0) * per_hertz, std::max(-low, high) * per_hertz};
}

Eigen::Matrix4d output_of(const Response& response, int state) noexcept {
  const double conjugates = response.form == Form::pole_pair ? 2 : 1;
  if (state == 0) return conjugates * response.gain.real();
  return -conjugates * response.gain.imag();
}

}  // namespace sheetwave::detail
