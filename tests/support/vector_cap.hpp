// Runs the code that other x86 processors would, by hiding features of this one.
#pragma once

#include <cstdlib>

#include "base/simd.hpp"

namespace sheetwave::testing {

#if defined(__x86_64__)

/// What __builtin_cpu_supports() reads, in the layout that GCC and Clang share.
struct Processor {
  unsigned vendor;
  unsigned type;
  unsigned subtype;
  unsigned features;
};
extern Processor processor asm("__cpu_model");  // NOLINT(*-non-const-global-variables)

/// While it lives, no vectors are wider than `bytes`.
class VectorCap {
 public:
  explicit VectorCap(std::size_t bytes) {
    constexpr unsigned avx2 = 1U << 10U;
    constexpr unsigned avx512vl = 1U << 20U;
    features() = features_ & ~(bytes < 64 ? avx512vl : 0) & ~(bytes < 32 ? avx2 : 0);
    if (width() > bytes) std::abort();
  }
  ~VectorCap() { features() = features_; }
  VectorCap(const VectorCap&) = delete;
  VectorCap& operator=(const VectorCap&) = delete;

 private:
  static volatile unsigned& features() { return processor.features; }

  /// Apart, since a compiler takes the features never to change within a function.
  [[gnu::noinline]] static std::size_t width() {
    volatile std::size_t width = 0;
    detail::vectorised([&](auto bytes) SHEETWAVE_INLINE { width = bytes; });
    return width;
  }

  unsigned features_ = features();
};

#else

struct [[maybe_unused]] VectorCap {
  explicit VectorCap(std::size_t /*bytes*/) {}
};

#endif

}  // namespace sheetwave::testing
