#include "rational/vector_fit.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::fit {
namespace {

/// Lightly damped pairs, spread as the samples are.
Poles starting_poles(const RationalProblem& problem, Index order) {
  Poles poles;
  if (order % 2 == 1) poles.emplace_back(-std::sqrt(problem.lowest()));
  const Index pairs = order / 2;
  for (Index pair = 0; pair < pairs; ++pair) {
    const double omega = problem.s()[(2 * pair + 1) * problem.s().size() / (2 * pairs)].imag();
    poles.emplace_back(-omega / 20, omega);
  }
  return poles;
}

/// The coefficients of the σ for which σ·Y is most nearly rational with these poles, in units of
/// its constant term. `functions` has a last column of ones.
VectorXd weighting_function(const RationalProblem& problem, const MatrixXcd& functions) {
  const Index order = functions.cols() - 1;
  const Index entries = problem.values().cols();
  // Each entry's own residues are eliminated by a QR decomposition.
  MatrixXd reduced = MatrixXd::Zero((entries + 1) * (order + 1) + 1, order + 2);
  MatrixXcd rows(functions.rows(), 2 * order + 1);
  for (Index entry = 0; entry < entries; ++entry) {
    const VectorXcd weights = problem.metric().col(entry * (entries + 1)).real().cwiseSqrt();
    rows.leftCols(order) = weights.asDiagonal() * functions.leftCols(order);
    rows.rightCols(order + 1) =
        weights.cwiseProduct(problem.values().col(entry)).asDiagonal() * functions;
    reduced.block(entry * (order + 1), 0, order + 1, order + 1) =
        triangular_factor(as_real(rows)).bottomRightCorner(order + 1, order + 1);
  }
  // A slight ridge settles poles that the data has no use for. The last row makes σ's mean 1.
  const VectorXd sizes = functions.colwise().norm() / std::sqrt(functions.rows());
  reduced.block(entries * (order + 1), 0, order + 1, order + 1) = (1e-12 * sizes).asDiagonal();
  reduced.bottomLeftCorner(1, order + 1) = functions.real().colwise().mean();
  reduced(reduced.rows() - 1, order + 1) = 1;
  const MatrixXd factor = triangular_factor(reduced);
  const VectorXd sigma = back_substitute(factor, factor.col(order + 1).head(order + 1));
  return sigma.head(order) / std::copysign(std::max(std::abs(sigma[order]), 1e-8), sigma[order]);
}

/// The zeros of σ, which are the next poles; empty if they cannot be had.
Poles relocate(const RationalProblem& problem, const Poles& poles) {
  const Index order = functions_of(poles);
  MatrixXcd functions = MatrixXcd::Ones(problem.s().size(), order + 1);
  functions.leftCols(order) = basis(poles, problem.s());
  const VectorXd sigma = weighting_function(problem, functions);
  MatrixXd system = MatrixXd::Zero(order, order);
  Index row = 0;
  for (const Complex pole : poles) {
    system(row, row) = pole.real();
    if (pole.imag() != 0) {
      system(row + 1, row + 1) = pole.real();
      system(row, row + 1) = pole.imag();
      system(row + 1, row) = -pole.imag();
    }
    system.row(row) -= 2 * sigma.transpose();
    row += functions_of(pole);
  }
  Poles zeros;
  for (const Complex zero : eigenvalues(system)) {
    if (zero.imag() >= 0) zeros.push_back(problem.admissible(zero));
  }
  return zeros;
}

bool have_settled(const Poles& before, const Poles& now) {
  return std::all_of(now.begin(), now.end(), [&](Complex pole) {
    return std::any_of(before.begin(), before.end(),
                       [&](Complex other) { return std::abs(pole - other) < -1e-2 * pole.real(); });
  });
}

}  // namespace

Poles vector_fit(const RationalProblem& problem, Index order) {
  const int rounds = problem.values().cols() > 4 ? 3 : 5;
  Poles poles = starting_poles(problem, order);
  for (int round = 0; round < rounds; ++round) {
    Poles next = relocate(problem, poles);
    if (functions_of(next) != order) break;
    poles.swap(next);
    if (have_settled(next, poles)) break;
  }
  return poles;
}

}  // namespace sheetwave::fit
