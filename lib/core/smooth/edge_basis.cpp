#include "smooth/edge_basis.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/hankel.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

double lambda_of(Edge edge) { return static_cast<double>(edge) / 2; }

/// The polynomials are 1 at u = 1, times this, which leaves all functions of a like size.
double size_factor(Edge edge, std::size_t n) {
  const auto base = static_cast<double>(n + 1);
  return (edge >= Edge::root ? base : 1) * (static_cast<int>(edge) % 2 == 1 ? std::sqrt(base) : 1);
}

/// exp(−iz) times Hankel's functions of the first kind, of the orders λ and λ + 1.
std::array<Complex, 2> first_hankels(Edge edge, double z) {
  const Complex i(0, 1);
  double order = lambda_of(edge) - std::floor(lambda_of(edge));
  std::array<Complex, 2> pair{-i * std::sqrt(2 / (pi * z)),
                              -(1.0 + i / z) * std::sqrt(2 / (pi * z))};
  if (order == 0) {
    const auto [k0, k1] = scaled_bessel_k(-i * z);
    pair = {-2 / pi * i * k0, -2 / pi * k1};
  }
  for (; order < lambda_of(edge); ++order)
    pair = {pair[1], 2 * (order + 1) / z * pair[1] - pair[0]};
  return pair;
}

/// Upwards, which is stable for Hankel's functions, and for Bessel's below the order z.
template <class Value>
void recur_upwards(Edge edge, double z, std::array<Value, 2> pair, std::span<Value> values) {
  double order = lambda_of(edge);
  for (Value& value : values) {
    value = pair[0];
    pair = {pair[1], 2 * ++order / z * pair[1] - pair[0]};
  }
}

/// Miller's recurrence, as a continued fraction for the ratios of neighbouring orders.
void set_bessels(Edge edge, double z, std::span<double> values) {
  const double lambda = lambda_of(edge);
  const auto [first, second] = first_hankels(edge, z);
  const Complex turn = std::polar(1.0, z);
  const std::size_t upwards = std::min(static_cast<std::size_t>(z) + 1, values.size());
  recur_upwards(edge, z, {(first * turn).real(), (second * turn).real()}, values.first(upwards));
  if (z < 1) {
    // Hankel's function is nearly all Neumann's here, so the power series serves.
    constexpr std::array inverse_gammas{1.0, 2 * std::numbers::inv_sqrtpi, 1.0,
                                        4 * std::numbers::inv_sqrtpi / 3};
    double term = raised(z / 2, lambda) * inverse_gammas[static_cast<std::size_t>(edge)];
    values[0] = 0;
    for (double k = 1; k < 12; ++k)
      values[0] += std::exchange(term, -term * z * z / (4 * k * (k + lambda)));
  }
  double ratio = 0;
  for (std::size_t n = values.size() + 20 + values.size() / 4;
       n >= upwards && upwards < values.size(); --n) {
    ratio = z / (2 * (static_cast<double>(n) + lambda) - z * ratio);
    if (n < values.size()) values[n] = ratio;
  }
  for (std::size_t n = upwards; n < values.size(); ++n)
    values[n] = std::abs(values[n - 1]) < 1e-100 ? 0 : values[n] * values[n - 1];
}

/// From Bessel's functions to transforms: √π · 2^λ · Γ(λ + ½) / z^λ.
template <class Value>
void scale_to_transforms(Edge edge, double z, std::span<Value> values) {
  const std::array constants{pi, std::sqrt(2 * pi), pi, std::sqrt(8 * pi)};
  const double factor = constants[static_cast<std::size_t>(edge)] / raised(z, lambda_of(edge));
  for (std::size_t n = 0; n < values.size(); ++n) values[n] *= factor * size_factor(edge, n);
}

/// Where a current must vanish at the edge, a layer is x · exp(−x) in place of exp(−x).
bool vanishes(Edge edge) { return edge >= Edge::root; }

double layer_value(const EdgeBasis& basis, std::size_t n, double depth) {
  const double thickness = basis.thickness((n - basis.polynomials) / 2);
  const double x = std::min(depth / thickness, 200.0);
  return (vanishes(basis.edge) ? x : 1 / std::sqrt(thickness)) * std::exp(-x);
}

Complex layer_wave(const EdgeBasis& basis, std::size_t n, double z) {
  const double thickness = basis.thickness((n - basis.polynomials) / 2);
  const Complex pole = Complex(1, -z * thickness) / (1 + z * thickness * z * thickness);
  return std::numbers::sqrt2 * quarter_turns(n) * pole *
         (vanishes(basis.edge) ? thickness * pole : std::sqrt(thickness));
}

}  // namespace

/// The thickest is gone at the far edge, and is still no sum of the polynomials.
double EdgeBasis::thickness(std::size_t layer) const noexcept {
  return std::min(4 / static_cast<double>(polynomials * polynomials), 1.0 / 16) *
         std::exp(-thinning * static_cast<double>(layer));
}

void EdgeBasis::set_values(double theta, std::span<double> values) const noexcept {
  const double lambda = lambda_of(edge);
  const double u = std::cos(theta);
  double lower = raised(std::sin(theta), 2 * lambda - 1);
  double higher = u * lower;
  for (std::size_t n = 0; n < polynomials; ++n) {
    values[n] = lower * size_factor(edge, n);
    const auto degree = static_cast<double>(n + 1);
    lower = std::exchange(
        higher, (2 * (degree + lambda) * u * higher - degree * lower) / (degree + 2 * lambda));
  }
  const double right = 2 * raised(std::sin(theta / 2), 2);
  const double left = 2 * raised(std::cos(theta / 2), 2);
  for (std::size_t n = polynomials; n < size(); ++n)
    values[n] = layer_value(*this, n, right) + (n % 2 == 0 ? 1 : -1) * layer_value(*this, n, left);
}

void EdgeBasis::set_transforms(double z, std::span<double> transforms) const noexcept {
  const double far = std::max(std::abs(z), 1e-20);
  set_bessels(edge, far, transforms.first(polynomials));
  scale_to_transforms(edge, far, transforms.first(polynomials));
  const Complex turn = layers > 0 ? std::polar(std::numbers::sqrt2, far) : 0;
  for (std::size_t n = polynomials; n < size(); ++n)
    transforms[n] = (layer_wave(*this, n, far) * turn).real();
  for (std::size_t odd = 1; z < 0 && odd < size(); odd += 2) transforms[odd] *= -1;
}

void EdgeBasis::set_waves(double z, std::span<Complex> amplitudes) const noexcept {
  const auto [first, second] = first_hankels(edge, z);
  recur_upwards(edge, z, {first / std::numbers::sqrt2, second / std::numbers::sqrt2},
                amplitudes.first(polynomials));
  scale_to_transforms(edge, z, amplitudes.first(polynomials));
  for (std::size_t n = polynomials; n < size(); ++n) amplitudes[n] = layer_wave(*this, n, z);
}

}  // namespace sheetwave::detail
