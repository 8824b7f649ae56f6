// One source for AVX-512, AVX2, SSE2, NEON, SIMD128 and plain code.
#pragma once

#include <cmath>
#include <cstddef>
#include <span>
#include <type_traits>

namespace sheetwave::detail {

/// The size in bytes of the vectors that a piece of work is compiled for; 0 for plain code.
template <std::size_t bytes>
using VectorBytes = std::integral_constant<std::size_t, bytes>;

#if defined(__x86_64__)

inline constexpr std::size_t widest_vector = 64;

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

template <class Work>
void vectorised(const Work& work) {
#if defined(__wasm_simd128__) || defined(__aarch64__)
  work(VectorBytes<16>{});
#else
  work(VectorBytes<0>{});
#endif
}

#endif

/// Marks the lambda given to vectorised(), so that it takes on the instruction set of its caller.
#define SHEETWAVE_INLINE __attribute__((always_inline))

/// Tells the compiler that no pass of the following loop depends on another.
#if defined(__clang__)
#define SHEETWAVE_INDEPENDENT  // its pragma warns wherever it does not vectorise
#else
#define SHEETWAVE_INDEPENDENT _Pragma("GCC ivdep")
#endif

template <class Real, std::size_t bytes>
struct VectorOf {
  /// May be read from and written to any array of Real.
  using Type [[gnu::vector_size(bytes), gnu::aligned(alignof(Real)), gnu::may_alias]] = Real;
  static constexpr std::size_t lanes = bytes / sizeof(Real);

  [[gnu::always_inline]] static Type* in(Real* values) {
    return static_cast<Type*>(static_cast<void*>(values));
  }
};

template <class Real>
struct VectorOf<Real, 0> {
  using Type = Real;
  static constexpr std::size_t lanes = 1;

  static Type* in(Real* values) { return values; }
};

/// Arrays that hot loops run over are padded to a multiple of this.
template <class Real>
inline constexpr std::size_t chunk_lanes = widest_vector / sizeof(Real);

/// Zero for a value so small that its products would be denormal, which is slow on many processors.
template <class Real>
[[nodiscard]] Real flushed(Real value) {
  constexpr auto smallest = static_cast<Real>(sizeof(Real) == sizeof(float) ? 1e-17 : 1e-100);
  return std::abs(value) < smallest ? Real{} : value;
}

template <class Real>
void flush(std::span<Real> values) {
  for (Real& value : values) value = flushed(value);
}

}  // namespace sheetwave::detail
