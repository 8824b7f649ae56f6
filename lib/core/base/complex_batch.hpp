// A batch of complex numbers with the arithmetic of one, so that formulas over many wavenumbers
// read as they do on paper, and still run in vector registers.
#pragma once

#include <array>
#include <cstddef>

#include "base/elementary.hpp"
#include "base/simd.hpp"

namespace sheetwave::detail {

/// Enough to hide the cost of a call. A microcontroller saves its stack instead.
inline constexpr std::size_t batch_lanes = has_vectors ? widest_vector / 2 : 1;

[[nodiscard]] constexpr std::size_t batches_for(std::size_t count) {
  return (count + batch_lanes - 1) / batch_lanes;
}

struct alignas(has_vectors ? widest_vector : alignof(double)) ComplexBatch {
  std::array<double, batch_lanes> real;
  std::array<double, batch_lanes> imaginary;

  [[nodiscard]] static ComplexBatch of(Complex value) noexcept;

  [[nodiscard]] Complex operator[](std::size_t lane) const { return {real[lane], imaginary[lane]}; }
  void set(std::size_t lane, Complex value) {
    real[lane] = value.real();
    imaginary[lane] = value.imag();
  }
};

/// factor · x + offset
[[nodiscard]] ComplexBatch affine(Complex factor, const ComplexBatch& x, Complex offset) noexcept;
/// sum += factor · x
void add_scaled(ComplexBatch& sum, Complex factor, const ComplexBatch& x) noexcept;
/// sum += sign · x · y
void add_product(ComplexBatch& sum, double sign, const ComplexBatch& x,
                 const ComplexBatch& y) noexcept;
[[nodiscard]] Complex sum_of(const ComplexBatch& x) noexcept;

[[nodiscard]] ComplexBatch operator*(const ComplexBatch& x, const ComplexBatch& y) noexcept;
void operator*=(ComplexBatch& x, const ComplexBatch& y) noexcept;
[[nodiscard]] ComplexBatch inverse(const ComplexBatch& x) noexcept;
/// The root whose real part is not negative.
[[nodiscard]] ComplexBatch sqrt_of(const ComplexBatch& x) noexcept;
/// Zero where that would be below 1e-130.
[[nodiscard]] ComplexBatch exp_of(const ComplexBatch& x) noexcept;

[[nodiscard]] inline ComplexBatch operator*(Complex factor, const ComplexBatch& x) {
  return affine(factor, x, 0);
}
[[nodiscard]] inline ComplexBatch operator+(Complex offset, const ComplexBatch& x) {
  return affine(1, x, offset);
}
[[nodiscard]] inline ComplexBatch operator-(Complex offset, const ComplexBatch& x) {
  return affine(-1, x, offset);
}
[[nodiscard]] inline ComplexBatch operator+(ComplexBatch x, const ComplexBatch& y) {
  add_scaled(x, 1, y);
  return x;
}
[[nodiscard]] inline ComplexBatch operator-(ComplexBatch x, const ComplexBatch& y) {
  add_scaled(x, -1, y);
  return x;
}

/// Σ x · y, with no conjugate.
[[nodiscard]] inline Complex dot(const ComplexBatch& x, const ComplexBatch& y) {
  return sum_of(x * y);
}

[[nodiscard]] inline ComplexBatch conjugate(ComplexBatch batch) {
  for (double& value : batch.imaginary) value = -value;
  return batch;
}

}  // namespace sheetwave::detail
