#include "base/fft.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/complex_lanes.hpp"
#include "base/simd.hpp"

namespace sheetwave::detail {
namespace {

/// Every size is a multiple of this, on every machine.
constexpr std::size_t granule = 8;
/// The last passes would be narrower than a vector, so a dense DFT of this size does their work.
template <class Real>
constexpr std::size_t leaf = std::min(granule, chunk_lanes<Real>);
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
template <class Real>
struct RootLayout {
  std::size_t size = 0;
  std::size_t odd_factor = 1;

  [[nodiscard]] std::size_t block() const { return size / odd_factor; }
  [[nodiscard]] std::size_t odd_twiddles() const { return block(); }
  [[nodiscard]] std::size_t leaves() const { return block() + size; }
  [[nodiscard]] std::size_t odd_roots() const { return leaves() + leaf<Real> * leaf<Real>; }
  [[nodiscard]] std::size_t count() const { return odd_roots() + granule; }
};

/// A vector of complex numbers, no longer than a leaf.
template <class Real, std::size_t bytes>
using LeafRun = ComplexLanes<VectorOf<Real, std::min(bytes, leaf<Real> * sizeof(Real))>>;

/// With `lanes` transforms side by side, all of a run's numbers have the same root.
template <class Run, std::size_t lanes, class Real>
[[gnu::always_inline]] inline Run roots_at(Split<Real> roots, std::size_t index) {
  if constexpr (lanes == 1) return Run::load(roots.from(index));
  const Run nil{};
  return {roots.real[index / lanes] - nil.real, roots.imaginary[index / lanes] - nil.real};
}

/// Opposite inputs meet conjugate roots, so their sums need only cosines, and their differences
/// only sines. Replaces each pair by those two, and returns the sum of all.
template <class Run>
[[gnu::always_inline]] inline Run fold(std::array<Run, largest_odd_factor>& inputs,
                                       std::size_t radix) {
  Run total = inputs[0];
  for (std::size_t in = 1; 2 * in < radix; ++in) {
    const Run difference = inputs[in] - inputs[radix - in];
    inputs[in] = inputs[in] + inputs[radix - in];
    inputs[radix - in] = difference;
    total = total + inputs[in];
  }
  return total;
}

// Each pass below twiddles after its butterflies, or before them if `inverse`.

template <class Run, bool inverse, std::size_t lanes, class Real, class Radix>
[[gnu::always_inline]] inline void odd_pass(Split<Real> data, Split<Real> roots,
                                            RootLayout<Real> layout, Radix radix) {
  const std::size_t block = layout.block() * lanes;
  const Split<Real> twiddles = roots.from(layout.odd_twiddles());
  const Split<Real> unity = roots.from(layout.odd_roots());
  const auto store = [&](const Run& sum, std::size_t at) SHEETWAVE_INLINE {
    (inverse ? sum : sum * roots_at<Run, lanes>(twiddles, at)).store(data.from(at));
  };
  std::array<Run, largest_odd_factor> inputs{};
  for (std::size_t start = 0; start < block; start += Run::lanes) {
    for (std::size_t in = 0; in < radix; ++in) {
      const std::size_t at = in * block + start;
      inputs[in] = Run::load(data.from(at));
      if (inverse) inputs[in] = inputs[in] * roots_at<Run, lanes>(twiddles, at);
    }
    fold(inputs, radix).store(data.from(start));
    for (std::size_t out = 1; 2 * out < radix; ++out) {
      Run even = inputs[0];
      Run odd{};
      for (std::size_t in = 1, power = out; 2 * in < radix; ++in) {
        even.real += inputs[in].real * unity.real[power];
        even.imaginary += inputs[in].imaginary * unity.real[power];
        odd.real -= inputs[radix - in].imaginary * unity.imaginary[power];
        odd.imaginary += inputs[radix - in].real * unity.imaginary[power];
        power += power + out < radix ? out : out - radix;
      }
      store(even + odd, out * block + start);
      store(even - odd, (radix - out) * block + start);
    }
  }
}

/// A radix that is a constant unrolls the loops. Narrow vectors are where code is to be small.
template <class Run, bool inverse, std::size_t lanes, class Real>
[[gnu::always_inline]] inline void odd_pass(Split<Real> data, Split<Real> roots,
                                            RootLayout<Real> layout) {
  const auto pass = [&](auto radix) SHEETWAVE_INLINE {
    odd_pass<Run, inverse, lanes>(data, roots, layout, radix);
  };
  if (layout.odd_factor == 1) return;
  if constexpr (Run::lanes * sizeof(Real) > 16) {
    if (layout.odd_factor == 3) return pass(std::integral_constant<std::size_t, 3>{});
    if (layout.odd_factor == 5) return pass(std::integral_constant<std::size_t, 5>{});
    pass(std::integral_constant<std::size_t, largest_odd_factor>{});
  } else {
    pass(layout.odd_factor);
  }
}

template <class Run, bool inverse, std::size_t lanes, class Real>
[[gnu::always_inline]] inline void even_pass(Split<Real> data, Split<Real> roots, std::size_t size,
                                             std::size_t span) {
  for (std::size_t start = 0; start < span; start += Run::lanes) {
    const Run twiddle = roots_at<Run, lanes>(roots, span + start);
    for (std::size_t at = start; at < size; at += 2 * span) {
      const Split<Real> low = data.from(at);
      const Split<Real> high = low.from(span);
      const Run first = Run::load(low);
      const Run second = inverse ? Run::load(high) * twiddle : Run::load(high);
      (first + second).store(low);
      (inverse ? first - second : (first - second) * twiddle).store(high);
    }
  }
}

/// The first two passes of inverse transforms side by side, whose twiddles are 1 and −i.
template <class Run, std::size_t lanes, class Real>
[[gnu::always_inline]] inline void first_passes(Split<Real> data, std::size_t size) {
  for (std::size_t block = 0; block < size * lanes; block += 4 * lanes) {
    for (std::size_t at = block; at < block + lanes; at += Run::lanes) {
      const auto entry = [&](std::size_t index)
                             SHEETWAVE_INLINE { return data.from(at + index * lanes); };
      const Run sum = Run::load(entry(0)) + Run::load(entry(1));
      const Run difference = Run::load(entry(0)) - Run::load(entry(1));
      const Run other_sum = Run::load(entry(2)) + Run::load(entry(3));
      const Run other = Run::load(entry(2)) - Run::load(entry(3));
      const Run turned{other.imaginary, -other.real};
      (sum + other_sum).store(entry(0));
      (difference + turned).store(entry(1));
      (sum - other_sum).store(entry(2));
      (difference - turned).store(entry(3));
    }
  }
}

template <class Run, class Real>
[[gnu::always_inline]] inline void leaf_pass(Split<Real> data, Split<Real> matrix,
                                             std::size_t size) {
  for (std::size_t start = 0; start < size; start += leaf<Real>) {
    std::array<Run, leaf<Real> / Run::lanes> sums{};
    for (std::size_t in = 0; in < leaf<Real>; ++in) {
      for (std::size_t run = 0; run < sums.size(); ++run) {
        const Run roots = Run::load(matrix.from(in * leaf<Real> + run * Run::lanes));
        sums[run] = sums[run] + roots.times(data.real[start + in], data.imaginary[start + in]);
      }
    }
    for (std::size_t run = 0; run < sums.size(); ++run) {
      sums[run].store(data.from(start + run * Run::lanes));
    }
  }
}

}  // namespace

template <class Real>
std::size_t Fft<Real>::size_for(std::size_t count) {
  std::size_t unit = granule;
  while (unit * (largest_odd_factor + 1) < count) unit *= 2;
  return round_up(count, unit);
}

template <class Real>
Fft<Real>::Fft(Arena& arena, std::size_t size) : size_(size), odd_factor_(size) {
  while (odd_factor_ % 2 == 0) odd_factor_ /= 2;
  const RootLayout<Real> layout{size_, odd_factor_};
  twiddles_ = arena.array<Real>(layout.count(), 2);
  if (twiddles_.empty()) return;
  const Split<Real> roots = halves(twiddles_);
  for (std::size_t i = 0; i < size; ++i) {
    set_root(roots, layout.odd_twiddles() + i, (i / layout.block()) * (i % layout.block()), size);
  }
  for (std::size_t span = 1; span < layout.block(); span *= 2) {
    for (std::size_t i = 0; i < span; ++i) set_root(roots, span + i, i, 2 * span);
  }
  for (std::size_t i = 0; i < leaf<Real> * leaf<Real>; ++i) {
    set_root(roots, layout.leaves() + i, (i / leaf<Real>)*(i % leaf<Real>), leaf<Real>);
  }
  for (std::size_t i = 0; i < odd_factor_; ++i) {
    set_root(roots, layout.odd_roots() + i, i, odd_factor_);
  }
}

template <class Real>
template <bool inverse, std::size_t lanes>
void Fft<Real>::transform(std::span<Real> data) const {
  const RootLayout<Real> layout{size_, odd_factor_};
  const Split<Real> roots = halves(twiddles_);
  // Swapping the two parts conjugates a transform, so both directions share their roots.
  const Split<Real> parts = halves(data);
  const Split<Real> values = inverse ? Split<Real>{parts.imaginary, parts.real} : parts;
  vectorised([&](auto bytes) SHEETWAVE_INLINE {
    using Vector = LeafRun<Real, bytes>;
    if constexpr (inverse) {
      if constexpr (lanes == 1) {
        leaf_pass<Vector>(values, roots.from(layout.leaves()), layout.size);
      } else {
        first_passes<Vector, lanes>(values, layout.size);
      }
      for (std::size_t span = lanes == 1 ? leaf<Real> : 4 * lanes; span < layout.block() * lanes;
           span *= 2) {
        even_pass<Vector, true, lanes>(values, roots, layout.size * lanes, span);
      }
      odd_pass<Vector, true, lanes>(values, roots, layout);
    } else {
      odd_pass<Vector, false, 1>(values, roots, layout);
      for (std::size_t span = layout.block() / 2; span >= leaf<Real>; span /= 2) {
        even_pass<Vector, false, 1>(values, roots, layout.size, span);
      }
      leaf_pass<Vector>(values, roots.from(layout.leaves()), layout.size);
    }
  });
}

template <class Real>
void Fft<Real>::forward(std::span<Real> data) const {
  transform<false, 1>(data);
}

template <class Real>
void Fft<Real>::backward(std::span<Real> data) const {
  transform<true, 1>(data);
}

template <class Real>
void Fft<Real>::backward_abreast(std::span<Real> data) const
  requires std::is_same_v<Real, double>
{
  static_assert(abreast == 1 || abreast == leaf<double>);
  // Emscripten's Clang 14 instantiates this for float too, against the constraint.
  if constexpr (std::is_same_v<Real, double>) transform<true, abreast>(data);
}

template <class Real>
std::size_t Fft<Real>::slot(std::size_t frequency) const {
  return slot(frequency, leaf<Real>);
}

template <class Real>
std::size_t Fft<Real>::slot_abreast(std::size_t frequency) const {
  return slot(frequency, abreast == 1 ? leaf<Real> : 1);
}

template <class Real>
std::size_t Fft<Real>::slot(std::size_t frequency, std::size_t last_block) const {
  std::size_t block = size_ / odd_factor_;
  std::size_t index = frequency % odd_factor_ * block;
  frequency /= odd_factor_;
  for (; block > last_block; frequency /= 2) {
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
