// Matrices, and Eigen's decompositions of them, which are slow to compile and so are compiled once.
#pragma once

#include <Eigen/Core>
#include <complex>
#include <vector>

namespace sheetwave::fit {

using Complex = std::complex<double>;
using Eigen::Index;
using Eigen::MatrixXcd;
using Eigen::MatrixXd;
using Eigen::VectorXcd;
using Eigen::VectorXd;

/// Over up to four channels or ports.
using Square = Eigen::Matrix<Complex, Eigen::Dynamic, Eigen::Dynamic, Eigen::ColMajor, 4, 4>;

[[nodiscard]] inline Square scalar(Complex value) { return Square::Constant(1, 1, value); }
[[nodiscard]] Square product(const Square& left, const Square& right);
[[nodiscard]] Square inverse(const Square& matrix);

using Eigenvalues = Eigen::Matrix<double, Eigen::Dynamic, 1, Eigen::ColMajor, 4, 1>;

/// Of the Hermitian part of a matrix.
struct Eigensystem {
  Eigenvalues values{};  ///< ascending
  Square vectors{};
};

[[nodiscard]] Eigensystem hermitian_eigensystem(const Square& matrix);
[[nodiscard]] Eigenvalues hermitian_eigenvalues(const Square& matrix);

/// Empty if they do not converge.
[[nodiscard]] std::vector<Complex> eigenvalues(const MatrixXd& matrix);

/// The square R of a tall matrix's QR decomposition.
[[nodiscard]] MatrixXd triangular_factor(MatrixXd matrix);

/// The U for which UᵀU is the matrix; not finite unless that is positive definite.
[[nodiscard]] MatrixXd cholesky_factor(const MatrixXd& matrix);

[[nodiscard]] MatrixXd inverse_of_upper(const MatrixXd& matrix);

/// The x for which the transpose of the upper triangle of `matrix` times x is `right`.
[[nodiscard]] VectorXd forward_substitute(const MatrixXd& matrix, VectorXd right);

/// The x for which the upper triangle of `matrix` times x is `right`.
[[nodiscard]] VectorXd back_substitute(const Eigen::Ref<const MatrixXd>& matrix, VectorXd right);

/// leftᵀ · right
[[nodiscard]] MatrixXd products(const MatrixXd& left, const MatrixXd& right);

/// The real part of leftᴴ · right.
[[nodiscard]] MatrixXd real_products(const MatrixXcd& left, const MatrixXcd& right);

/// With each entry's real and imaginary part on rows of their own.
[[nodiscard]] inline Eigen::Map<const MatrixXd> as_real(const MatrixXcd& matrix) {
  return {reinterpret_cast<const double*>(matrix.data()), 2 * matrix.rows(), matrix.cols()};
}

/// Complex values times real coefficients.
[[nodiscard]] MatrixXcd combine(const MatrixXcd& values, const MatrixXd& coefficients);

}  // namespace sheetwave::fit
