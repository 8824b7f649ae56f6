// The eigenvalues and eigenvectors of Δ(ζ) = A⁻¹·(1 − ζ·1·e_mᵀ), which stands for the derivative in
// a Radau rule with Butcher's matrix A. The eigenvalues are where one step of x′ = z·x gives 1/ζ.
#pragma once

#include <array>
#include <span>

#include "base/elementary.hpp"
#include "base/radau.hpp"

namespace sheetwave::detail {

class RadauModes {
 public:
  explicit RadauModes(std::size_t stages) noexcept;

  /// Starts from the last point's modes, so neighbours should follow each other.
  void move_to(Complex zeta) noexcept;

  [[nodiscard]] Complex rate(std::size_t mode) const { return rates_[mode]; }
  /// The mode's projector is the product of a column and a row.
  void set_vectors(std::size_t mode, std::span<Complex> column,
                   std::span<Complex> row) const noexcept;

 private:
  using Vector = std::array<double, max_stages>;

  std::size_t stages_;
  // By powers of z: det(1 − zA), and its adjugate's product with 1 and with the last row of A.
  std::array<double, max_stages + 1> determinant_{1};
  std::array<Vector, max_stages + 1> columns_{};
  std::array<Vector, max_stages> rows_{};
  std::array<Complex, max_stages> rates_{};
};

}  // namespace sheetwave::detail
