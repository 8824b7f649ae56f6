// A current's basis functions, made of Legendre's polynomials on the elements of a mesh.
#pragma once

#include <Eigen/Core>
#include <utility>
#include <vector>

#include "pattern.hpp"

namespace sheetwave::reference {

/// A basis function, as weights of polynomials on one or two elements.
using Combination = std::vector<std::pair<Eigen::Index, double>>;

/// The number of its polynomials.
[[nodiscard]] Eigen::Index size_of(const Current& current);

/// The polynomials themselves; or for a continuous current, those that are zero at both ends of an
/// element, and a tent on each node between two.
void add_basis(std::vector<Combination>& basis, const Current& current, Eigen::Index offset,
               std::size_t elements_in_period);

/// Takes the rows from polynomials to basis functions, and transposes.
[[nodiscard]] Eigen::MatrixXcd combined(const std::vector<Combination>& basis,
                                        const Eigen::MatrixXcd& matrix);

/// ∫ (Pa · exp(−i·shift·y))′ · (Pb · exp(i·shift·y))′ dy over an element.
[[nodiscard]] Eigen::MatrixXcd slope_products(int degree, double length, Complex shift);

}  // namespace sheetwave::reference
