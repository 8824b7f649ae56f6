// A small matrix in every lane, as [row][column][lane].
#pragma once

#include <cstddef>

#include "base/simd.hpp"

namespace sheetwave::detail {

struct BlockShape {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t lanes = 0;
  std::size_t stride = lanes;  ///< between the entries of the results
  std::size_t vector_stride = stride;
};

/// result += factor · matrix · vector
template <class Real>
[[gnu::noinline]] void add_blocks(Real* result, Real factor, const Real* matrix, const Real* vector,
                                  BlockShape shape) {
  // Sums in registers, so that each entry of the vector that is loaded serves several rows.
  const auto add_tiles = [=]<std::size_t rows, std::size_t bytes>() SHEETWAVE_INLINE {
    const std::size_t row_size = shape.columns * shape.lanes;
    for (std::size_t first = 0; first < shape.rows; first += rows) {
      for_each_vector<Real, bytes>(
          shape.lanes, [&]<class Vector>(Lanes<Vector> lanes) SHEETWAVE_INLINE {
            typename Vector::Type sums[rows]{};  // NOLINT(*-c-arrays): std::array drops attributes
            for (std::size_t column = 0; column < shape.columns; ++column) {
              const Real* const weights = matrix + first * row_size + column * shape.lanes;
#pragma GCC unroll 4
              for (std::size_t row = 0; row < rows; ++row)
                sums[row] += lanes.of(weights + row * row_size) *
                             lanes.of(vector + column * shape.vector_stride);
            }
#pragma GCC unroll 4
            for (std::size_t row = 0; row < rows; ++row)
              lanes.of(result + (first + row) * shape.stride) += factor * sums[row];
          });
    }
  };
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    const auto copy = add_tiles;  // or every store might change what it holds
    if constexpr (bytes > 0) {
      if (shape.rows % 4 == 0) return copy.template operator()<4, bytes>();
      if (shape.rows % 3 == 0) return copy.template operator()<3, bytes>();
    }
    copy.template operator()<1, bytes>();
  });
}

}  // namespace sheetwave::detail
