// Inverts a small matrix where it lies. Eigen's factorisations of run-time size link malloc.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <span>
#include <utility>

#include "base/arrays.hpp"

namespace sheetwave::detail {

/// Gauss–Jordan elimination of `matrix`, given by rows. `pivots` is room for one number a row.
/// Pivots are judged against their own rows, since those of a metal-like sheet are huge.
template <class Real>
void invert(std::span<Real> matrix, std::span<std::uint16_t> pivots) {
  const std::size_t size = pivots.size();
  const auto row = [&](std::size_t index) { return matrix.subspan(index * size, size); };
  for (std::size_t k = 0; k < size; ++k) {
    double best = -1;
    for (std::size_t i = k; i < size; ++i) {
      if (row(i)[k] == 0 && best >= 0) continue;
      const double share = static_cast<double>(std::abs(row(i)[k])) /
                           (largest_magnitude(row(i).subspan(k)) + 1e-300);
      if (share > best) pivots[k] = static_cast<std::uint16_t>(i);
      best = std::max(best, share);
      if (best > 0.25) break;
    }
    if (pivots[k] != k) std::swap_ranges(row(k).begin(), row(k).end(), row(pivots[k]).begin());
    const Real pivot = std::exchange(row(k)[k], Real{1});
    const Real factor = pivot == 0 ? 0 : 1 / pivot;
    for (Real& entry : row(k)) entry *= factor;
    for (std::size_t i = 0; i < size; ++i) {
      if (i != k && row(i)[k] != 0) add_scaled(row(i), -std::exchange(row(i)[k], Real{}), row(k));
    }
  }
  for (std::size_t k = size; k-- > 0;) {
    for (std::size_t i = 0; i < size && pivots[k] != k; ++i)
      std::swap(row(i)[k], row(i)[pivots[k]]);
  }
}

}  // namespace sheetwave::detail
