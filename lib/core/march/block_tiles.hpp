// The innermost part of a feedback's history loop: one chunk's blocks, applied to several steps.
#pragma once

#include <cstddef>

#include "base/simd.hpp"

namespace sheetwave::detail {

/// Some lags of one chunk of lanes. All sizes are known, so the addresses are constants.
template <class Real, std::size_t stages>
struct BlockTiles {
  static constexpr std::size_t chunk = chunk_lanes<Real>;
  static constexpr std::size_t slot = stages * chunk;
  static constexpr std::size_t block = stages * slot;

  const Real* weights;  ///< [lag][stage][stage][lane]
  std::size_t lags;
  Real factor;

  [[nodiscard]] BlockTiles part(std::size_t first_lag, std::size_t end_lag) const {
    return {weights + first_lag * block, end_lag - first_lag, factor};
  }

  /// `past` is what the first of `count` steps sees at the first lag. Longer lags lie further on,
  /// and later steps further back. Meanwhile a slot for each lag is `fetched`.
  template <std::size_t count, std::size_t bytes>
  [[gnu::always_inline]] void add(const Real* past, Real* results, const Real* fetched) const {
    // Only AVX-512 has registers for the sums of more than four rows.
    constexpr std::size_t rows = bytes == 64 || count == 1 || stages <= 4 ? stages : stages / 2;
    using Vector = VectorOf<Real, bytes>;
    for (std::size_t lane = 0; lane < chunk; lane += Vector::lanes) {
      for (std::size_t row = 0; row < stages; row += rows) {
        add_rows<count, rows, Vector>(weights + row * slot + lane, past + lane,
                                      results + row * chunk + lane, fetched);
      }
    }
  }

 private:
  /// Sums in registers, so that each entry that is loaded serves several products.
  template <std::size_t count, std::size_t rows, class Vector>
  [[gnu::always_inline]] void add_rows(const Real* entries, const Real* past, Real* results,
                                       const Real* fetched) const {
    typename Vector::Type sums[count][rows]{};  // NOLINT(*-c-arrays): std::array drops attributes
    for (std::size_t lag = 0; lag < lags; ++lag, entries += block - slot) {
#pragma GCC unroll 1
      for (std::size_t column = 0; column < stages; ++column, entries += chunk, past += chunk) {
#pragma GCC unroll 8
        for (std::size_t row = 0; row < rows; ++row) {
          // NOLINTNEXTLINE(misc-const-correctness): it cannot be for GCC
          typename Vector::Type weight = *Vector::in(entries + row * slot);
#ifndef __clang__  // which has no need of it, and warns of the alignment
          if constexpr (count > 1) hold_in_register(weight);
#endif
#pragma GCC unroll 4
          for (std::size_t step = 0; step < count; ++step)
            sums[step][row] += weight * *Vector::in(past - step * slot);
        }
        if constexpr (count > 1 && can_fetch) {
          __builtin_prefetch(fetched);
          fetched += chunk;
        }
      }
    }
#pragma GCC unroll 24
    for (std::size_t sum = 0; sum < count * rows; ++sum)
      *Vector::in(results + sum / rows * slot + sum % rows * chunk) +=
          factor * sums[sum / rows][sum % rows];
  }
};

}  // namespace sheetwave::detail
