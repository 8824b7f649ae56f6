// Functions built from exp and log. The library's own would take 6 KB of a firmware's flash.
#pragma once

#include <cmath>
#include <complex>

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
