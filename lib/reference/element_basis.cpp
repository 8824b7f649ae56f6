#include "element_basis.hpp"

namespace sheetwave::reference {

using Eigen::Index;
using Eigen::MatrixXcd;
using Eigen::VectorXcd;

Index size_of(const Current& current) {
  Index size = 0;
  for (const Support& element : current.elements) size += element.degree + 1;
  return size;
}

void add_basis(std::vector<Combination>& basis, const Current& current, Index offset,
               std::size_t elements_in_period) {
  Index start = offset;
  for (std::size_t index = 0; index < current.elements.size(); ++index) {
    const Support& element = current.elements[index];
    for (Index degree = 0; degree <= element.degree; ++degree) {
      if (!current.is_continuous()) {
        basis.push_back({{start + degree, 1}});
      } else if (degree >= 2) {
        basis.push_back({{start + degree, 1}, {start + degree - 2, -1}});
      }
    }
    const std::size_t following = (index + 1) % current.elements.size();
    const Index next = following == 0 ? offset : start + element.degree + 1;
    if (current.is_continuous() &&
        current.elements[following].first == element.last % elements_in_period)
      basis.push_back({{start, 1}, {start + 1, 1}, {next, 1}, {next + 1, -1}});
    start += element.degree + 1;
  }
}

MatrixXcd combined(const std::vector<Combination>& basis, const MatrixXcd& matrix) {
  MatrixXcd result = MatrixXcd::Zero(matrix.cols(), std::ssize(basis));
  for (Index function = 0; function < result.cols(); ++function) {
    for (const auto& [row, weight] : basis[static_cast<std::size_t>(function)])
      result.col(function) += weight * matrix.row(row).transpose();
  }
  return result;
}

MatrixXcd slope_products(int degree, double length, Complex shift) {
  MatrixXcd slopes = MatrixXcd::Zero(degree + 1, degree + 1);
  VectorXcd norms(degree + 1);
  for (int n = 0; n <= degree; ++n) {
    norms[n] = length / (2 * n + 1);
    for (int higher = n + 1; higher <= degree; higher += 2) slopes(n, higher) = 2.0 / norms[n];
  }
  const MatrixXcd turn = Complex(0, 1) * shift * MatrixXcd::Identity(degree + 1, degree + 1);
  return (slopes - turn).transpose().lazyProduct(norms.asDiagonal() * (slopes + turn));
}

}  // namespace sheetwave::reference
