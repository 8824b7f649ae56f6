// Cuts one line of delimited text into cells, and tells what kind of line it is.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "text/decimal.hpp"

namespace sheetwave::scene::detail {

using Cells = std::vector<std::string_view>;

/// A line is cut no further than one cell past this.
inline constexpr std::size_t max_columns = 256;

/// How a row is laid out.
struct RowShape {
  char delimiter = 0;  ///< 0 if the line is no row
  std::size_t columns = 0;
  std::vector<std::size_t> numeric{};

  [[nodiscard]] bool has_text() const { return numeric.size() < columns; }
  bool operator==(const RowShape&) const = default;
};

[[nodiscard]] std::string_view unquote(std::string_view cell);
/// Empty unless the whole cell is a number.
[[nodiscard]] std::optional<Decimal> number_in(std::string_view cell);
/// Whether the line has only delimiters and quotes.
[[nodiscard]] bool is_blank(std::string_view line);
[[nodiscard]] bool is_comment(std::string_view line);

/// The cells of a line, without a comment or the columns of remarks that follow two numbers.
[[nodiscard]] Cells row_of(std::string_view line, char delimiter);
/// By the delimiter that makes the line two or more numbers, or failing that, numbers and text.
[[nodiscard]] RowShape shape_of(std::string_view line);
/// Whether a line above the first whole row is a damaged row, and not a title.
[[nodiscard]] bool is_damaged_row(std::string_view line, char delimiter, std::size_t columns);

/// One for each column, or none. A header's own delimiter may differ from that of the rows, above
/// all in a comment.
[[nodiscard]] std::vector<std::string> headings_in(std::string_view line, char delimiter,
                                                   std::size_t columns);
/// Whether the line is a header that names a time or a frequency first.
[[nodiscard]] bool names_abscissa(std::string_view line);

}  // namespace sheetwave::scene::detail
