#include "numerics/fft.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "numerics/simd.hpp"

namespace sheetwave::detail {
namespace {

/// The last passes would be narrower than a vector, so a dense DFT of this size does their work.
constexpr std::size_t leaf = 8;
constexpr std::size_t largest_odd_factor = 7;

/// Complex numbers in split arrays.
template <class Real>
struct Split {
  Real* __restrict real;
  Real* __restrict imaginary;

  [[nodiscard]] Split from(std::size_t offset) const { return {real + offset, imaginary + offset}; }
};

template <class Real>
Split<Real> halves(std::span<Real> data) {
  return {data.data(), data.data() + data.size() / 2};
}

template <class Real>
void set_root(Split<Real> roots, std::size_t index, std::size_t power, std::size_t order) {
  const double angle =
      -2 * std::numbers::pi * static_cast<double>(power % order) / static_cast<double>(order);
  roots.real[index] = static_cast<Real>(std::cos(angle));
  roots.imaginary[index] = static_cast<Real>(std::sin(angle));
}

/// Where each pass keeps its roots of unity. A radix-2 pass of span n has them from index n on.
struct RootLayout {
  std::size_t size = 0;
  std::size_t odd_factor = 1;

  [[nodiscard]] std::size_t block() const { return size / odd_factor; }
  [[nodiscard]] std::size_t odd_twiddles() const { return block(); }
  [[nodiscard]] std::size_t leaves() const { return block() + size; }
  [[nodiscard]] std::size_t odd_roots() const { return leaves() + leaf * leaf; }
  [[nodiscard]] std::size_t count() const { return odd_roots() + leaf; }
};

/// A run of `leaf` complex numbers, which the compiler keeps in vector registers.
template <class Real>
struct Run {
  std::array<Real, leaf> real{};
  std::array<Real, leaf> imaginary{};

  [[gnu::always_inline]] static Run load(Split<Real> from) {
    Run run;
    std::copy_n(from.real, leaf, run.real.begin());
    std::copy_n(from.imaginary, leaf, run.imaginary.begin());
    return run;
  }
  [[gnu::always_inline]] void store(Split<Real> to) const {
    std::copy_n(real.begin(), leaf, to.real);
    std::copy_n(imaginary.begin(), leaf, to.imaginary);
  }
  /// Adds `other` times the number x + iy.
  [[gnu::always_inline]] void add(const Run& other, Real x, Real y) {
#pragma GCC unroll 1
    for (std::size_t i = 0; i < leaf; ++i) {
      real[i] += other.real[i] * x - other.imaginary[i] * y;
      imaginary[i] += other.real[i] * y + other.imaginary[i] * x;
    }
  }
  [[nodiscard, gnu::always_inline]] Run times(const Run& other) const {
    Run product;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < leaf; ++i) {
      product.real[i] = real[i] * other.real[i] - imaginary[i] * other.imaginary[i];
      product.imaginary[i] = real[i] * other.imaginary[i] + imaginary[i] * other.real[i];
    }
    return product;
  }
  [[nodiscard, gnu::always_inline]] Run plus(const Run& other, Real sign) const {
    Run sum;
#pragma GCC unroll 1
    for (std::size_t i = 0; i < leaf; ++i) {
      sum.real[i] = real[i] + sign * other.real[i];
      sum.imaginary[i] = imaginary[i] + sign * other.imaginary[i];
    }
    return sum;
  }
};

// Each pass below twiddles after its butterflies, or before them if `inverse`.

template <bool inverse, class Real>
[[gnu::always_inline]] inline void odd_pass(Split<Real> data, Split<Real> roots,
                                            RootLayout layout) {
  const std::size_t radix = layout.odd_factor;
  const Split<Real> twiddles = roots.from(layout.odd_twiddles());
  const Split<Real> unity = roots.from(layout.odd_roots());
  std::array<Run<Real>, largest_odd_factor> inputs;
  for (std::size_t start = 0; start < layout.block(); start += leaf) {
    for (std::size_t in = 0; in < radix; ++in) {
      const std::size_t at = in * layout.block() + start;
      inputs[in] = Run<Real>::load(data.from(at));
      if (inverse) inputs[in] = inputs[in].times(Run<Real>::load(twiddles.from(at)));
    }
    for (std::size_t out = 0; out < radix; ++out) {
      Run<Real> sum = inputs[0];
      for (std::size_t in = 1, power = out; in < radix; ++in) {
        sum.add(inputs[in], unity.real[power], unity.imaginary[power]);
        power += power + out < radix ? out : out - radix;
      }
      const std::size_t at = out * layout.block() + start;
      (inverse ? sum : sum.times(Run<Real>::load(twiddles.from(at)))).store(data.from(at));
    }
  }
}

template <bool inverse, class Real>
[[gnu::always_inline]] inline void even_pass(Split<Real> data, Split<Real> roots, std::size_t size,
                                             std::size_t span) {
  for (std::size_t group = 0; group < size; group += 2 * span) {
    for (std::size_t start = 0; start < span; start += leaf) {
      const Split<Real> low = data.from(group + start);
      const Split<Real> high = low.from(span);
      const auto twiddle = Run<Real>::load(roots.from(span + start));
      const auto first = Run<Real>::load(low);
      const auto second = inverse ? Run<Real>::load(high).times(twiddle) : Run<Real>::load(high);
      first.plus(second, 1).store(low);
      (inverse ? first.plus(second, -1) : first.plus(second, -1).times(twiddle)).store(high);
    }
  }
}

template <class Real>
[[gnu::always_inline]] inline void leaf_pass(Split<Real> data, Split<Real> matrix,
                                             std::size_t size) {
  for (std::size_t start = 0; start < size; start += leaf) {
    Run<Real> sum;
    for (std::size_t in = 0; in < leaf; ++in) {
      sum.add(Run<Real>::load(matrix.from(in * leaf)), data.real[start + in],
              data.imaginary[start + in]);
    }
    sum.store(data.from(start));
  }
}

}  // namespace

