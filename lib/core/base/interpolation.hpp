// Between evenly spaced samples the core uses one interpolant: Lagrange's, on 8 of them.
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace sheetwave::detail {

inline constexpr int stencil_size = 8;
/// How many of a stencil's samples lie beyond the interval that it interpolates on each side.
inline constexpr int stencil_margin = stencil_size / 2 - 1;

struct Stencil {
  std::int64_t first = 0;  ///< the index of the sample that weights[0] multiplies
  std::array<double, stencil_size> weights{};

  /// The interpolated value, where `sample(index)` gives the samples.
  template <class Samples>
  [[nodiscard]] double apply(Samples sample) const {
    double sum = 0;
    std::int64_t index = first;
    for (const double weight : weights) sum += weight * static_cast<double>(sample(index++));
    return sum;
  }
};

/// The weights that give the value at `position`, counted in samples.
[[nodiscard]] Stencil value_stencil(double position) noexcept;

/// The weights that give the derivative there, per sample.
[[nodiscard]] Stencil slope_stencil(double position) noexcept;

struct Segment {
  double value = 0;
  double slope = 0;
};

/// A table at `place`: linear between its ascending `knots`, and held beyond them.
[[nodiscard]] Segment piecewise_linear(std::span<const double> knots,
                                       std::span<const double> values, double place) noexcept;

}  // namespace sheetwave::detail
