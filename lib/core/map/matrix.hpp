// Matrices of floats in an arena, and the product on which a field map spends most of its time.
#pragma once

#include <algorithm>
#include <cstddef>
#include <span>

#include "base/arena.hpp"
#include "map/batch.hpp"

namespace sheetwave::detail {

/// Stored by rows, which are padded to whole batches. Like a span, it only points at its values.
class Matrix {
 public:
  Matrix() = default;
  Matrix(Arena& arena, std::size_t rows, std::size_t columns)
      : stride_(round_up(columns, batch_size)), values_(arena.array<float>(stride_, rows)) {}

  /// With its padding.
  [[nodiscard]] std::span<float> operator[](std::size_t row) const {
    return values_.subspan(row * stride_, stride_);
  }
  [[nodiscard]] std::size_t stride() const { return stride_; }

  /// The part that starts at a given entry.
  [[nodiscard]] Matrix from(std::size_t row, std::size_t column) const {
    Matrix part = *this;
    part.values_ = values_.subspan(row * stride_ + column);
    return part;
  }
  /// The same values, in rows of another length.
  [[nodiscard]] Matrix reshaped(std::size_t columns) const {
    Matrix other = *this;
    other.stride_ = columns;
    return other;
  }
  [[nodiscard]] float* data() const { return values_.data(); }

  void clear() const { std::fill(values_.begin(), values_.end(), 0.0F); }

 private:
  std::size_t stride_ = 0;
  std::span<float> values_;
};

struct ProductSize {
  std::size_t rows = 0;
  std::size_t inner = 0;
  std::size_t columns = 0;  ///< a multiple of batch_size
};

/// sum += left · right. Eigen's product would want a heap, or a stack of unknown depth.
void add_matrix_product(const Matrix& sum, const Matrix& left, const Matrix& right,
                        ProductSize size) noexcept;

}  // namespace sheetwave::detail
