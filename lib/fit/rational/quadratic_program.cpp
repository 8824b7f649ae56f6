#include "rational/quadratic_program.hpp"

#include <Eigen/Jacobi>
#include <cmath>

#include "sheetwave/constants.hpp"

namespace sheetwave::fit {

QuadraticProgram::QuadraticProgram(const MatrixXd& gram, const VectorXd& right, double ridge) {
  const VectorXd sizes = gram.diagonal().cwiseMax(1e-300).cwiseSqrt();
  MatrixXd scaled = sizes.cwiseInverse().asDiagonal() * gram * sizes.cwiseInverse().asDiagonal();
  scaled.diagonal().array() = 1 + ridge;
  factor_ = cholesky_factor(scaled) * sizes.asDiagonal();
  solution_ = back_substitute(factor_, forward_substitute(factor_, right));
}

VectorXd QuadraticProgram::project(const VectorXd& normal) {
  if (basis_.size() == 0) basis_ = inverse_of_upper(factor_);
  return basis_.transpose() * normal;
}

void QuadraticProgram::require_zero(const VectorXd& normal) {
  const VectorXd projection = project(normal);
  const Index free = projection.size() - active();
  const double step = -normal.dot(solution_) / projection.tail(free).squaredNorm();
  solution_ += step * (basis_.rightCols(free) * projection.tail(free));
  activate(projection, step);
  ++equalities_;
}

void QuadraticProgram::require_non_negative(const VectorXd& normal) {
  if (!(normal.dot(solution_) < 0)) return;
  // Each pass but the last releases a constraint.
  for (double multiplier = 0;;) {
    const VectorXd projection = project(normal);
    const Index free = projection.size() - active();
    const double freedom = projection.tail(free).squaredNorm();
    const bool independent = freedom > 1e-24 * projection.squaredNorm();
    const VectorXd shift = back_substitute(factor_, projection.head(active()));
    double step = independent ? std::max(-normal.dot(solution_), 0.0) / freedom : unbounded;
    Index blocking = -1;
    for (Index other = equalities_; other < active(); ++other) {
      if (!(shift[other] > 0 && multipliers_[other] < step * shift[other])) continue;
      step = multipliers_[other] / shift[other];
      blocking = other;
    }
    if (!std::isfinite(step)) return;
    if (independent) solution_ += step * (basis_.rightCols(free) * projection.tail(free));
    for (Index other = 0; other < active(); ++other) multipliers_[other] -= step * shift[other];
    multiplier += step;
    if (blocking < 0) {
      activate(projection, multiplier);
      return;
    }
    release(blocking);
  }
}

void QuadraticProgram::activate(VectorXd projection, double multiplier) {
  for (Index row = projection.size() - 1; row > active(); --row) {
    Eigen::JacobiRotation<double> rotation;
    rotation.makeGivens(double{projection[row - 1]}, projection[row], &projection[row - 1]);
    basis_.applyOnTheRight(row - 1, row, rotation);
  }
  factor_.col(active()).setZero();
  factor_.col(active()).head(active() + 1) = projection.head(active() + 1);
  multipliers_.push_back(multiplier);
}

void QuadraticProgram::release(Index constraint) {
  multipliers_.erase(multipliers_.begin() + constraint);
  for (Index column = constraint; column < active(); ++column) {
    factor_.col(column) = factor_.col(column + 1);
  }
  for (Index row = constraint; row < active(); ++row) {
    Eigen::JacobiRotation<double> rotation;
    rotation.makeGivens(factor_(row, row), factor_(row + 1, row));
    factor_.middleCols(row, active() - row).applyOnTheLeft(row, row + 1, rotation.adjoint());
    basis_.applyOnTheRight(row, row + 1, rotation);
  }
}

}  // namespace sheetwave::fit
