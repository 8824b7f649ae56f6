// A small matrix in every lane, as [row][column][lane].
#pragma once

#include <cstddef>

#include "base/simd.hpp"

namespace sheetwave::detail {

struct BlockShape {
  std::size_t rows = 0;
  std::size_t columns = 0;
  std::size_t lanes = 0;
  std::size_t stride = lanes;  ///< between the entries of the vectors
};

/// result += factor · matrix · vector
template <class Real>
[[gnu::noinline]] void add_blocks(Real* result, Real factor, const Real* matrix, const Real* vector,
                                  BlockShape shape) {
  vectorised([=](auto bytes) SHEETWAVE_INLINE {
    const BlockShape size = shape;
    const Real scale = factor;
    const Real* const entries = vector;
    for (std::size_t row = 0; row < size.rows; ++row) {
      const Real* const weights = matrix + row * size.columns * size.lanes;
      Real* const sums = result + row * size.stride;
      for_each_vector<Real, bytes>(size.lanes, [=](auto lanes) SHEETWAVE_INLINE {
        auto sum = lanes.of(weights) * lanes.of(entries);
        for (std::size_t column = 1; column < size.columns; ++column) {
          sum += lanes.of(weights + column * size.lanes) * lanes.of(entries + column * size.stride);
        }
        lanes.of(sums) += scale * sum;
      });
    }
  });
}

}  // namespace sheetwave::detail
