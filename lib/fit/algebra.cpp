#include "algebra.hpp"

#include <Eigen/Cholesky>
#include <Eigen/Eigenvalues>
#include <Eigen/LU>
#include <Eigen/QR>

namespace sheetwave::fit {
namespace {

Eigen::SelfAdjointEigenSolver<Square> solve_hermitian(const Square& matrix, int options) {
  const Square hermitian = (matrix + matrix.adjoint()) / 2;
  return Eigen::SelfAdjointEigenSolver<Square>(hermitian, options);
}

}  // namespace

Square product(const Square& left, const Square& right) { return left.lazyProduct(right); }

Square inverse(const Square& matrix) {
  Eigen::Matrix4cd padded = Eigen::Matrix4cd::Identity();
  padded.topLeftCorner(matrix.rows(), matrix.cols()) = matrix;
  const Eigen::Matrix4cd inverted = padded.inverse();
  return inverted.topLeftCorner(matrix.rows(), matrix.cols());
}

Eigensystem hermitian_eigensystem(const Square& matrix) {
  const auto solver = solve_hermitian(matrix, Eigen::ComputeEigenvectors);
  return {solver.eigenvalues(), solver.eigenvectors()};
}

Eigenvalues hermitian_eigenvalues(const Square& matrix) {
  if (matrix.rows() == 1) return matrix.col(0).real();
  return solve_hermitian(matrix, Eigen::EigenvaluesOnly).eigenvalues();
}

std::vector<Complex> eigenvalues(const MatrixXd& matrix) {
  if (!matrix.allFinite()) return {};
  const Eigen::EigenSolver<MatrixXd> solver(matrix, false);
  if (solver.info() != Eigen::Success) return {};
  return {solver.eigenvalues().begin(), solver.eigenvalues().end()};
}

MatrixXd triangular_factor(MatrixXd matrix) {
  const Eigen::HouseholderQR<Eigen::Ref<MatrixXd>> in_place(matrix);
  return in_place.matrixQR().topRows(matrix.cols()).triangularView<Eigen::Upper>();
}

MatrixXd cholesky_factor(const MatrixXd& matrix) {
  const Eigen::LLT<MatrixXd> factors(matrix);
  if (factors.info() != Eigen::Success) return std::nan("") * matrix;
  return factors.matrixU();
}

// A band of columns at a time, since the inverse has zeros below its diagonal too.
MatrixXd inverse_of_upper(const MatrixXd& matrix) {
  constexpr Index band = 48;
  MatrixXd inverted = MatrixXd::Identity(matrix.rows(), matrix.cols());
  for (Index first = 0; first < matrix.cols(); first += band) {
    const Index end = std::min(first + band, matrix.cols());
    matrix.topLeftCorner(end, end).triangularView<Eigen::Upper>().solveInPlace(
        inverted.block(0, first, end, end - first));
  }
  return inverted;
}

VectorXd forward_substitute(const MatrixXd& matrix, VectorXd right) {
  for (Index row = 0; row < right.size(); ++row)
    right[row] = (right[row] - matrix.col(row).head(row).dot(right.head(row))) / matrix(row, row);
  return right;
}

VectorXd back_substitute(const Eigen::Ref<const MatrixXd>& matrix, VectorXd right) {
  for (Index row = right.size(); row-- > 0;) {
    right[row] /= matrix(row, row);
    right.head(row) -= right[row] * matrix.col(row).head(row);
  }
  return right;
}

MatrixXd products(const MatrixXd& left, const MatrixXd& right) { return left.transpose() * right; }

MatrixXd real_products(const MatrixXcd& left, const MatrixXcd& right) {
  return as_real(left).transpose() * as_real(right);
}

MatrixXcd combine(const MatrixXcd& values, const MatrixXd& coefficients) {
  MatrixXcd result(values.rows(), coefficients.cols());
  Eigen::Map<MatrixXd>(reinterpret_cast<double*>(result.data()), 2 * result.rows(), result.cols())
      .noalias() = as_real(values) * coefficients;
  return result;
}

}  // namespace sheetwave::fit
