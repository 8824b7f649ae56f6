#include "floquet_sum.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sheetwave/reference/quadrature.hpp"

namespace sheetwave::reference {
namespace {

using Eigen::Index;
using std::numbers::pi;

constexpr Complex unit_i(0, 1);
/// In nepers: what has decayed by this much is below rounding.
constexpr double negligible_decay = 36;

/// ∫ t^power · Pn(t − 1) · exp(izt) dt from 0 to 2, to its own precision however fast it decays.
Eigen::VectorXcd moments(int degree, Complex z, int power) {
  const double end = 2 * z.imag() > negligible_decay ? negligible_decay / z.imag() : 2;
  const int panels = 1 + static_cast<int>((std::abs(z) + degree / 2.0) * end / 12);
  Eigen::VectorXcd sum = Eigen::VectorXcd::Zero(degree + 1);
  for (int panel = 0; panel < panels; ++panel) {
    for (const GaussNode& node : gauss_rule()) {
      const double t = (panel + node.position) * end / panels;
      const double weight = node.weight * end / panels * (power == 0 ? 1 : t);
      sum += weight * std::exp(unit_i * z * t) * legendre(degree, t - 1);
    }
  }
  return sum;
}

/// C(t) = ∫ Pa(u) · Pb(u − t) du is a polynomial. Row a + (highest_degree + 1)·b holds the
/// Legendre series of (C(t) − C(0))/t.
Eigen::MatrixXd correlation_series() {
  constexpr int size = highest_degree + 1;
  constexpr int panels = 4;
  Eigen::MatrixXd series = Eigen::MatrixXd::Zero(size * size, 2 * size - 1);
  const Eigen::ArrayXd norms = Eigen::ArrayXd::LinSpaced(2 * size - 1, 0.5, 2 * size - 1.5);
  for (std::size_t index = 0; index < panels * gauss_order; ++index) {
    const GaussNode& outer = gauss_rule()[index % gauss_order];
    const std::size_t panel = index / gauss_order;
    const double t = 2 * (static_cast<double>(panel) + outer.position) / panels;
    Eigen::MatrixXd change = (-1 / norms.head(size)).matrix().asDiagonal();
    for (const GaussNode& inner : gauss_rule()) {
      const double u = t - 1 + (2 - t) * inner.position;
      change += (2 - t) * inner.weight * legendre(highest_degree, u) *
                legendre(highest_degree, u - t).transpose();
    }
    series += 2 * outer.weight / (panels * t) * change.reshaped() *
              (norms * legendre(2 * size - 2, t - 1).array()).matrix().transpose();
  }
  return series;
}

/// ∫∫ Pa(u) · Pb(u′) · exp(iz(u − u′)) over u > u′, as weights of the series above and then of
/// C(0). The latter leaves out (i/z)·(1 − 1/(1 + z²)³), which would cancel between the rays only
/// at infinity.
Eigen::VectorXcd own_moments(int degree, Complex z) {
  Eigen::VectorXcd row(2 * degree + 2);
  const Complex square = z * z;
  const Complex fade = 1.0 / ((1.0 + square) * (1.0 + square) * (1.0 + square));
  row << moments(2 * degree, z, 1),
      std::abs(z) < 1 ? moments(0, z, 0)[0] - unit_i * z * (3.0 + square * (3.0 + square)) * fade
                      : unit_i / z * (fade - std::exp(2.0 * unit_i * z));
  return row;
}

/// The triangle u > u′ of an element with itself, from a sum of own_moments().
Eigen::MatrixXcd triangle(int degree, const Eigen::VectorXcd& sum) {
  static const Eigen::MatrixXd series = correlation_series();
  Eigen::MatrixXcd block(degree + 1, degree + 1);
  for (int a = 0; a <= degree; ++a) {
    for (int b = 0; b <= degree; ++b) {
      const auto terms = series.row(a + (highest_degree + 1) * b).head(a + b + 1).transpose();
      block(a, b) = sum.head(a + b + 1).cwiseProduct(terms).sum();
    }
    block(a, a) += sum[2 * degree + 1] / (a + 0.5);
  }
  return block;
}

Index count_of(const std::vector<Support>& supports) {
  Index count = 0;
  for (const Support& support : supports) count += support.degree + 1;
  return count;
}

}  // namespace

Eigen::VectorXd legendre(int degree, double u) {
  Eigen::VectorXd values(degree + 1);
  values[0] = 1;
  for (int n = 0; n < degree; ++n)
    values[n + 1] = ((2 * n + 1) * u * values[n] - (n > 0 ? n * values[n - 1] : 0)) / (n + 1);
  return values;
}

Eigen::VectorXcd element_moments(int degree, double length, Complex q) {
  return length / 2 * moments(degree, q * length / 2.0, 0);
}

std::vector<RayNode> ray_from(double vertex, double finest, double highest) {
  // The trapezoid rule in u, at distances exp(u − exp(−u)). It errs by exp(−2π · angle / step).
  constexpr double angle = pi / 6;
  constexpr double step = 0.2;
  std::vector<RayNode> nodes;
  for (double u = -3.1; finest * std::exp(u) < highest; u += step) {
    const Complex offset = std::polar(finest * std::exp(u - std::exp(-u)), angle);
    nodes.push_back({vertex + offset, step * (1 + std::exp(-u)) * offset});
  }
  return nodes;
}

FloquetSum::FloquetSum(Mesh mesh, int orders) : mesh_(std::move(mesh)), orders_(orders) {
  const double period = mesh_.period();
  double shortest = period;
  for (std::size_t element = 0; element < mesh_.size(); ++element)
    shortest = std::min(shortest, mesh_.length(element));
  const double highest = std::max(1e3 / shortest, 1e10 * (orders + 1) / period);
  for (const auto& [k, weight] : ray_from(pi * (2 * orders + 1) / period, 0.5 / period, highest)) {
    rays_.push_back({k, weight / (2 * pi)});
    rays_.push_back({-std::conj(k), std::conj(weight) / (2 * pi)});
  }
  for (int order = -orders; order <= orders; ++order)
    wavenumbers_.emplace_back(2 * pi * order / period);
  for (const double sign : {1, -1}) {
    for (const RayNode& node : rays_) wavenumbers_.push_back(sign * node.k);
  }
}

const FloquetSum::Transforms& FloquetSum::transforms(const Support& support) {
  const auto [found, fresh] = transforms_.try_emplace(support);
  Transforms& own = found->second;
  if (!fresh) return own;
  const double length = mesh_.gap(support.first, support.last);
  const auto moments_at = [&](Complex q) -> Eigen::VectorXcd {
    return length > 0 ? element_moments(support.degree, length, q) : Eigen::VectorXcd::Ones(1);
  };
  own.low.resize(low_orders(), support.degree + 1);
  for (Index order = 0; order < low_orders(); ++order) {
    const Complex k = wavenumbers_[static_cast<std::size_t>(order)];
    own.low.row(order) = std::exp(-unit_i * k * mesh_.node(support.first)) * moments_at(-k);
  }
  own.from_low.resize(std::ssize(rays_), support.degree + 1);
  own.own.resize(std::ssize(rays_), 2 * support.degree + 2);
  for (Index row = 0; row < std::ssize(rays_); row += 2) {
    const auto& [q, weight] = rays_[static_cast<std::size_t>(row)];
    own.from_low.row(row) = moments_at(q);
    own.own.row(row) =
        weight * length * length / 4.0 * own_moments(support.degree, q * length / 2.0);
    own.from_low.row(row + 1) = own.from_low.row(row).conjugate();
    own.own.row(row + 1) = own.own.row(row).conjugate();
  }
  own.from_high = own.from_low;
  for (int odd = 1; odd <= support.degree; odd += 2) own.from_high.col(odd) *= -1;
  return own;
}

const Eigen::VectorXcd& FloquetSum::passage(std::size_t from, std::size_t to) {
  const auto [found, fresh] = passages_.try_emplace({from, to});
  if (!fresh) return found->second;
  const double gap = mesh_.gap(from, to);
  std::vector<Complex> factors;
  for (const auto& [q, weight] : rays_) {
    if (q.imag() * gap > 2 * negligible_decay / 3) break;
    // The sum over all periods.
    factors.push_back(weight * std::exp(unit_i * q * gap) /
                      (1.0 - std::exp(unit_i * q * mesh_.period())));
  }
  return found->second = Eigen::VectorXcd::Map(factors.data(), std::ssize(factors));
}

Eigen::MatrixXcd FloquetSum::low_transforms(const std::vector<Support>& supports) {
  Eigen::MatrixXcd all(low_orders(), count_of(supports));
  Index column = 0;
  for (const Support& support : supports) {
    all.middleCols(column, support.degree + 1) = transforms(support).low;
    column += support.degree + 1;
  }
  return all;
}

Eigen::MatrixXcd FloquetSum::ray_integrals(const Support& test, const Support& trial,
                                           const Eigen::VectorXcd& spectrum) {
  const Transforms& a = transforms(test);
  const Transforms& b = transforms(trial);
  const auto upward = spectrum.segment(low_orders(), std::ssize(rays_));
  const auto downward = spectrum.tail(std::ssize(rays_));
  const auto across = [](const Eigen::MatrixXcd& to, const Eigen::VectorXcd& gap, const auto& wave,
                         const Eigen::MatrixXcd& from) -> Eigen::MatrixXcd {
    const Index count = gap.size();
    const Eigen::MatrixXcd sent =
        gap.cwiseProduct(wave.head(count)).asDiagonal() * from.topRows(count);
    return to.topRows(count).transpose().lazyProduct(sent);
  };
  Eigen::MatrixXcd block =
      across(a.from_low, passage(trial.last, test.first), upward, b.from_high) +
      across(a.from_high, passage(test.last, trial.first), downward, b.from_low);
  if (test == trial) {
    block += triangle(test.degree, a.own.transpose().lazyProduct(upward)) +
             triangle(test.degree, a.own.transpose().lazyProduct(downward)).transpose();
  }
  return block;
}

Eigen::MatrixXcd FloquetSum::integrals(const std::vector<Support>& tests,
                                       const std::vector<Support>& trials,
                                       const Eigen::VectorXcd& spectrum) {
  if (spectrum.isZero(0)) return Eigen::MatrixXcd::Zero(count_of(tests), count_of(trials));
  const Eigen::MatrixXcd tested = low_transforms(tests).adjoint();
  const Eigen::MatrixXcd sent =
      (spectrum.head(low_orders()) / mesh_.period()).asDiagonal() * low_transforms(trials);
  Eigen::MatrixXcd all = tested * sent;
  Index row = 0;
  for (const Support& test : tests) {
    Index column = 0;
    for (const Support& trial : trials) {
      all.block(row, column, test.degree + 1, trial.degree + 1) +=
          ray_integrals(test, trial, spectrum);
      column += trial.degree + 1;
    }
    row += test.degree + 1;
  }
  return all;
}

}  // namespace sheetwave::reference
