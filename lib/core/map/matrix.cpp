#include "map/matrix.hpp"

namespace sheetwave::detail {
namespace {

/// With two vectors in each, this many rows of sums stay in registers.
constexpr std::size_t tile_rows = 4;

template <std::size_t bytes, std::size_t rows>
[[gnu::always_inline]] inline void add_tile(const Matrix& sum, const Matrix& left,
                                            const Matrix& right, std::size_t inner) {
  using Vectors = VectorOf<float, bytes>;
  using Vector = typename Vectors::Type;
  Vector sums[rows][2]{};  // NOLINT(*-c-arrays): a template argument would lose the attributes
  for (std::size_t index = 0; index < inner; ++index) {
    const Vector* pair = Vectors::in(right.data() + index * right.stride());
#pragma GCC unroll 4
    for (std::size_t row = 0; row < rows; ++row) {
      const float factor = left.data()[row * left.stride() + index];
      sums[row][0] += factor * pair[0];
      sums[row][1] += factor * pair[1];
    }
  }
#pragma GCC unroll 4
  for (std::size_t row = 0; row < rows; ++row) {
    Vector* pair = Vectors::in(sum.data() + row * sum.stride());
    pair[0] += sums[row][0];
    pair[1] += sums[row][1];
  }
}

}  // namespace

void add_matrix_product(const Matrix& sum, const Matrix& left, const Matrix& right,
                        ProductSize size) noexcept {
  vectorised([&]<std::size_t bytes>(VectorBytes<bytes>) SHEETWAVE_INLINE {
    for (std::size_t column = 0; column < size.columns;
         column += 2 * VectorOf<float, bytes>::lanes) {
      const Matrix panel = right.from(0, column);
      std::size_t row = 0;
      for (; row + tile_rows <= size.rows; row += tile_rows) {
        add_tile<bytes, tile_rows>(sum.from(row, column), left.from(row, 0), panel, size.inner);
      }
      for (; row < size.rows; ++row) {
        add_tile<bytes, 1>(sum.from(row, column), left.from(row, 0), panel, size.inner);
      }
    }
  });
}

}  // namespace sheetwave::detail
