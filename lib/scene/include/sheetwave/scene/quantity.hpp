// Numbers with units, as people type them. Nothing here depends on the locale.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace sheetwave::scene {

enum class Dimension : std::uint8_t {
  number,           ///< none; "5 %" is 0.05
  ratio,            ///< of fields, such as a tolerance; also from "-60 dB"
  length,           ///< m
  time,             ///< s
  frequency,        ///< Hz; also from rad/s, a wavelength or a photon energy, but never bare
  rate,             ///< 1/s; also from an energy ħ·rate, but never from Hz
  energy,           ///< J
  temperature,      ///< K
  flux_density,     ///< T
  speed,            ///< m/s
  angle,            ///< rad
  carrier_density,  ///< 1/m²
  mobility,         ///< m²/(V·s)
  resistance,       ///< Ω per square
  conductance,      ///< S
  conductivity,     ///< S/m
  plasma,           ///< √m/s
  electric_weight,  ///< S/s
  magnetic_weight,  ///< Ω/s
  current,          ///< A
  voltage,          ///< V
  electric_field,   ///< V/m
  magnetic_field,   ///< A/m
  mass,             ///< electron masses
  bytes,
};

struct Quantity {
  double value = 0;     ///< finite, in the unit that its Dimension names
  std::string error{};  ///< what is wrong and what to write; empty if nothing is

  explicit operator bool() const noexcept { return error.empty(); }
};

/// Reads "30 fs", "0,03ps" or "3e-14".
[[nodiscard]] Quantity parse_quantity(std::string_view text, Dimension dimension);

/// The shortest text in a handy unit that parse_quantity() takes back to the same bits. ASCII.
[[nodiscard]] std::string format_quantity(double value, Dimension dimension);

/// For display: rounded to `digits` significant digits, with µ, Ω and °. parse_quantity() takes it.
[[nodiscard]] std::string format_quantity(double value, Dimension dimension, int digits);

}  // namespace sheetwave::scene
