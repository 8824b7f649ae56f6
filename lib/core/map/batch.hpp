// Complex numbers in batches, and their elementary functions in vectors, to a float's accuracy.
#pragma once

#include <array>
#include <cmath>
#include <complex>
#include <cstdint>
#include <numbers>

#include "base/simd.hpp"

namespace sheetwave::detail {

inline constexpr std::size_t batch_size = 16;

struct alignas(widest_vector) Batch {
  std::array<float, batch_size> real{};
  std::array<float, batch_size> imaginary{};

  void set(std::size_t lane, std::complex<float> value) {
    real[lane] = value.real();
    imaginary[lane] = value.imag();
  }
};

/// A Batch, or half of one with AVX2. Narrower vectors go in fours, so that some work while others
/// wait. Choices are made with masks of sign bits, since GCC takes comparisons apart lane by lane.
template <std::size_t vector_bytes>
struct Pack {
  static constexpr std::size_t bytes = vector_bytes == 32 ? 32 : sizeof(float) * batch_size;
  static constexpr std::size_t lanes = bytes / sizeof(float);
  using Floats = VectorOf<float, bytes>;
  using Real = typename Floats::Type;
  using Bits = typename VectorOf<std::int32_t, bytes>::Type;

  Real real;
  Real imaginary;

  [[gnu::always_inline]] static Pack all(float x, float y = 0) { return {Real{} + x, Real{} + y}; }
  [[gnu::always_inline]] static Pack load(const Batch& batch, std::size_t lane) {
    return {*Floats::in(&batch.real[lane]), *Floats::in(&batch.imaginary[lane])};
  }
  [[gnu::always_inline]] void store(Batch& batch, std::size_t lane) const {
    *Floats::in(&batch.real[lane]) = real;
    *Floats::in(&batch.imaginary[lane]) = imaginary;
  }

  [[gnu::always_inline]] Pack operator+(const Pack& other) const {
    return {real + other.real, imaginary + other.imaginary};
  }
  [[gnu::always_inline]] Pack operator-(const Pack& other) const {
    return {real - other.real, imaginary - other.imaginary};
  }
  [[gnu::always_inline]] Pack operator*(const Pack& other) const {
    return {real * other.real - imaginary * other.imaginary,
            real * other.imaginary + imaginary * other.real};
  }
  [[gnu::always_inline]] Pack operator*(float factor) const {
    return {real * factor, imaginary * factor};
  }

  [[nodiscard, gnu::always_inline]] Pack inverse() const {
    const Real scale = 1 / (real * real + imaginary * imaginary);
    return {real * scale, -imaginary * scale};
  }

  /// The square root with a positive real part, of any number but zero.
  [[nodiscard, gnu::always_inline]] Pack root() const {
    Real size = real * real + imaginary * imaginary;
    take_root(size);
    Real larger = (size + __builtin_bit_cast(Real, __builtin_bit_cast(Bits, real) & ~sign)) / 2;
    take_root(larger);
    const auto large = __builtin_bit_cast(Bits, larger);
    const auto small = __builtin_bit_cast(Bits, imaginary / (2 * larger));
    const Bits left = __builtin_bit_cast(Bits, real) >> 31;
    return {__builtin_bit_cast(Real, (large & ~left) | (small & ~sign & left)),
            __builtin_bit_cast(Real, (small & ~left) | ((large | (small & sign)) & left))};
  }

  /// Zero if the real part is below −25, so that no product is denormal.
  [[nodiscard, gnu::always_inline]] Pack exp() const {
    using std::numbers::pi_v;
    // Adding this rounds to a whole number, and leaves that in the low bits.
    constexpr float rounder = 0x1.8p23F;
    const Real octaves = real * std::numbers::log2e_v<float> + rounder;
    const Real x = real - (octaves - rounder) * std::numbers::ln2_v<float>;
    const Real turns = imaginary * (0.5F / pi_v<float>);
    const Real half = (turns - ((turns + rounder) - rounder)) * pi_v<float>;
    const Real square = -half * half;
    Real size = Real{} + taylor[6];
    Real sine = Real{} + taylor[13];
    Real cosine = Real{} + taylor[12];
#pragma GCC unroll 6
    for (std::size_t step = 0; step < 6; ++step) {
      size = size * x + taylor[5 - step];
      sine = sine * square + taylor[11 - 2 * step];
      cosine = cosine * square + taylor[10 - 2 * step];
    }
    sine *= half;
    size *= __builtin_bit_cast(Real, ((__builtin_bit_cast(Bits, octaves) + 127) & 0xFF) << 23);
    const Bits kept = ~(__builtin_bit_cast(Bits, real + 25) >> 31);
    return {__builtin_bit_cast(
                Real, __builtin_bit_cast(Bits, size * (cosine - sine) * (cosine + sine)) & kept),
            __builtin_bit_cast(Real, __builtin_bit_cast(Bits, 2 * size * sine * cosine) & kept)};
  }

 private:
  static constexpr std::int32_t sign = INT32_MIN;
  /// 1 / n!
  static constexpr std::array<float, 14> taylor = [] {
    std::array<float, 14> terms{};
    double term = 1;
    for (std::size_t n = 0; n < terms.size(); term /= static_cast<double>(++n))
      terms[n] = static_cast<float>(term);
    return terms;
  }();

  [[gnu::always_inline]] static void take_root(Real& value) {
#pragma GCC unroll 16
    for (std::size_t lane = 0; lane < lanes; ++lane) value[lane] = std::sqrt(value[lane]);
  }
};

}  // namespace sheetwave::detail
