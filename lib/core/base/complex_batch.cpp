#include "base/complex_batch.hpp"

#include <cmath>
#include <cstdint>
#include <cstring>
#include <numbers>
#include <numeric>

#include "base/series.hpp"

namespace sheetwave::detail {
namespace {

constexpr double least_exponent = -300;

template <class Formula>
[[gnu::always_inline]] inline void for_each_lane(Formula formula) {
  vectorised([&](auto) SHEETWAVE_INLINE {
    const Formula copy = formula;  // or every store might change what it holds
    SHEETWAVE_INDEPENDENT
    for (std::size_t lane = 0; lane < batch_lanes; ++lane) copy(lane);
  });
}

// The library's functions are no vectors' code. Below, constants come in two parts, of which the
// first is so short that its product with a whole number is exact.

[[gnu::always_inline]] inline double real_exponential(double x) {
  constexpr auto exp_series = series<14>(1, [](double k) { return 1 / k; });
  const double doublings = nearest(x * std::numbers::log2e);
  const double rest =
      (x - doublings * 0.693147180369123816490) - doublings * 1.90821492927058770002e-10;
  double power = doublings + (1023 + rounding_shift);
  std::uint64_t bits = 0;
  std::memcpy(&bits, &power, sizeof bits);
  bits <<= 52U;
  std::memcpy(&power, &bits, sizeof bits);
  return x > least_exponent ? power * polynomial(exp_series, rest) : 0;
}

[[gnu::always_inline]] inline void set_polar(double size, double angle, double& real,
                                             double& imaginary) {
  const double half_turns = nearest(angle * std::numbers::inv_pi);
  const double rest =
      (angle - half_turns * 3.14159265346825122834) - half_turns * 1.21542010130123844986e-10;
  const double signed_size = size * (1 - 2 * std::abs(half_turns - 2 * nearest(half_turns / 2)));
  real = signed_size * polynomial(cos_series<11>, rest * rest);
  imaginary = signed_size * rest * polynomial(sin_series<11>, rest * rest);
}

}  // namespace

ComplexBatch ComplexBatch::of(Complex value) noexcept {
  ComplexBatch result;
  for_each_lane([&result, a = value.real(), b = value.imag()](std::size_t i) SHEETWAVE_INLINE {
    result.real[i] = a;
    result.imaginary[i] = b;
  });
  return result;
}

ComplexBatch affine(Complex factor, const ComplexBatch& x, Complex offset) noexcept {
  ComplexBatch result;
  for_each_lane([&result, &x, a = factor.real(), b = factor.imag(), c = offset.real(),
                 d = offset.imag()](std::size_t i) SHEETWAVE_INLINE {
    result.real[i] = a * x.real[i] - b * x.imaginary[i] + c;
    result.imaginary[i] = a * x.imaginary[i] + b * x.real[i] + d;
  });
  return result;
}

void add_scaled(ComplexBatch& sum, Complex factor, const ComplexBatch& x) noexcept {
  for_each_lane([&sum, &x, a = factor.real(), b = factor.imag()](std::size_t i) SHEETWAVE_INLINE {
    const double real = a * x.real[i] - b * x.imaginary[i];
    sum.imaginary[i] += a * x.imaginary[i] + b * x.real[i];
    sum.real[i] += real;
  });
}

void add_product(ComplexBatch& sum, double sign, const ComplexBatch& x,
                 const ComplexBatch& y) noexcept {
  for_each_lane([&sum, &x, &y, sign](std::size_t i) SHEETWAVE_INLINE {
    const double real = x.real[i] * y.real[i] - x.imaginary[i] * y.imaginary[i];
    sum.imaginary[i] += sign * (x.real[i] * y.imaginary[i] + x.imaginary[i] * y.real[i]);
    sum.real[i] += sign * real;
  });
}

ComplexBatch operator*(const ComplexBatch& x, const ComplexBatch& y) noexcept {
  ComplexBatch result;
  for_each_lane([&](std::size_t i) SHEETWAVE_INLINE {
    result.real[i] = x.real[i] * y.real[i] - x.imaginary[i] * y.imaginary[i];
    result.imaginary[i] = x.real[i] * y.imaginary[i] + x.imaginary[i] * y.real[i];
  });
  return result;
}

void operator*=(ComplexBatch& x, const ComplexBatch& y) noexcept {
  for_each_lane([&](std::size_t i) SHEETWAVE_INLINE {
    const double real = x.real[i] * y.real[i] - x.imaginary[i] * y.imaginary[i];
    x.imaginary[i] = x.real[i] * y.imaginary[i] + x.imaginary[i] * y.real[i];
    x.real[i] = real;
  });
}

Complex sum_of(const ComplexBatch& x) noexcept {
  // Side by side, so that no addition waits for the one before.
  std::array<double, has_vectors ? 4 : 1> real{};
  auto imaginary = real;
  for (std::size_t first = 0; first < batch_lanes; first += real.size()) {
#pragma GCC unroll 1
    for (std::size_t i = 0; i < real.size(); ++i) {
      real[i] += x.real[first + i];
      imaginary[i] += x.imaginary[first + i];
    }
  }
  return {std::accumulate(real.begin(), real.end(), 0.0),
          std::accumulate(imaginary.begin(), imaginary.end(), 0.0)};
}

ComplexBatch inverse(const ComplexBatch& x) noexcept {
  ComplexBatch result;
  for_each_lane([&](std::size_t i) SHEETWAVE_INLINE {
    const double factor = 1 / (x.real[i] * x.real[i] + x.imaginary[i] * x.imaginary[i] + 1e-300);
    result.real[i] = factor * x.real[i];
    result.imaginary[i] = -factor * x.imaginary[i];
  });
  return result;
}

ComplexBatch sqrt_of(const ComplexBatch& x) noexcept {
  ComplexBatch result;
  for_each_lane([&](std::size_t i) SHEETWAVE_INLINE {
    set_square_root(x.real[i], x.imaginary[i], result.real[i], result.imaginary[i]);
  });
  return result;
}

ComplexBatch exp_of(const ComplexBatch& x) noexcept {
  ComplexBatch result;
  if constexpr (has_vectors) {
    for_each_lane([&](std::size_t i) SHEETWAVE_INLINE {
      set_polar(real_exponential(x.real[i]), x.imaginary[i], result.real[i], result.imaginary[i]);
    });
  } else {
    result.set(0, x.real[0] > least_exponent ? exp_of(x[0]) : 0);
  }
  return result;
}

}  // namespace sheetwave::detail
