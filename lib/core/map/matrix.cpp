#include "map/matrix.hpp"

namespace sheetwave::detail {
namespace {

template <class Vectors, std::size_t rows>
[[gnu::always_inline]] inline void add_tile(const Matrix& sum, const Matrix& left,
                                            const Matrix& right, std::size_t inner) {
  using Vector = typename Vectors::Type;
  Vector sums[rows]{};  // NOLINT(*-c-arrays): a template argument would lose the attributes
  for (std::size_t index = 0; index < inner; ++index) {
    const Vector values = *Vectors::in(right.data() + index * right.stride());
#pragma GCC unroll 8
    for (std::size_t row = 0; row < rows; ++row) {
      sums[row] += left.data()[row * left.stride() + index] * values;
    }
  }
#pragma GCC unroll 8
  for (std::size_t row = 0; row < rows; ++row) {
    *Vectors::in(sum.data() + row * sum.stride()) += sums[row];
  }
}

}  // namespace

void add_matrix_product(const Matrix& sum, const Matrix& left, const Matrix& right,
                        ProductSize size) noexcept {
  vectorised([&]<std::size_t bytes>(VectorBytes<bytes>) SHEETWAVE_INLINE {
    using Vectors = VectorOf<float, std::max<std::size_t>(bytes, 32)>;
    std::size_t row = 0;
    const auto add_tiles =
        [&]<std::size_t rows>(std::integral_constant<std::size_t, rows>) SHEETWAVE_INLINE {
          for (; row + rows <= size.rows; row += rows) {
            for (std::size_t column = 0; column < size.columns; column += Vectors::lanes) {
              add_tile<Vectors, rows>(sum.from(row, column), left.from(row, 0),
                                      right.from(0, column), size.inner);
            }
          }
        };
    // Eight registers hold the sums of a tile.
    if constexpr (bytes >= 32) add_tiles(std::integral_constant<std::size_t, 8>{});
    add_tiles(std::integral_constant<std::size_t, 4>{});
    add_tiles(std::integral_constant<std::size_t, 1>{});
  });
}

}  // namespace sheetwave::detail
