// One source for AVX-512, AVX2, SSE2, NEON, SIMD128 and plain code.
#pragma once

#include <array>
#include <cmath>
#include <cstddef>
#include <span>
#include <type_traits>

namespace sheetwave::detail {

/// The size in bytes of the vectors that a piece of work is compiled for; 0 for plain code.
template <std::size_t bytes>
using VectorBytes = std::integral_constant<std::size_t, bytes>;

// Baked tables are laid out for plain code, whatever machine they run on.
#if defined(__x86_64__) && !defined(SHEETWAVE_BAKED_RUNTIME)

inline constexpr std::size_t widest_vector = 64;
inline constexpr bool has_vectors = true;

template <class Work>
[[gnu::target("avx512f,avx512dq,avx512vl,fma"), gnu::flatten]] void with_avx512(const Work& work) {
  work(VectorBytes<64>{});
}

template <class Work>
[[gnu::target("avx2,fma"), gnu::flatten]] void with_avx2(const Work& work) {
  work(VectorBytes<32>{});
}

/// Runs `work(VectorBytes)`, compiled for the widest vectors that this processor has.
template <class Work>
void vectorised(const Work& work) {
  if (__builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512dq")) {
    with_avx512(work);
  } else if (__builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma")) {
    with_avx2(work);
  } else {
    work(VectorBytes<16>{});
  }
}

#else

inline constexpr std::size_t widest_vector = 16;
#if (defined(__wasm_simd128__) || defined(__aarch64__)) && !defined(SHEETWAVE_BAKED_RUNTIME)
inline constexpr bool has_vectors = true;
#else
inline constexpr bool has_vectors = false;
#endif

template <class Work>
void vectorised(const Work& work) {
  work(VectorBytes<has_vectors ? widest_vector : 0>{});
}

#endif

/// WebAssembly cannot ask for memory ahead of time.
inline constexpr bool can_fetch = widest_vector > 16;

/// Marks the lambda given to vectorised(), so that it takes on the instruction set of its caller.
#define SHEETWAVE_INLINE __attribute__((always_inline))

/// Tells the compiler that no pass of the following loop depends on another.
#if defined(__wasm_simd128__)
#define SHEETWAVE_INDEPENDENT _Pragma("clang loop vectorize(assume_safety)")
#elif defined(__clang__)
#define SHEETWAVE_INDEPENDENT  // that pragma warns wherever it does not vectorise
#else
#define SHEETWAVE_INDEPENDENT _Pragma("GCC ivdep")
#endif

/// GCC would otherwise load the vector anew for each product, and wait for the loads.
template <class Vector>
[[gnu::always_inline]] inline void hold_in_register([[maybe_unused]] Vector& vector) {
#if defined(__x86_64__) && !defined(__clang__)
  asm("" : "+v"(vector));
#endif
}

template <class Real, std::size_t bytes>
struct VectorOf {
  /// May be read from and written to any array of Real.
  using Type [[gnu::vector_size(bytes), gnu::aligned(alignof(Real)), gnu::may_alias]] = Real;
  static constexpr std::size_t lanes = bytes / sizeof(Real);

  [[gnu::always_inline]] static Type* in(Real* values) {
    return static_cast<Type*>(static_cast<void*>(values));
  }
  [[gnu::always_inline]] static const Type* in(const Real* values) {
    return static_cast<const Type*>(static_cast<const void*>(values));
  }
};

template <class Real>
struct VectorOf<Real, 0> {
  using Type = Real;
  static constexpr std::size_t lanes = 1;

  static Type* in(Real* values) { return values; }
  static const Type* in(const Real* values) { return values; }
};

/// The same vector of lanes in any array.
template <class Vector>
struct Lanes {
  std::size_t first;

  template <class Real>
  [[nodiscard, gnu::always_inline]] typename Vector::Type& of(Real* values) const {
    return *Vector::in(values + first);
  }
  template <class Real>
  [[nodiscard, gnu::always_inline]] const typename Vector::Type& of(const Real* values) const {
    return *Vector::in(values + first);
  }
};

/// Calls `visit(Lanes)` for each whole vector of `count` values, and for the rest one by one.
template <class Real, std::size_t bytes, class Visitor>
[[gnu::always_inline]] inline void for_each_vector(std::size_t count, Visitor visit) {
  using Vector = VectorOf<Real, bytes>;
  std::size_t first = 0;
  if constexpr (bytes > 0) {
    for (; first + Vector::lanes <= count; first += Vector::lanes) visit(Lanes<Vector>{first});
  }
  for (; first < count; ++first) visit(Lanes<VectorOf<Real, 0>>{first});
}

/// Arrays that hot loops run over are padded to a multiple of this.
template <class Real>
inline constexpr std::size_t chunk_lanes = widest_vector / sizeof(Real);

/// The same in plain code, for floats.
inline constexpr std::size_t portable_lanes = 4;

/// Zero for a value so small that its products would be denormal, which is slow on many processors.
template <class Real>
[[nodiscard]] Real flushed(Real value) {
  constexpr auto smallest = static_cast<Real>(sizeof(Real) == sizeof(float) ? 1e-17 : 1e-100);
  return std::abs(value) < smallest ? Real{} : value;
}

/// One vector of values, in a loop that stays a loop until it is vectorised. `to` may be `from`.
template <std::size_t lanes, class Real>
[[gnu::always_inline]] inline void copy_flushed(const Real* from, Real* to) {
#if defined(__clang__)
  std::array<Real, lanes> values;
  for (std::size_t lane = 0; lane < lanes; ++lane) values[lane] = flushed(from[lane]);
  for (std::size_t lane = 0; lane < lanes; ++lane) to[lane] = values[lane];
#else
  SHEETWAVE_INDEPENDENT
#pragma GCC unroll 1
  for (std::size_t lane = 0; lane < lanes; ++lane) to[lane] = flushed(from[lane]);
#endif
}

template <class Real>
void flush(std::span<Real> values) {
  for (Real& value : values) value = flushed(value);
}

}  // namespace sheetwave::detail
