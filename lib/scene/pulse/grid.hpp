// Finds the numbers, and the headings above them, in delimited text.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "pulse/heading.hpp"
#include "read/document.hpp"
#include "text/decimal.hpp"

namespace sheetwave::scene::detail {

/// A line above the numbers that has a cell for each column. It may be only a title or a remark.
struct Header {
  int line = 0;
  std::vector<std::string> cells{};
};

struct Title {
  int line = 0;
  std::string text{};
};

struct Grid {
  std::size_t columns = 0;
  std::vector<std::size_t> numeric{};  ///< the columns of numbers, two or more; others hold text
  std::vector<Header> headers{};       ///< the nearest first
  std::vector<Title> titles{};         ///< every line above the rows
  std::vector<Decimal> cells{};        ///< row by row
  std::vector<int> lines{};            ///< of each row

  [[nodiscard]] std::vector<double> values(std::size_t column, const Unit& unit = {}) const;

  /// The column's heading in `headers[row]`, with its unit from there or from a row of units below.
  [[nodiscard]] Heading heading(std::size_t row, std::size_t column,
                                std::span<const Dimension> dimensions) const;

  /// The column of numbers with this heading, or this number from 1.
  [[nodiscard]] std::optional<std::size_t> find(std::string_view wanted,
                                                std::span<const Dimension> dimensions) const;
};

/// `first_line` is the number of the text's first line in its file.
[[nodiscard]] Outcome<Grid> read_grid(std::string_view text, int first_line = 1);

}  // namespace sheetwave::scene::detail
