#include "base/interpolation.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

namespace sheetwave::detail {
namespace {

/// 1 / Π (node − other) over the other nodes.
constexpr std::array<double, stencil_size> normalisers{
    -1.0 / 5040, 1.0 / 720, -1.0 / 240, 1.0 / 144, -1.0 / 144, 1.0 / 240, -1.0 / 720, 1.0 / 5040};

/// A product of linear factors, with its derivative.
struct Product {
  double value = 1;
  double slope = 0;

  [[nodiscard]] Product times(double factor) const {
    return {value * factor, slope * factor + value};
  }
};

/// Each basis polynomial is the product of the factors before its node and of those after it.
template <class Combine>
Stencil stencil_at(double position, Combine combine) {
  position = std::clamp(position, -1e15, 1e15);  // no sample is out there, and an index still fits
  const double first = std::floor(position) - stencil_margin;
  const double offset = position - first;
  std::array<Product, stencil_size> before{};
  for (std::size_t node = 1; node < stencil_size; ++node) {
    before[node] = before[node - 1].times(offset - static_cast<double>(node - 1));
  }
  Stencil stencil{.first = static_cast<std::int64_t>(first)};
  Product after;
  for (std::size_t node = stencil_size; node-- > 0;) {
    stencil.weights[node] = normalisers[node] * combine(before[node], after);
    after = after.times(offset - static_cast<double>(node));
  }
  return stencil;
}

}  // namespace

Stencil value_stencil(double position) noexcept {
  return stencil_at(position, [](Product a, Product b) { return a.value * b.value; });
}

Stencil slope_stencil(double position) noexcept {
  return stencil_at(position,
                    [](Product a, Product b) { return a.slope * b.value + a.value * b.slope; });
}

Segment piecewise_linear(std::span<const double> knots, std::span<const double> values,
                         double place) noexcept {
  const auto above =
      static_cast<std::size_t>(std::upper_bound(knots.begin(), knots.end(), place) - knots.begin());
  if (above == 0) return {values.front()};
  if (above == knots.size()) return {values.back()};
  const double slope = (values[above] - values[above - 1]) / (knots[above] - knots[above - 1]);
  return {values[above - 1] + slope * (place - knots[above - 1]), slope};
}

}  // namespace sheetwave::detail
