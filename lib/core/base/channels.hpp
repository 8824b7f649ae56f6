// A sheet's four channels, and how they pair up in the two polarisations.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// Indices of the currents (Jy, Jz, Ky, Kz), and so of the fields (Ey, Ez, Hy, Hz).
inline constexpr std::uint8_t jy = 0, jz = 1, ky = 2, kz = 3;
inline constexpr std::size_t channel_count = 4;

[[nodiscard]] constexpr bool is_along_z(std::size_t channel) { return channel % 2 == 1; }

[[nodiscard]] constexpr Polarization polarization_of(std::size_t channel) {
  return channel == jz || channel == ky ? Polarization::tm : Polarization::te;
}

[[nodiscard]] constexpr Polarization polarization_of(Component component) {
  const bool electric = component < Component::hx;
  const bool along_z = component == Component::ez || component == Component::hz;
  return electric == along_z ? Polarization::tm : Polarization::te;
}

/// The other channel of the same polarisation.
[[nodiscard]] constexpr std::uint8_t partner_of(std::size_t channel) {
  return static_cast<std::uint8_t>(kz - channel);
}

/// The two channels of a polarisation: its z component, and the y component that goes with it.
struct ChannelPair {
  std::uint8_t along_z = 0;
  std::uint8_t along_y = 0;
  double sign = 1;  ///< y over z in a wave towards +x at normal incidence
};

[[nodiscard]] constexpr ChannelPair channels_of(Polarization polarization) {
  return polarization == Polarization::tm ? ChannelPair{jz, ky, -1} : ChannelPair{kz, jy, 1};
}

/// Those along x, y and z that a polarisation has.
[[nodiscard]] constexpr Component component_of(Polarization polarization, std::size_t axis) {
  const bool electric = (polarization == Polarization::tm) == (axis == 2);
  return static_cast<Component>(electric ? axis : 3 + axis);
}
/// The field that drives a channel's current.
[[nodiscard]] constexpr Component component_of(std::size_t channel) {
  return component_of(polarization_of(channel), is_along_z(channel) ? 2 : 1);
}
[[nodiscard]] constexpr std::size_t axis_of(Component component) {
  return static_cast<std::size_t>(component) % 3;
}
[[nodiscard]] constexpr Components components_of(Polarization polarization) {
  return bit(component_of(polarization, 0)) | bit(component_of(polarization, 1)) |
         bit(component_of(polarization, 2));
}

/// Of a set of channels, one bit each.
[[nodiscard]] constexpr std::uint8_t count_bits(unsigned channels) {
  return static_cast<std::uint8_t>((channels & 1U) + (channels >> 1U & 1U) + (channels >> 2U & 1U) +
                                   (channels >> 3U));
}

}  // namespace sheetwave::detail
