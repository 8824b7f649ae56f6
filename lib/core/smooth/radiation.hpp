// The field of sheet currents at a distance x, per wavenumber k, with γ = √(s² + k²).
#pragma once

#include <array>
#include <cstdint>

#include "march/channels.hpp"

namespace sheetwave::detail {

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

/// One current's share in one component.
struct Radiation {
  Component component;
  std::uint8_t current;
  Kernel kernel;
  double sign;

  /// The factor on the kernel, on the side of the currents that `x` has the sign of.
  [[nodiscard]] constexpr double factor(double x) const {
    const bool flips = x < 0 && (kernel == odd || kernel == lateral_odd);
    return flips ? -sign / 2 : sign / 2;
  }
};

inline constexpr std::array<Radiation, 12> radiations{{
    {Component::ez, jz, even, -1},
    {Component::ez, ky, odd, 1},
    {Component::hy, jz, odd, 1},
    {Component::hy, ky, normal, -1},
    {Component::hx, jz, lateral_even, 1},
    {Component::hx, ky, lateral_odd, -1},
    {Component::hz, kz, even, -1},
    {Component::hz, jy, odd, -1},
    {Component::ey, kz, odd, -1},
    {Component::ey, jy, normal, -1},
    {Component::ex, kz, lateral_even, -1},
    {Component::ex, jy, lateral_odd, -1},
}};

/// The kernel by which a channel's current acts on its own field on the sheet.
[[nodiscard]] constexpr Kernel self_kernel(std::size_t channel) {
  return is_along_z(channel) ? even : normal;
}

}  // namespace sheetwave::detail
