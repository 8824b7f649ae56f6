// The innermost part of the history loop: the sums of neighbouring steps.
#pragma once

#include <array>
#include <cstddef>

#include "base/simd.hpp"
#include "march/horizon.hpp"

namespace sheetwave::detail {

/// The sums of a block's steps, in registers.
template <class Vector>
struct alignas(sizeof(typename Vector::Type)) BlockSums {
  typename Vector::Type sums[block_steps]{};  // NOLINT(*-c-arrays): std::array drops attributes

  template <class Real>
  [[gnu::always_inline]] void load(const Real* results, std::size_t lanes) {
#pragma GCC unroll 8
    for (std::size_t step = 0; step < block_steps; ++step) {
      sums[step] = *Vector::in(results + step * lanes);
    }
  }
  template <class Real>
  [[gnu::always_inline]] void store(Real* results, std::size_t lanes) const {
#pragma GCC unroll 8
    for (std::size_t step = 0; step < block_steps; ++step) {
      *Vector::in(results + step * lanes) = sums[step];
    }
  }
  /// Adds `count` samples, oldest first. Each is loaded once for all of the steps, which turns a
  /// loop bound by memory into one bound by arithmetic.
  template <std::size_t count, class Samples, class Weights>
  [[gnu::always_inline]] void add(Samples samples, Weights weights) {
#pragma GCC unroll 8
    for (std::size_t age = 0; age < count; ++age) {
      const auto sample = samples[count - 1 - age];
#pragma GCC unroll 8
      for (std::size_t step = 0; step < block_steps; ++step) {
        sums[step] += sample * weights[age + step];
      }
    }
  }
};

/// The same for a whole chunk of lanes, so that no cache line is left half used.
template <class Vector, class Real>
struct ChunkSums {
  std::array<BlockSums<Vector>, chunk_lanes<Real> / Vector::lanes> parts;

  [[gnu::always_inline]] void store(Real* results, std::size_t lanes) const {
    for (std::size_t part = 0; part < parts.size(); ++part) {
      parts[part].store(results + part * Vector::lanes, lanes);
    }
  }
  template <class Samples, class Weights>
  [[gnu::always_inline]] void add(Samples samples, Weights weights) {
#pragma GCC unroll 1
    for (std::size_t part = 0; part < parts.size(); ++part) {
      parts[part].template add<block_steps>(samples.beside(part), weights.beside(part));
    }
  }
};

}  // namespace sheetwave::detail
