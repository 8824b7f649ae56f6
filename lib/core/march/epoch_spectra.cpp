#include "march/epoch_spectra.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/complex_lanes.hpp"

namespace sheetwave::detail {
namespace {

constexpr std::size_t frequencies = epoch_steps;
/// Real and imaginary parts in turn. Until an epoch is complete, its samples wait in its first
/// rows.
constexpr std::size_t epoch_rows = 2 * frequencies;

template <class Vector>
using Spectrum = std::array<ComplexLanes<Vector>, frequencies>;

/// Node n of a binary tree splits a polynomial modulo z^2m − r² into its remainders modulo
/// z^m − r and z^m + r, which are nodes 2n and 2n + 1. Its root r is roots[2n] + i·roots[2n + 1].
/// The inverse merges them again, and doubles them.
template <bool inverse, std::size_t length, class Value, class Real>
[[gnu::always_inline]] inline void split(Value* values, const Real* roots, std::size_t node) {
  if constexpr (length > 1) {
    constexpr std::size_t half = length / 2;
    const auto descend = [&]() SHEETWAVE_INLINE {
      for (std::size_t child = 0; child < 2; ++child) {
        split<inverse, half>(values + child * half, roots, 2 * node + child);
      }
    };
    if constexpr (inverse) descend();
    const Real x = roots[2 * node];
    const Real y = inverse ? -roots[2 * node + 1] : roots[2 * node + 1];
    for (std::size_t index = 0; index < half; ++index) {
      const Value low = values[index];
      const Value high = inverse ? values[half + index] : values[half + index].times(x, y);
      values[index] = low + high;
      values[half + index] = inverse ? (low - high).times(x, y) : low - high;
    }
    if constexpr (!inverse) descend();
  }
}

}  // namespace

template <class Real>
EpochSpectra<Real>::EpochSpectra(Arena& arena, std::size_t lanes, const HistoryLayout& horizon) {
  if (!has_vectors || !horizon.transformed) return;
  epochs_ = round_up(horizon.depth, epoch_steps) / epoch_steps;
  values_ = Columns<Real>(arena, lanes, epochs_ * epoch_rows);
  const std::span<Real> roots = arena.array<Real>(2 * frequencies);
  roots_ = roots.data();
  std::array<double, frequencies> angles{std::numbers::pi / -2};
  for (std::size_t node = 1; node < roots.size() / 2; ++node) {
    angles[node] = (angles[node / 2] + (node % 2 == 0 ? 0 : std::numbers::pi)) / 2;
    roots[2 * node] = static_cast<Real>(std::cos(angles[node]));
    roots[2 * node + 1] = static_cast<Real>(std::sin(angles[node]));
  }
}

template <class Real>
void EpochSpectra<Real>::transform(std::size_t epoch, bool window) const {
  const bool has_next = window && epoch + 1 < epochs_;
  const Real scale = window ? Real{1} / frequencies : 1;  // for the inverse
  values_.for_each_column([&]<class Item, std::size_t stride>(
                              Column<Item, Real, stride> column) SHEETWAVE_INLINE {
    const auto rows = column.from(epoch * epoch_rows);
    Spectrum<Item> spectrum;
    for (std::size_t step = 0; step < frequencies; ++step) {
      spectrum[step].real = scale * rows[step];
      spectrum[step].imaginary = has_next ? scale * rows[epoch_rows + step] : typename Item::Type{};
    }
    split<false, frequencies>(spectrum.data(), roots_, 1);
    for (std::size_t frequency = 0; frequency < frequencies; ++frequency) {
      rows[2 * frequency] = spectrum[frequency].real;
      rows[2 * frequency + 1] = spectrum[frequency].imaginary;
    }
    for (std::size_t row = 0; row < epoch_rows; ++row) rows.flush(row);
  });
}

template <class Real>
void EpochSpectra<Real>::set_weights(std::size_t row, std::size_t depth,
                                     std::span<const Real> weights) const {
  const std::size_t epoch = row / epoch_steps;
  values_.set(epoch * epoch_rows + row % epoch_steps, weights);
  const bool last = row + 1 == depth;
  if (epoch > 0 && (last || (row + 1) % epoch_steps == 0)) transform(epoch - 1, true);
  if (last) transform(epoch, true);
}

template <class Real>
void EpochSpectra<Real>::reset() {
  next_ = 0;
  filled_ = 0;
}

template <class Real>
void EpochSpectra<Real>::push(std::size_t step, std::span<const Real> sample) {
  values_.set(next_ * epoch_rows + step, sample);
  if (step + 1 < epoch_steps) return;
  transform(next_, false);
  next_ = (next_ == 0 ? epochs_ : next_) - 1;
  filled_ = std::min(filled_ + 1, epochs_);
}

template <class Real>
template <class Vector, bool single>
[[gnu::always_inline]] inline void EpochSpectra<Real>::convolve(const EpochSpectra& signal,
                                                                std::size_t lane,
                                                                std::span<Real> results) const {
  using Value = ComplexLanes<Vector>;
  const std::size_t epochs = epochs_;
  const std::size_t filled = signal.filled_;
  const std::size_t next = signal.next_;
  const auto windows = values_.template column<Vector>(lane);
  const auto samples = signal.values_.template column<Vector, single>(lane);
  // The sums wait in the first cache, so that all else is read in order.
  Spectrum<Vector> spectrum{};
  for (std::size_t age = 0, epoch = next; age < filled; ++age) {
    epoch = epoch + 1 == epochs ? 0 : epoch + 1;
    const auto window = windows.from(age * epoch_rows);
    const auto sample = samples.from(epoch * epoch_rows);
#pragma GCC unroll 4
    for (std::size_t row = 0; row < epoch_rows; row += 2) {
      Value& sum = spectrum[row / 2];
      sum = sum + Value{window[row], window[row + 1]}.times(sample[row], sample[row + 1]);
    }
  }
  split<true, frequencies>(spectrum.data(), roots_, 1);
  // The newest sample meets a window's first weight at the end of the first half.
  const std::size_t lanes = values_.lanes();
  *Vector::in(&results[lane]) = spectrum.back().real;
  for (std::size_t step = 1; step < epoch_steps; ++step) {
    *Vector::in(&results[step * lanes + lane]) = spectrum[step - 1].imaginary;
  }
}

template <class Real>
void EpochSpectra<Real>::convolve(const EpochSpectra& signal, std::span<Real> results) const {
  signal.values_.dispatch([&]<class Vector, bool single>() SHEETWAVE_INLINE {
    for (std::size_t lane = 0; lane < values_.lanes(); lane += Vector::lanes) {
      convolve<Vector, single>(signal, lane, results);
    }
  });
}

template class EpochSpectra<float>;
template class EpochSpectra<double>;

}  // namespace sheetwave::detail
