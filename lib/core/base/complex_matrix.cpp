#include "base/complex_matrix.hpp"

#include <algorithm>
#include <utility>

#include "base/simd.hpp"

namespace sheetwave::detail {
namespace {

/// Vectors of entries that are summed at once, so that no addition waits for the one before.
constexpr std::size_t vectors_abreast = 2;

}  // namespace

ComplexMatrix::ComplexMatrix(Arena& arena, std::size_t size) noexcept
    : stride_(padded(size)), entries_(arena.array<double>(stride_, 2 * size)) {}

std::size_t ComplexMatrix::padded(std::size_t size) noexcept {
  return round_up(size, chunk_lanes<double>) + vectors_abreast * chunk_lanes<double>;
}

void ComplexMatrix::clear() const noexcept { std::fill(entries_.begin(), entries_.end(), 0.0); }

void ComplexMatrix::copy_from(const ComplexMatrix& other) const noexcept {
  std::copy(other.entries_.begin(), other.entries_.end(), entries_.begin());
}

void ComplexMatrix::add_rows(std::size_t row, std::size_t column, std::size_t count,
                             std::span<const Complex> weights, const double* rows,
                             std::size_t stride) const noexcept {
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    using Vector = VectorOf<double, bytes>;
    constexpr std::size_t width = vectors_abreast * Vector::lanes;
    for (std::size_t first = 0; first < count; first += width) {
      // NOLINTNEXTLINE(*-c-arrays): std::array drops attributes
      typename Vector::Type sums[2 * vectors_abreast]{};
      const double* values = rows + first;
      for (const Complex weight : weights) {
#pragma GCC unroll 4
        for (std::size_t index = 0; index < vectors_abreast; ++index) {
          sums[index] += weight.real() * *Vector::in(values + index * Vector::lanes);
          sums[vectors_abreast + index] +=
              weight.imag() * *Vector::in(values + index * Vector::lanes);
        }
        values += stride;
      }
      std::array<double, 2 * width> parts;
      for (std::size_t index = 0; index < 2 * vectors_abreast; ++index)
        *Vector::in(&parts[index * Vector::lanes]) = sums[index];
      double* entries = real(row) + column + first;
      for (std::size_t entry = 0; entry < std::min(width, count - first); ++entry) {
        entries[entry] += parts[entry];
        entries[stride_ + entry] += parts[width + entry];
      }
    }
  });
}

Complex ComplexMatrix::row_times(std::size_t row, std::span<const Complex> vector) const noexcept {
  Complex sum;
  for (std::size_t column = 0; column < vector.size(); ++column)
    sum += at(row, column) * vector[column];
  return sum;
}

void ComplexMatrix::solve(std::span<Complex> vector) const noexcept {
  const std::size_t size = vector.size();
  for (std::size_t k = 0; k < size; ++k) {
    std::size_t pivot = k;
    for (std::size_t row = k + 1; row < size; ++row)
      pivot = std::norm(at(row, k)) > std::norm(at(pivot, k)) ? row : pivot;
    if (pivot != k) std::swap_ranges(real(k), real(k) + 2 * stride_, real(pivot));
    std::swap(vector[k], vector[pivot]);
    const Complex inverse = 1.0 / at(k, k);
    vectorised([&](auto) SHEETWAVE_INLINE {
      const std::size_t stride = stride_;
      const std::size_t first = k / chunk_lanes<double> * chunk_lanes<double>;
      const std::size_t end = round_up(size, chunk_lanes<double>);
      const double* source = real(k);
      for (std::size_t row = k + 1; row < size; ++row) {
        const Complex factor = at(row, k) * inverse;
        vector[row] -= factor * vector[k];
        double* target = real(row);
        SHEETWAVE_INDEPENDENT
        for (std::size_t column = first; column < end; ++column) {
          target[column] -=
              factor.real() * source[column] - factor.imag() * source[stride + column];
          target[stride + column] -=
              factor.real() * source[stride + column] + factor.imag() * source[column];
        }
      }
    });
  }
  for (std::size_t row = size; row-- > 0;) {
    for (std::size_t column = row + 1; column < size; ++column)
      vector[row] -= at(row, column) * vector[column];
    vector[row] /= at(row, row);
  }
}

}  // namespace sheetwave::detail
