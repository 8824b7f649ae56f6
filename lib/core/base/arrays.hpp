// Small loops over arrays of equal length, written so that they vectorise inside vectorised().
#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <type_traits>

#include "base/simd.hpp"

namespace sheetwave::detail {

template <class Real>
using Input = std::span<const std::type_identity_t<Real>>;

/// sum += factor · values
template <class Real>
[[gnu::always_inline]] inline void add_scaled(std::span<Real> sum,
                                              std::type_identity_t<Real> factor,
                                              Input<Real> values) {
  const std::size_t size = sum.size();
  SHEETWAVE_INDEPENDENT
  for (std::size_t i = 0; i < size; ++i) sum[i] += factor * values[i];
}

/// sum += factor · first · second
template <class Real>
[[gnu::always_inline]] inline void add_product(std::span<Real> sum,
                                               std::type_identity_t<Real> factor, Input<Real> first,
                                               Input<Real> second) {
  const std::size_t size = sum.size();
  SHEETWAVE_INDEPENDENT
  for (std::size_t i = 0; i < size; ++i) sum[i] += factor * first[i] * second[i];
}

/// The length is a multiple of chunk_lanes<Real>.
template <class Real>
[[nodiscard, gnu::always_inline]] inline Real dot(std::span<const Real> first, Input<Real> second) {
  std::array<Real, chunk_lanes<Real>> sums{};
  for (std::size_t start = 0; start < first.size(); start += sums.size()) {
#pragma GCC unroll 1
    for (std::size_t i = 0; i < sums.size(); ++i) sums[i] += first[start + i] * second[start + i];
  }
  Real total = 0;
  for (const Real sum : sums) total += sum;
  return total;
}

/// To six digits, and NaN if any value is. As integers, the leading 32 bits of magnitudes keep
/// their order, NaN comes last, and every kind of vector can compare them.
template <class Real>
[[nodiscard, gnu::always_inline]] inline double largest_magnitude(std::span<Real> values) {
  using Bits = std::conditional_t<sizeof(Real) == sizeof(float), std::uint32_t, std::uint64_t>;
  constexpr unsigned dropped = 8 * sizeof(Bits) - 32;
  std::int32_t largest = 0;
  for (const Real& value : values) {
    Bits bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    const auto leading = static_cast<std::int32_t>(bits >> dropped & 0x7FFF'FFFFU);
    largest = leading > largest ? leading : largest;
  }
  const Bits bits = static_cast<Bits>(largest) << dropped;
  std::remove_const_t<Real> magnitude = 0;
  std::memcpy(&magnitude, &bits, sizeof magnitude);
  return static_cast<double>(magnitude);
}

/// Raises `peak` to `value`, and lets a NaN stick.
inline void raise_to(double& peak, double value) {
  if (value > peak || std::isnan(value)) peak = value;
}

}  // namespace sheetwave::detail
