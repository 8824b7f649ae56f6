// Touchstone 1 and 2, for one, two or four ports.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "measurement.hpp"

namespace sheetwave::fit {

struct Network {
  std::vector<double> impedances{};   ///< Ω, for each port; zero if the file says that
  std::vector<double> frequencies{};  ///< Hz, ascending
  std::vector<Square> matrices{};     ///< S, also if the file has Y or Z
  std::string comments{};             ///< in lower case
};

/// The ending of the `name` may tell the number of ports.
[[nodiscard]] Outcome<Network> read_touchstone(std::string_view name, std::string_view text);

}  // namespace sheetwave::fit
