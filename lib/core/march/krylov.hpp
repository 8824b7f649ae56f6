// The generalised conjugate residual method of Eisenstat, Elman and Schultz, restarted.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>

#include "base/arena.hpp"
#include "base/arrays.hpp"

namespace sheetwave::detail {

/// Solves one system after another, each to a share of the largest right-hand side so far.
template <class Real>
class Krylov {
 public:
  Krylov(Arena& arena, std::size_t size)
      : size_(size),
        stride_(round_up(size, chunk_lanes<Real>)),
        vectors_(arena.array<Real>(stride_, 2 * kept + 2)) {}

  void reset() { peak_ = 0; }

  /// Fill with the right-hand side before solve().
  [[nodiscard]] std::span<Real> residual() const { return vector(0).first(size_); }
  [[nodiscard]] std::span<const Real> solution() const { return vector(1).first(size_); }

  /// `apply(x, image)` sets the product of the matrix and x. Returns the share that is left.
  template <class Operator>
  double solve(double accuracy, Operator apply) {
    std::fill(vector(1).begin(), vector(1).end(), Real{});
    double left = norm(vector(0));
    raise_to(peak_, left);
    // A faint tail is still solved roughly, so that it goes on dying away.
    const double enough = std::min(accuracy * peak_, 1e-2 * left);
    for (std::size_t iteration = 0; iteration < most_iterations && left > std::max(enough, nil);
         ++iteration) {
      const std::size_t newest = 2 + 2 * (iteration % kept);
      std::copy_n(vector(0).begin(), size_, vector(newest).begin());
      apply(vector(newest).first(size_), vector(newest + 1).first(size_));
      descend(newest);
      left = norm(vector(0));
    }
    return peak_ > 1e6 * nil ? left / peak_ : 0;
  }

 private:
  static constexpr std::size_t kept = 10;
  static constexpr std::size_t most_iterations = 400;
  /// Its square is still a normal number.
  static constexpr double nil = sizeof(Real) == sizeof(float) ? 1e-15 : 1e-90;

  [[nodiscard]] std::span<Real> vector(std::size_t index) const {
    return vectors_.subspan(index * stride_, stride_);
  }
  [[nodiscard, gnu::noinline]] static Real product(std::span<const Real> first,
                                                   std::span<const Real> second) {
    Real sum = 0;
    vectorised([&](auto) SHEETWAVE_INLINE { sum = dot(first, second); });
    return sum;
  }
  [[nodiscard]] static double norm(std::span<const Real> values) {
    return std::sqrt(static_cast<double>(product(values, values)));
  }
  [[gnu::noinline]] void add(std::size_t sum, Real factor, std::size_t values) const {
    vectorised([&](auto) SHEETWAVE_INLINE { add_scaled(vector(sum), factor, vector(values)); });
  }

  /// Directions and their images alternate. The images are kept orthonormal.
  void descend(std::size_t newest) const {
    for (std::size_t earlier = 2; earlier < newest; earlier += 2) {
      const Real overlap = product(vector(newest + 1), vector(earlier + 1));
      add(newest, -overlap, earlier);
      add(newest + 1, -overlap, earlier + 1);
    }
    const auto factor = static_cast<Real>(1 / (norm(vector(newest + 1)) + nil * nil));
    for (Real& value : vectors_.subspan(newest * stride_, 2 * stride_)) value *= factor;
    const Real length = product(vector(0), vector(newest + 1));
    add(0, -length, newest + 1);
    add(1, length, newest);
  }

  std::size_t size_;
  std::size_t stride_;
  std::span<Real> vectors_;  ///< the residual, the solution, and the directions
  double peak_ = 0;
};

}  // namespace sheetwave::detail
