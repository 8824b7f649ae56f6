#include "base/hankel.hpp"

#include <cmath>
#include <numbers>

namespace sheetwave::detail {
namespace {

/// K0 = Σ (H_n − γ − ln(z/2)) · (z/2)^2n / n!², with the harmonic numbers H; and K1 = −K0′.
std::array<Complex, 2> ascending_series(Complex z) {
  Complex factor = -std::numbers::egamma - log_of(z / 2.0);
  Complex power = exp_of(z);
  std::array<Complex, 2> sums{};
  for (double n = 0; n < 16; ++n) {
    sums[0] += factor * power;
    sums[1] += (1.0 - 2 * n * factor) * power;
    factor += 1 / (n + 1);
    power *= z * z / (4 * (n + 1) * (n + 1));
  }
  return {sums[0], sums[1] / z};
}

/// exp(z)·Kν = ∫ exp(−u²) · u^2ν · (2z + u²)^(ν − ½) du / z^ν, by the trapezoid rule.
std::array<Complex, 2> integral(Complex z) {
  constexpr double step = 0.3;
  constexpr int nodes = 21;
  const double first_ratio = std::exp(-step * step);
  double weight = 2 * step;
  double ratio = first_ratio;
  std::array<Complex, 2> sums{};
  for (int node = 0; node < nodes; ++node, weight *= ratio, ratio *= first_ratio * first_ratio) {
    const double square = step * step * node * node;
    const Complex root = sqrt_of(2.0 * z + square);
    sums[0] += (node == 0 ? weight / 2 : weight) / std::norm(root) * std::conj(root);
    sums[1] += weight * square * root;
  }
  return {sums[0], sums[1] / z};
}

}  // namespace

std::array<Complex, 2> scaled_bessel_k(Complex z) noexcept {
  return size_of(z) < 3 ? ascending_series(z) : integral(z);
}

}  // namespace sheetwave::detail
