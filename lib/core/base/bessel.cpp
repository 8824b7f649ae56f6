#include "base/bessel.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <unsupported/Eigen/SpecialFunctions>

#include "base/arena.hpp"
#include "base/series.hpp"
#include "base/simd.hpp"

namespace sheetwave::detail {
namespace {

/// The power series serves below this argument, and Hankel's expansion above it.
constexpr double crossover = 12;

/// Every other term of Hankel's expansion, in 1/x²: P from `start` = 0, and x·Q from 1.
constexpr std::array<double, 6> hankel(double order, double start) {
  const auto factor = [=](double k) {
    return (4 * order * order - (2 * k - 1) * (2 * k - 1)) / (8 * k);
  };
  return series<6>(start == 0 ? 1 : factor(1),
                   [=](double k) { return -factor(2 * k + start - 1) * factor(2 * k + start); });
}

// All in powers of x², but for Hankel's.
constexpr auto j0_series = series<25>(1, [](double k) { return -1 / (4 * k * k); });
constexpr auto j1_series = series<25>(0.5, [](double k) { return -1 / (4 * k * (k + 1)); });
constexpr auto p0_series = hankel(0, 0);
constexpr auto q0_series = hankel(0, 1);
constexpr auto p1_series = hankel(1, 0);
constexpr auto q1_series = hankel(1, 1);

[[gnu::always_inline]] inline void fill_small(double step, int end, double* j0, double* j1) {
  for (int m = 0; m < end; ++m) {
    const double x = (m + 0.5) * step;
    j0[m] = polynomial(j0_series, x * x);
    j1[m] = polynomial(j1_series, x * x) * x;
  }
}

[[gnu::always_inline]] inline void fill_large(double step, int begin, int end, double* j0,
                                              double* j1) {
  using std::numbers::inv_pi;
  using std::numbers::pi;
  for (int m = begin; m < end; ++m) {
    const double x = (m + 0.5) * step;
    const double half_turns = nearest(x * inv_pi - 0.25);
    const double odd = half_turns / 2 - nearest(half_turns / 2);  // 0 or ±½
    const double angle = x - (half_turns + 0.25) * pi;
    const double cosine = polynomial(cos_series<9>, angle * angle);
    const double sine = polynomial(sin_series<8>, angle * angle) * angle;
    const double inverse = 1 / x;
    const double small = inverse * inverse;
    const double size = (1 - 8 * odd * odd) * std::sqrt(2 * inv_pi * inverse);
    const double zeroth =
        polynomial(p0_series, small) * cosine - polynomial(q0_series, small) * inverse * sine;
    const double first =
        polynomial(p1_series, small) * sine + polynomial(q1_series, small) * inverse * cosine;
    const double old_j0 = j0[m];
    const double old_j1 = j1[m];
    j0[m] = x < crossover ? old_j0 : size * zeroth;
    j1[m] = x < crossover ? old_j1 : size * first;
  }
}

}  // namespace

void bessel_row(double step, std::span<double> j0, std::span<double> j1) noexcept {
  constexpr std::size_t chunk = chunk_lanes<double>;
  // The two ranges overlap by a chunk or two, so that neither loop has a remainder.
  const std::size_t small = std::min(count_of(crossover / step), j0.size());
  const auto small_end = static_cast<int>(round_up(small, chunk));
  const auto large_begin = static_cast<int>((small == 0 ? 0 : small - 1) / chunk * chunk);
  vectorised([&](auto) SHEETWAVE_INLINE {
    fill_small(step, small_end, j0.data(), j1.data());
    fill_large(step, large_begin, static_cast<int>(j0.size()), j0.data(), j1.data());
  });
}

double scaled_bessel_i0(double x) noexcept { return Eigen::numext::bessel_i0e(x); }
double scaled_bessel_i1(double x) noexcept { return Eigen::numext::bessel_i1e(x); }

}  // namespace sheetwave::detail
