#include "smooth/adaptive_quadrature.hpp"

#include <numbers>

namespace sheetwave::detail {
namespace {

/// Legendre's polynomials of degree n − 2, n − 1 and n.
std::array<double, 3> last_legendre(double degree, double x) {
  std::array<double, 3> values{0, 1, x};
  for (double n = 2; n <= degree; ++n)
    values = {values[1], values[2], ((2 * n - 1) * x * values[2] - (n - 1) * values[1]) / n};
  return values;
}

}  // namespace

AdaptiveQuadrature::AdaptiveQuadrature(std::span<Integral> integrals, double accuracy,
                                       double widest) noexcept
    : integrals_(integrals), accuracy_(accuracy), widest_(widest) {
  constexpr double degree = panel_nodes;
  for (std::size_t node = 0; node < panel_nodes; ++node) {
    double x = std::cos(std::numbers::pi * (static_cast<double>(node) + 0.75) / (degree + 0.5));
    std::array<double, 3> values{};
    double slope = 0;
    for (int round = 0; round < 5; ++round) {
      values = last_legendre(degree, x);
      slope = degree * (values[1] - x * values[2]) / (1 - x * x);
      x -= values[2] / slope;
    }
    positions_[node] = (1 - x) / 2;
    weights_[node] = 1 / ((1 - x * x) * slope * slope);
    const std::array factors{1.0, degree * values[0], degree * values[1]};
    for (std::size_t sum = 0; sum < factors.size(); ++sum)
      factors_[sum][node / batch_lanes].set(node % batch_lanes, factors[sum]);
  }
}

auto AdaptiveQuadrature::nodes_of(Range range, Range part, std::size_t batch) const noexcept
    -> Nodes {
  Nodes nodes;
  for (std::size_t lane = 0; lane < batch_lanes; ++lane) {
    const std::size_t node = batch * batch_lanes + lane;
    const double t = part.low + part.length() * positions_[node];
    nodes.wavenumbers.real[lane] = mapped(range, t);
    nodes.weights.real[lane] = weights_[node] * part.length() * range.length() * 6 * t * (1 - t);
  }
  return nodes;
}

void AdaptiveQuadrature::gather(std::size_t batch) const noexcept {
  for (Integral& integral : integrals_) {
    for (std::size_t sum = 0; sum < factors_.size(); ++sum)
      integral.panel[sum] += dot(integral.terms, factors_[sum][batch]);
    integral.terms = ComplexBatch::of(0);
  }
}

bool AdaptiveQuadrature::close_panel(bool forced) noexcept {
  double size = size_;
  double remainder = 0;
  for (const Integral& integral : integrals_) {
    size = std::max(size, size_of(integral.total + integral.panel[0]));
    remainder = std::max({remainder, size_of(integral.panel[1]), size_of(integral.panel[2])});
  }
  const bool done = forced || !(remainder > accuracy_ * size);
  for (Integral& integral : integrals_) {
    if (done) integral.total += integral.panel[0];
    integral.panel = {};
  }
  return done;
}

void AdaptiveQuadrature::remember_size() noexcept {
  size_ = 0;
  for (const Integral& integral : integrals_) size_ = std::max(size_, size_of(integral.total));
}

}  // namespace sheetwave::detail