template <class Real>
std::size_t Fft<Real>::size_for(std::size_t count) {
  std::size_t unit = leaf;
  while (unit * (largest_odd_factor + 1) < count) unit *= 2;
  return round_up(count, unit);
}

template <class Real>
Fft<Real>::Fft(Arena& arena, std::size_t size) : size_(size), odd_factor_(size) {
  while (odd_factor_ % 2 == 0) odd_factor_ /= 2;
  const RootLayout layout{size_, odd_factor_};
  twiddles_ = arena.array<Real>(layout.count(), 2);
  if (twiddles_.empty()) return;
  const Split<Real> roots = halves(twiddles_);
  for (std::size_t span = leaf; span < layout.block(); span *= 2) {
    for (std::size_t i = 0; i < span; ++i) set_root(roots, span + i, i, 2 * span);
  }
  for (std::size_t i = 0; i < size; ++i) {
    set_root(roots, layout.odd_twiddles() + i, (i / layout.block()) * (i % layout.block()), size);
  }
  for (std::size_t i = 0; i < leaf * leaf; ++i) {
    set_root(roots, layout.leaves() + i, (i / leaf) * (i % leaf), leaf);
  }
  for (std::size_t i = 0; i < odd_factor_; ++i) {
    set_root(roots, layout.odd_roots() + i, i, odd_factor_);
  }
}

template <class Real>
template <bool inverse>
void Fft<Real>::transform(std::span<Real> data) const {
  const RootLayout layout{size_, odd_factor_};
  const Split<Real> roots = halves(twiddles_);
  // Swapping the two parts conjugates a transform, so both directions share their roots.
  const Split<Real> parts = halves(data);
  const Split<Real> values = inverse ? Split<Real>{parts.imaginary, parts.real} : parts;
  vectorised([&](auto) SHEETWAVE_INLINE {
    if constexpr (inverse) {
      leaf_pass(values, roots.from(layout.leaves()), layout.size);
      for (std::size_t span = leaf; span < layout.block(); span *= 2) {
        even_pass<true>(values, roots, layout.size, span);
      }
      if (layout.odd_factor > 1) odd_pass<true>(values, roots, layout);
    } else {
      if (layout.odd_factor > 1) odd_pass<false>(values, roots, layout);
      for (std::size_t span = layout.block() / 2; span >= leaf; span /= 2) {
        even_pass<false>(values, roots, layout.size, span);
      }
      leaf_pass(values, roots.from(layout.leaves()), layout.size);
    }
  });
}

template <class Real>
void Fft<Real>::forward(std::span<Real> data) const {
  transform<false>(data);
}

template <class Real>
void Fft<Real>::backward(std::span<Real> data) const {
  transform<true>(data);
}

template <class Real>
std::size_t Fft<Real>::slot(std::size_t frequency) const {
  std::size_t block = size_ / odd_factor_;
  std::size_t index = frequency % odd_factor_ * block;
  frequency /= odd_factor_;
  for (; block > leaf; frequency /= 2) {
    block /= 2;
    index += frequency % 2 * block;
  }
  return index + frequency;
}

template <class Real>
PaddedTransform<Real>::PaddedTransform(Arena& arena, std::size_t size)
    : fft_(arena, size), shift_(arena.array<Real>(size, 2)) {
  for (std::size_t p = 0; p < shift_.size() / 2; ++p) set_root(halves(shift_), p, p, 4 * size);
}

template <class Real>
void PaddedTransform<Real>::forward(std::span<const Real> values, std::span<Real> spectrum) const {
  const std::size_t size = fft_.size();
  for (const std::size_t part : {std::size_t{0}, size}) {
    for (std::size_t p = 0; p < size; ++p) spectrum[part + p] = values[p] * shift_[part + p];
  }
  fft_.forward(spectrum);
}

template <class Real>
void PaddedTransform<Real>::backward(std::span<Real> spectrum, std::span<Real> values) const {
  const std::size_t size = fft_.size();
  const Real scale = 1 / static_cast<Real>(size);
  fft_.backward(spectrum);
  for (std::size_t p = 0; p < size; ++p) {
    values[p] = scale * (spectrum[p] * shift_[p] + spectrum[size + p] * shift_[size + p]);
  }
}

template class Fft<float>;
template class Fft<double>;
template class PaddedTransform<float>;
template class PaddedTransform<double>;

}  // namespace sheetwave::detail
