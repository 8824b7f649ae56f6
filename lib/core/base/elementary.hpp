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
