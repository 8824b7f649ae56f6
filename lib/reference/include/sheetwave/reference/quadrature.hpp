// Gauss-Legendre quadrature on 16 nodes: good to rounding for up to 16 rad of phase on a panel.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <numbers>

namespace sheetwave::reference {

inline constexpr std::size_t gauss_order = 16;
inline constexpr double gauss_phase = 16;

/// On the interval from 0 to 1.
struct GaussNode {
  double position = 0;
  double weight = 0;
};

/// Finds a root of Legendre's polynomial by Newton's method.
inline GaussNode gauss_node(std::size_t index) {
  constexpr double order = gauss_order;
  double x = std::cos(std::numbers::pi * (static_cast<double>(index) + 0.75) / (order + 0.5));
  double slope = 0;
  for (int iteration = 0; iteration < 6; ++iteration) {
    double value = 1;
    double lower = 0;
    for (std::size_t degree = 0; degree < gauss_order; ++degree) {
      const auto n = static_cast<double>(degree);
      const double higher = ((2 * n + 1) * x * value - n * lower) / (n + 1);
      lower = value;
      value = higher;
    }
    slope = order * (x * value - lower) / (x * x - 1);
    x -= value / slope;
  }
  return {(1 - x) / 2, 1 / ((1 - x * x) * slope * slope)};
}

inline const std::array<GaussNode, gauss_order>& gauss_rule() {
  static const auto rule = [] {
    std::array<GaussNode, gauss_order> nodes{};
    for (std::size_t index = 0; index < gauss_order; ++index) nodes[index] = gauss_node(index);
    return nodes;
  }();
  return rule;
}

}  // namespace sheetwave::reference
