// Finds the numbers, and the headings above them, in delimited text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "read/document.hpp"
#include "text/decimal.hpp"

namespace sheetwave::scene::detail {

struct Grid {
  std::size_t columns = 0;  ///< two or more
  /// For each column, the one or two cells above it, a line each; all empty if the file has no
  /// header.
  std::vector<std::string> headings{};
  int heading_line = 0;
  std::vector<Decimal> cells{};  ///< row by row
  std::vector<int> lines{};      ///< of each row
};

[[nodiscard]] Outcome<Grid> read_grid(std::string_view text);

}  // namespace sheetwave::scene::detail
