// Functions built from exp and log. The library's own would take 6 KB of a firmware's flash.
#pragma once

#include <cmath>
#include <complex>
#include <numbers>

#include "base/simd.hpp"

namespace sheetwave::detail {

using Complex = std::complex<double>;

[[nodiscard]] inline double size_of(Complex z) {
  return std::sqrt(z.real() * z.real() + z.imag() * z.imag());
}

[[nodiscard]] inline Complex exp_of(Complex z) { return std::polar(std::exp(z.real()), z.imag()); }

/// The root of x + iy whose real part is not negative, without a branch.
[[gnu::always_inline]] inline void set_square_root(double x, double y, double& real,
                                                   double& imaginary) {
  const double larger = std::sqrt((std::sqrt(x * x + y * y) + std::abs(x)) / 2 + 1e-300);
  const double smaller = y / (2 * larger);
  real = x >= 0 ? larger : std::abs(smaller);
  imaginary = x >= 0 ? smaller : std::copysign(larger, y);
}

[[nodiscard]] inline Complex sqrt_of(Complex z) {
  double real = 0;
  double imaginary = 0;
  set_square_root(z.real(), z.imag(), real, imaginary);
  return {real, imaginary};
}

[[nodiscard]] inline Complex log_of(Complex z) {
  return {std::log(size_of(z)), std::atan2(z.imag(), z.real())};
}

/// erfc(x). Without an FPU for doubles, Chiarella and Reichel's sum saves 3 KB of flash.
[[nodiscard]] inline double error_tail(double x) {
  if (has_vectors) return std::erfc(x);
  if (std::abs(x) < 1e-3) return 1 - 2 * std::numbers::inv_sqrtpi * x * (1 - x * x / 3);
  const double size = std::abs(x);
  double sum = 0.5 / (x * x);
  for (double node = 0.5; node < 6.5; node += 0.5)
    sum += std::exp(-node * node) / (node * node + x * x);
  const double pole = size < 6 ? 2 / (1 - std::exp(4 * std::numbers::pi * size)) : 0;
  const double tail = size * std::exp(-x * x) * sum / std::numbers::pi + pole;
  return x < 0 ? 2 - tail : tail;
}

[[nodiscard]] inline double arcsine(double x) {
  return has_vectors ? std::asin(x) : std::atan2(x, std::sqrt((1 - x) * (1 + x)));
}

/// For base ≥ 0 and exponent > 0. Loses a few of the last digits.
[[nodiscard]] inline double raised(double base, double exponent) {
  return std::exp(exponent * std::log(base));
}

/// log(1 + x) for finite x > −1. The quotient cancels the rounding of the sum.
[[nodiscard]] inline double log_of_one_plus(double x) {
  const double sum = 1 + x;
  return sum == 1 ? x : x * (std::log(sum) / (sum - 1));
}

/// 1 − exp(−x) for x ≥ 0, with the same care.
[[nodiscard]] inline double decayed_share(double x) {
  const double left = std::exp(-x);
  if (x > 1) return 1 - left;
  return left == 1 ? x : x * ((left - 1) / std::log(left));
}

}  // namespace sheetwave::detail
