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
  std::size_t stride = lanes;  ///< between the entries of the vectors
};

/// One matrix and `count` pairs of vectors: result += factor · matrix · vector.
template <class Real, std::size_t count>
struct BlockProducts {
  std::array<Real*, count> results;
  Real factor;
  const Real* matrix;
  std::array<const Real*, count> vectors;
  BlockShape shape;

  /// Sums in registers, so that each entry that is loaded serves several products.
  template <std::size_t rows, class Vector>
  [[gnu::always_inline]] void add_rows(std::size_t first_row, Lanes<Vector> lanes) const {
    typename Vector::Type sums[rows * count]{};  // NOLINT(*-c-arrays): std::array drops attributes
    const Real* const weights = matrix + first_row * shape.columns * shape.lanes;
    for (std::size_t column = 0; column < shape.columns; ++column) {
#pragma GCC unroll 16
      for (std::size_t sum = 0; sum < rows * count; ++sum) {
        sums[sum] += lanes.of(weights + (sum % rows * shape.columns + column) * shape.lanes) *
                     lanes.of(vectors[sum / rows] + column * shape.stride);
      }
    }
#pragma GCC unroll 16
    for (std::size_t sum = 0; sum < rows * count; ++sum)
      lanes.of(results[sum / rows] + (first_row + sum % rows) * shape.stride) += factor * sums[sum];
  }

  [[gnu::noinline]] void add() const {
    vectorised([this](auto bytes) SHEETWAVE_INLINE {
      const BlockProducts copy = *this;  // or every store might change it
      constexpr std::size_t tile = bytes == 0 ? 1 : count == 1 ? 4 : 2;
      std::size_t row = 0;
      for (; tile > 1 && row + tile <= copy.shape.rows; row += tile) {
        for_each_vector<Real, bytes>(copy.shape.lanes, [&](auto lanes) SHEETWAVE_INLINE {
          copy.template add_rows<tile>(row, lanes);
        });
      }
      for (; row < copy.shape.rows; ++row) {
        for_each_vector<Real, bytes>(copy.shape.lanes, [&](auto lanes) SHEETWAVE_INLINE {
          copy.template add_rows<1>(row, lanes);
        });
      }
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
