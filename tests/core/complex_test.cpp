// The numerics at complex frequency, against the standard library and plain quadrature.
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <numbers>
#include <vector>

#include "base/complex_batch.hpp"
#include "base/hankel.hpp"
#include "smooth/edge_basis.hpp"
#include "smooth/radau_modes.hpp"

namespace sheetwave::detail {
namespace {

TEST_CASE("A batch's exponential and root are the library's") {
  ComplexBatch values{};
  for (std::size_t lane = 0; lane < batch_lanes; ++lane)
    values.set(lane, std::polar(std::pow(1.4, static_cast<double>(lane) - 15),
                                2.4 * static_cast<double>(lane)));
  for (std::size_t lane = 0; lane < batch_lanes; ++lane) {
    CHECK(std::abs(exp_of(values)[lane] / std::exp(values[lane]) - 1.0) < 1e-14);
    CHECK(std::abs(sqrt_of(values)[lane] / std::sqrt(values[lane]) - 1.0) < 1e-15);
  }
}

TEST_CASE("A line's wave is Macdonald's function on the real axis, and Hankel's on the other") {
  const double x = GENERATE(1e-3, 0.7, 2.9, 3.1, 40.0);
  const auto on_real = scaled_bessel_k(x);
  const auto on_imaginary = scaled_bessel_k({0, -x});
  for (const int order : {0, 1}) {
    CHECK(std::abs(on_real[order] / (std::exp(x) * std::cyl_bessel_k(order, x)) - 1.0) < 1e-12);
    const Complex hankel(std::cyl_bessel_j(order, x), std::cyl_neumann(order, x));
    const Complex expected =
        std::numbers::pi / 2 * std::pow(Complex(0, 1), order + 1) * hankel * std::polar(1.0, -x);
    CHECK(std::abs(on_imaginary[order] / expected - 1.0) < 1e-12);
  }
}

TEST_CASE("Radau's slowest mode is the true derivative, to the rule's order") {
  const auto stages = GENERATE(as<std::size_t>{}, 3, 4, 6, 8);
  const Complex z(0.02, 0.1 * static_cast<double>(stages));
  RadauModes modes(stages);
  modes.move_to(std::exp(-z));
  double nearest = 1;
  for (std::size_t mode = 0; mode < stages; ++mode)
    nearest = std::min(nearest, std::abs(modes.rate(mode) - z));
  CHECK(nearest < (stages == 3 ? 2e-7 : 1e-9));
}

TEST_CASE("An edge basis has the transforms that quadrature gives, and they split into two waves") {
  const Edge edge = GENERATE(Edge::singular, Edge::finite, Edge::root, Edge::linear);
  const double z = GENERATE(0.0, 0.4, 7.3, 31.0);
  const EdgeBasis basis{edge, 14, 2, 1.2};
  const std::size_t count = basis.size();
  constexpr int nodes = 8000;
  std::vector<Complex> sums(count);
  std::vector<double> values(count);
  for (int node = 0; node < nodes; ++node) {
    const double theta = std::numbers::pi * (node + 0.5) / nodes;
    basis.set_values(theta, values);
    for (std::size_t n = 0; n < count; ++n)
      sums[n] +=
          values[n] * std::polar(std::numbers::pi / nodes * std::sin(theta), -z * std::cos(theta));
  }
  std::vector<double> transforms(count);
  std::vector<Complex> waves(count);
  basis.set_transforms(z, transforms);
  basis.set_waves(std::max(z, 1.0), waves);
  for (std::size_t n = 0; n < count; ++n) {
    CHECK(std::abs(quarter_turns(n) * transforms[n] - sums[n]) < 1e-6);
    const double split = (waves[n] * std::polar(std::numbers::sqrt2, z)).real();
    if (z > 14) CHECK(std::abs(split - transforms[n]) < 1e-12);
  }
}

}  // namespace
}  // namespace sheetwave::detail
