// The field of sheet currents at a distance x, per wavenumber k, with γ = √(s² + k²).
#pragma once

#include <array>
#include <cstdint>

#include "filament/channel_set.hpp"

namespace sheetwave::detail::filament {

/// Each is exp(−γ|x|) times the factor given.
enum Kernel : std::uint8_t {
  even,          ///< s/γ
  odd,           ///< 1
  normal,        ///< γ/s
  lateral_even,  ///< ∂y / γ
  lateral_odd,   ///< ∂y / s
};
inline constexpr std::array all_kernels{even, odd, normal, lateral_even, lateral_odd};

[[nodiscard]] constexpr bool is_lateral(Kernel kernel) { return kernel >= lateral_even; }
/// A factor 1/s makes a kernel level off instead of dying away.
[[nodiscard]] constexpr bool levels_off(Kernel kernel) {
  return kernel == normal || kernel == lateral_odd;
}

class KernelSet {
 public:
  constexpr void add(Kernel kernel) { bits_ |= 1U << kernel; }
  [[nodiscard]] constexpr bool has(Kernel kernel) const { return (bits_ >> kernel & 1U) != 0; }
  [[nodiscard]] constexpr bool empty() const { return bits_ == 0; }

 private:
  unsigned bits_ = 0;
};

}  // namespace sheetwave::detail::filament
