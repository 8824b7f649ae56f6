// Finds the numbers, and the headings above them, in delimited text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "read/document.hpp"
#include "text/decimal.hpp"

namespace sheetwave::scene::detail {

/// A line above the numbers that has a cell for each column. It may be only a title or a remark.
struct Header {
  int line = 0;
  std::vector<std::string> cells{};
};

struct Grid {
  std::size_t columns = 0;        ///< two or more
  std::vector<Header> headers{};  ///< the nearest first
  std::vector<Decimal> cells{};   ///< row by row
  std::vector<int> lines{};       ///< of each row
};

[[nodiscard]] Outcome<Grid> read_grid(std::string_view text);

}  // namespace sheetwave::scene::detail
