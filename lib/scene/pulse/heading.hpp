// A column's heading, as instruments and people write it.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "text/units.hpp"

namespace sheetwave::scene::detail {

/// "Field (kV/cm)" is named "field", as are "Field_kV_cm", "field kV/cm" and "Field / 10^5 V/m".
struct Heading {
  std::string name{};          ///< canonical, and without the unit
  std::optional<Unit> unit{};  ///< with any power of ten
  Dimension dimension = Dimension::number;
  std::string symbol{};  ///< the unit as it was written
  std::string unread{};  ///< what looks like a unit or a factor, but is none that was asked for
  std::string error{};   ///< if the unit's letter case leaves several meanings
  bool bracketed = false;
};

/// Looks for a unit of one of `dimensions`. A power of ten alone has Dimension::number.
[[nodiscard]] Heading read_heading(std::string_view text, std::span<const Dimension> dimensions);

/// Whether the text is a setting with its value, as "Start: -375 ps" and "Time constant" are.
[[nodiscard]] bool is_setting(std::string_view text);

/// Whether the text heads a column of times by its name, as "t (ps)" and "Delay_fs" do.
[[nodiscard]] bool names_time(std::string_view text);

/// Whether it heads one of frequencies, wavelengths, photon energies or wavenumbers.
[[nodiscard]] bool names_frequency(std::string_view text);

/// The runs of letters in the text, in lower case, with "TimePs" as two.
[[nodiscard]] std::vector<std::string> words_in(std::string_view text);

}  // namespace sheetwave::scene::detail
