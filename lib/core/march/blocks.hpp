// A small matrix in every lane, as [row][column][lane].
#pragma once

#include <array>
#include <cstddef>

#include "base/simd.hpp"

namespace sheetwave::detail {

struct BlockShape {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t lanes = 0;
  std::size_t stride = lanes;  ///< between the entries of the results
  std::size_t vector_stride = stride;
  std::size_t blocks = 1;  ///< matrices that follow each other, as do their vectors, and are summed
};

/// One matrix and `count` pairs of vectors: result += factor · matrix · vector.
template <class Real, std::size_t count>
struct BlockProducts {
  std::array<Real*, count> results;
  Real factor;
  const Real* matrix;
  std::array<const Real*, count> vectors;
  BlockShape shape;
  std::size_t ahead = 0;  ///< of a tile's first row: what is fetched meanwhile

  /// Sums in registers, so that each entry that is loaded serves several products.
  template <std::size_t rows, class Vector>
  [[gnu::always_inline]] void add_rows(std::size_t first_row, Lanes<Vector> lanes) const {
    typename Vector::Type sums[rows * count]{};  // NOLINT(*-c-arrays): std::array drops attributes
    const std::size_t row_size = shape.columns * shape.lanes;
    std::size_t entry = 0;
    for (std::size_t block = 0; block < shape.blocks; ++block) {
      const Real* weights = matrix + (block * shape.rows + first_row) * row_size;
      for (const Real* const end = weights + row_size; weights != end; weights += shape.lanes) {
#pragma GCC unroll 16
        for (std::size_t sum = 0; sum < rows * count; ++sum)
          sums[sum] +=
              lanes.of(weights + sum % rows * row_size) * lanes.of(vectors[sum / rows] + entry);
        entry += shape.vector_stride;
        if constexpr (count > 1 && can_fetch) __builtin_prefetch(weights + ahead);
      }
    }
#pragma GCC unroll 16
    for (std::size_t sum = 0; sum < rows * count; ++sum)
      lanes.of(results[sum / rows] + (first_row + sum % rows) * shape.stride) += factor * sums[sum];
  }

  template <std::size_t rows, std::size_t bytes>
  [[gnu::always_inline]] void add_tiles() const {
    for (std::size_t row = 0; row < shape.rows; row += rows) {
      for_each_vector<Real, bytes>(
          shape.lanes, [&](auto lanes) SHEETWAVE_INLINE { add_rows<rows>(row, lanes); });
    }
  }

  [[gnu::noinline]] void add() const {
    vectorised([this](auto bytes) SHEETWAVE_INLINE {
      const BlockProducts copy = *this;  // or every store might change it
      if constexpr (bytes > 0) {
        if (copy.shape.rows % 4 == 0) return copy.template add_tiles<4, bytes>();
        if (copy.shape.rows % 3 == 0) return copy.template add_tiles<3, bytes>();
      }
      copy.template add_tiles<1, bytes>();
    });
  }
};

/// result += factor · matrix · vector
template <class Real>
void add_blocks(Real* result, Real factor, const Real* matrix, const Real* vector,
                BlockShape shape) {
  BlockProducts<Real, 1>{{result}, factor, matrix, {vector}, shape}.add();
}

}  // namespace sheetwave::detail
