// A complex number in each lane of a VectorOf.
#pragma once

namespace sheetwave::detail {

template <class Vector>
struct alignas(sizeof(typename Vector::Type)) ComplexLanes {
  static constexpr auto lanes = Vector::lanes;

  typename Vector::Type real;
  typename Vector::Type imaginary;

  /// From and to any pair of pointers, `real` and `imaginary`.
  template <class Parts>
  [[gnu::always_inline]] static ComplexLanes load(Parts from) {
    return {*Vector::in(from.real), *Vector::in(from.imaginary)};
  }
  template <class Parts>
  [[gnu::always_inline]] void store(Parts to) const {
    *Vector::in(to.real) = real;
    *Vector::in(to.imaginary) = imaginary;
  }

  [[gnu::always_inline]] ComplexLanes operator+(const ComplexLanes& other) const {
    return {real + other.real, imaginary + other.imaginary};
  }
  [[gnu::always_inline]] ComplexLanes operator-(const ComplexLanes& other) const {
    return {real - other.real, imaginary - other.imaginary};
  }
  [[gnu::always_inline]] ComplexLanes operator*(const ComplexLanes& other) const {
    // Not through times(), whose references would assume more alignment than Type has.
    return {real * other.real - imaginary * other.imaginary,
            real * other.imaginary + imaginary * other.real};
  }
  /// Times x + iy, whose parts are vectors or scalars.
  template <class Factor>
  [[nodiscard, gnu::always_inline]] ComplexLanes times(const Factor& x, const Factor& y) const {
    return {real * x - imaginary * y, real * y + imaginary * x};
  }
};

}  // namespace sheetwave::detail
