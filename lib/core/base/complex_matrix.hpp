// A dense complex system, kept as its real and its imaginary part for the vectors' sake.
#pragma once

#include <span>

#include "base/arena.hpp"
#include "base/elementary.hpp"

namespace sheetwave::detail {

class ComplexMatrix {
 public:
  ComplexMatrix(Arena& arena, std::size_t size) noexcept;

  /// The length of a row of real numbers that add_rows() may read from.
  [[nodiscard]] static std::size_t padded(std::size_t size) noexcept;

  void clear() const noexcept;
  void add(std::size_t row, std::size_t column, Complex value) const {
    real(row)[column] += value.real();
    real(row)[stride_ + column] += value.imag();
  }
  /// To `count` entries of a row from `column` on, adds Σ weights[i] · rows[i · stride + entry].
  void add_rows(std::size_t row, std::size_t column, std::size_t count,
                std::span<const Complex> weights, const double* rows,
                std::size_t stride) const noexcept;
  void copy_from(const ComplexMatrix& other) const noexcept;

  [[nodiscard]] Complex row_times(std::size_t row, std::span<const Complex> vector) const noexcept;
  /// Replaces the right-hand side by the solution, by Gaussian elimination, which spoils the
  /// matrix.
  void solve(std::span<Complex> vector) const noexcept;

 private:
  [[nodiscard]] double* real(std::size_t row) const { return &entries_[2 * row * stride_]; }
  [[nodiscard]] Complex at(std::size_t row, std::size_t column) const {
    return {real(row)[column], real(row)[stride_ + column]};
  }

  std::size_t stride_;
  std::span<double> entries_;  ///< [row][part][column]
};

}  // namespace sheetwave::detail
