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

template <std::size_t terms>
[[gnu::always_inline]] inline double polynomial(const std::array<double, terms>& coefficients,
                                                double x) {
  double sum = coefficients[terms - 1];
#pragma GCC unroll 32
  for (std::size_t k = 2; k <= terms; ++k) sum = sum * x + coefficients[terms - k];
  return sum;
}

/// Added to a number, 1.5 · 2^52 drops its fraction and leaves the whole part in the last bits.
inline constexpr double rounding_shift = 6755399441055744.0;

[[gnu::always_inline]] inline double nearest(double x) {
  return (x + rounding_shift) - rounding_shift;
}

}  // namespace sheetwave::detail
