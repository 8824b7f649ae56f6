// Inverts a small matrix where it lies. Eigen's factorisations of run-time size link malloc.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "base/arrays.hpp"

namespace sheetwave::detail {

/// Pivots are judged against their own rows, since those of a metal-like sheet are huge.
template <class Real>
std::size_t pivot_row(std::span<Real> matrix, std::size_t size, std::size_t column) {
  std::size_t chosen = column;
  double best = -1;
  for (std::size_t row = column; row < size && best <= 0.25; ++row) {
    const std::span<Real> rest = matrix.subspan(row * size + column, size - column);
    if (rest[0] == 0 && best >= 0) continue;
    const double share =
        static_cast<double>(std::abs(rest[0])) / (largest_magnitude(rest) + 1e-300);
    if (share > best) chosen = row;
    best = std::max(best, share);
  }
  return chosen;
}

/// Gauss–Jordan elimination of `matrix`, given by rows. `pivots` is room for one number a row.
template <class Real>
void invert(std::span<Real> matrix, std::span<std::uint16_t> pivots) {
  const std::size_t size = pivots.size();
  const auto row = [&](std::size_t index) { return matrix.subspan(index * size, size); };
  const auto eliminate = [&](std::size_t k) SHEETWAVE_INLINE {
    pivots[k] = static_cast<std::uint16_t>(pivot_row(matrix, size, k));
    if (pivots[k] != k) std::swap_ranges(row(k).begin(), row(k).end(), row(pivots[k]).begin());
    const Real pivot = std::exchange(row(k)[k], Real{1});
    const Real factor = pivot == 0 ? 0 : 1 / pivot;
    for (Real& entry : row(k)) entry *= factor;
    for (std::size_t i = 0; i < size; ++i) {
      const Real share = row(i)[k];
      if (i == k || share == 0) continue;
      add_scaled(row(i), -share, row(k));
      row(i)[k] = -share * factor;  // last, since a vector's load would wait for this store
    }
  };
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (std::size_t k = 0; k < size; ++k) eliminate(k);
  });
  for (std::size_t k = size; k-- > 0;) {
    for (std::size_t i = 0; i < size && pivots[k] != k; ++i)
      std::swap(row(i)[k], row(i)[pivots[k]]);
  }
}

}  // namespace sheetwave::detail
