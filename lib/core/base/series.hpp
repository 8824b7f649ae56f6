// Power series, in a form that vectorises on every target.
#pragma once

#include <array>
#include <cstddef>

namespace sheetwave::detail {

/// A series whose first coefficient is `first`, and whose k-th is `ratio(k)` times the one before.
template <std::size_t terms, class Ratio>
constexpr std::array<double, terms> series(double first, Ratio ratio) {
  std::array<double, terms> coefficients{first};
  for (std::size_t k = 1; k < terms; ++k) {
    coefficients[k] = coefficients[k - 1] * ratio(static_cast<double>(k));
  }
  return coefficients;
}

/// cos x and (sin x)/x, in powers of x².
template <std::size_t terms>
inline constexpr auto cos_series =
    series<terms>(1, [](double k) { return -1 / (2 * k * (2 * k - 1)); });
template <std::size_t terms>
inline constexpr auto sin_series =
    series<terms>(1, [](double k) { return -1 / (2 * k * (2 * k + 1)); });

/// Horner's rule on the even and the odd powers apart, which halves the wait for the result.
template <std::size_t terms>
[[gnu::always_inline]] inline double polynomial(const std::array<double, terms>& coefficients,
                                                double x) {
  std::array<double, 2> sums{coefficients[(terms - 1) / 2 * 2], coefficients[terms / 2 * 2 - 1]};
#pragma GCC unroll 32
  for (std::size_t k = 3; k <= terms; ++k) {
    double& sum = sums[(terms - k) % 2];
    sum = sum * (x * x) + coefficients[terms - k];
  }
  return sums[0] + x * sums[1];
}

/// Added to a number, 1.5 · 2^52 drops its fraction and leaves the whole part in the last bits.
inline constexpr double rounding_shift = 6755399441055744.0;

[[gnu::always_inline]] inline double nearest(double x) {
  return (x + rounding_shift) - rounding_shift;
}

}  // namespace sheetwave::detail
