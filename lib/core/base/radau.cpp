#include "base/radau.hpp"

#include <cmath>
#include <numbers>
#include <utility>

namespace sheetwave::detail {

/// The nodes are the roots of the difference of Legendre's polynomials m and m − 1.
Radau::Radau(std::size_t stages) noexcept : stages_(stages) {
  const auto m = static_cast<double>(stages);
  for (std::size_t stage = 1; stage < stages; ++stage) {
    double x = -std::cos(std::numbers::pi * (static_cast<double>(stage) - 0.25) / m);
    for (int iteration = 0; iteration < 6; ++iteration) {
      double value = x;
      double lower = 1;
      for (double n = 1; n < m; ++n) {
        lower = std::exchange(value, ((2 * n + 1) * x * value - n * lower) / (n + 1));
      }
      x -= (value - lower) * (1 + x) / (m * (value + lower));
    }
    nodes_[stage] = (1 + x) / 2;
  }
  nodes_[stages] = 1;
}

double Radau::cardinal(std::size_t index, double time) const noexcept {
  double product = 1;
  for (std::size_t other = 0; other <= stages_; ++other) {
    if (other != index) product *= (time - nodes_[other]) / (nodes_[index] - nodes_[other]);
  }
  return product;
}

double Radau::slope(std::size_t at, std::size_t index) const noexcept {
  double sum = 0;
  double product = 1;
  for (std::size_t other = 0; other <= stages_; ++other) {
    if (other == index) continue;
    const double apart = nodes_[index] - nodes_[other];
    sum += 1 / apart;
    product *= (other == at ? 1 : nodes_[at] - nodes_[other]) / apart;
  }
  return at == index ? sum : product;
}

}  // namespace sheetwave::detail
