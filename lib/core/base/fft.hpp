// A complex FFT for convolutions: in place, on split arrays, and with no reordering pass.
#pragma once

#include <span>

#include "base/arena.hpp"
#include "base/simd.hpp"

namespace sheetwave::detail {

/// Real and imaginary parts, as the two halves of one array.
template <class Real>
class Fft {
 public:
  /// The smallest supported size of at least `count`: 8 · 2^n times 1, 3, 5 or 7.
  [[nodiscard]] static std::size_t size_for(std::size_t count);

  /// The transforms that backward_abreast() takes side by side.
  static constexpr std::size_t abreast = has_vectors ? chunk_lanes<double> : 1;

  Fft() = default;
  Fft(Arena& arena, std::size_t size);

  [[nodiscard]] std::size_t size() const { return size_; }

  /// X[q] = Σ x[p] · exp(−2πi·pq / size), left at index slot(q).
  void forward(std::span<Real> data) const;
  /// Undoes forward(), but for a factor of size().
  void backward(std::span<Real> data) const;

  [[nodiscard]] std::size_t slot(std::size_t frequency) const;

  /// As backward(), on parts that are [index][transform], and with slots of their own.
  void backward_abreast(std::span<Real> data) const
    requires std::is_same_v<Real, double>;
  [[nodiscard]] std::size_t slot_abreast(std::size_t frequency) const;

 private:
  [[nodiscard]] std::size_t slot(std::size_t frequency, std::size_t last_block) const;
  template <bool inverse, std::size_t lanes>
  void transform(std::span<Real> data) const;

  std::size_t size_ = 0;
  std::size_t odd_factor_ = 1;
  std::span<Real> twiddles_;  ///< for each pass, and for the leaves
};

/// The spectrum of real values, in which a product with a real symbol is their convolution with
/// an even kernel, with no wrap-around. It is a DFT of twice the length at odd half-frequencies,
/// where the zero padding and the conjugate half cost nothing.
template <class Real>
class PaddedTransform {
 public:
  PaddedTransform() = default;
  PaddedTransform(Arena& arena, std::size_t size);

  /// `spectrum` has twice the size. Σ a·b over values is Σ A·B over spectra, divided by the size.
  void forward(std::span<const Real> values, std::span<Real> spectrum) const;
  /// Destroys `spectrum`.
  void backward(std::span<Real> spectrum, std::span<Real> values) const;

 private:
  Fft<Real> fft_;
  std::span<Real> shift_;  ///< exp(−iπp / 2·size)
};

}  // namespace sheetwave::detail
