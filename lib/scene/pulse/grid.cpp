#include "pulse/grid.hpp"

#include <algorithm>
#include <optional>
#include <utility>

#include "limits.hpp"
#include "pulse/cells.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

constexpr std::size_t max_cells = 1'000'000;
constexpr std::size_t max_title_lines = 1000;

struct Line {
  int number = 0;
  std::string_view text{};
};

/// The lines that are not blank. A copy can look ahead.
class Lines {
 public:
  Lines(std::string_view text, int first) : rest_(text), number_(first - 1) {}

  std::optional<Line> next() {
    while (!rest_.empty()) {
      const Line line{++number_, take_line(rest_)};
      if (!is_blank(line.text)) return line;
    }
    return {};
  }

 private:
  std::string_view rest_;
  int number_;
};

/// Whether a header follows within a few rows, which then hold only counts and settings.
bool precedes_header(Lines ahead) {
  constexpr int most_rows = 4;
  for (int rows = 0, lines = 0; rows < most_rows && lines < 10 * most_rows; ++lines) {
    const std::optional<Line> line = ahead.next();
    if (!line) return false;
    if (shape_of(line->text).delimiter != 0) {
      ++rows;
    } else if (names_abscissa(line->text)) {
      return true;
    }
  }
  return false;
}

/// A title may hold numbers among its words too, but the next lines are not laid out like it.
bool repeats(const RowShape& shape, Lines ahead) {
  for (int rows = 0; rows < 2; ++rows) {
    const std::optional<Line> line = ahead.next();
    if (!line || shape_of(line->text) != shape) return false;
  }
  return true;
}

class GridReader {
 public:
  Outcome<Grid> read(Lines lines) && {
    for (auto line = lines.next(); line && !result_.error; line = lines.next()) {
      if (delimiter_ == 0) look_for_start(*line, lines);
      if (delimiter_ != 0 && !is_comment(line->text)) add_row(*line);
    }
    if (delimiter_ == 0) fail_without_rows();
    return std::move(result_);
  }

 private:
  void fail(int line, std::string message) {
    if (!result_.error) result_.error = {.line = line, .message = std::move(message)};
  }

  /// Blames the first line that begins as a row does.
  void fail_without_rows() {
    const std::vector<Title>& titles = result_.value.titles;
    const std::string remedy = " Write two or more plain numbers on each line, as in 0.1,2.5.";
    for (const auto& [line, text] : titles) {
      std::string_view rest = unquote(text);
      if (!take_decimal(rest)) continue;
      fail(line, "No row of numbers was found: " + quote(text) +
                     (is_blank(rest) ? " is one number alone." : " is not just numbers.") + remedy);
      return;
    }
    fail(titles.empty() ? 1 : titles.front().line, "No row of numbers was found." + remedy);
  }

  void look_for_start(const Line& line, const Lines& ahead) {
    Grid& grid = result_.value;
    RowShape shape = shape_of(line.text);
    if (shape.delimiter == 0 || (shape.has_text() && !repeats(shape, ahead)) ||
        (!headed_ && precedes_header(ahead))) {
      headed_ = headed_ || names_abscissa(line.text);
      grid.titles.push_back({line.number, std::string(line.text)});
      if (grid.titles.size() > max_title_lines) fail_without_rows();
      return;
    }
    delimiter_ = shape.delimiter;
    grid.columns = shape.columns;
    grid.numeric = std::move(shape.numeric);
    if (grid.columns > max_columns) {
      fail(line.number, "The row is too long. Write each quantity down a column.");
    }
    add_first_damaged_row();
    read_headers();
  }

  /// Damaged rows above the first whole one must not pass for titles.
  void add_first_damaged_row() {
    const std::vector<Title>& titles = result_.value.titles;
    const auto last_title =
        std::find_if_not(titles.rbegin(), titles.rend(), [&](const Title& title) {
          return is_damaged_row(title.text, delimiter_, result_.value.columns);
        });
    if (last_title != titles.rbegin()) add_row({last_title.base()->line, last_title.base()->text});
  }

  void read_headers() {
    constexpr std::size_t most = 8;
    Grid& grid = result_.value;
    for (auto title = grid.titles.rbegin();
         title != grid.titles.rend() && grid.headers.size() < most; ++title) {
      auto headings = headings_in(title->text, delimiter_, grid.columns);
      if (!headings.empty()) grid.headers.push_back({title->line, std::move(headings)});
    }
  }

  void add_row(const Line& line) {
    Grid& grid = result_.value;
    const Cells cells = row_of(line.text, delimiter_);
    if (cells.size() != grid.columns) {
      fail(line.number, quote(line.text) + " is not a row of " + std::to_string(grid.columns) +
                            " numbers like the others. Mend it, or start it with #.");
      return;
    }
    if (grid.lines.size() == max_numbers || grid.cells.size() >= max_cells) {
      fail(line.number, "The file passes the limit of " + std::to_string(max_numbers) +
                            " rows or " + std::to_string(max_cells) + " cells. Thin it.");
      return;
    }
    const std::size_t first = grid.cells.size();
    grid.cells.resize(first + grid.columns);
    for (const std::size_t column : grid.numeric) {
      grid.cells[first + column] = read_cell(line.number, cells[column]);
    }
    if (result_.error) {
      grid.cells.resize(first);
    } else {
      grid.lines.push_back(line.number);
    }
  }

  Decimal read_cell(int line, std::string_view cell) {
    std::optional<Decimal> number = number_in(cell);
    if (!number) {
      fail(line, quote(cell) + " is not a finite number. Mend the row, or start it with #.");
      return {};
    }
    if (mark_ == 0) mark_ = number->mark;
    if (number->mark != 0 && number->mark != mark_) {
      fail(line, "The file mixes points and commas in its numbers, as in " + quote(cell) +
                     ". Use one decimal mark, and nothing to set off thousands.");
    }
    return std::move(*number);
  }

  Outcome<Grid> result_{};
  bool headed_ = false;  ///< a title has named the first column
  char delimiter_ = 0;
  char mark_ = 0;
};

}  // namespace

std::vector<double> Grid::values(std::size_t column, const Unit& unit) const {
  std::vector<double> result;
  result.reserve(lines.size());
  for (std::size_t cell = column; cell < cells.size(); cell += columns) {
    result.push_back(unit.to_si(cells[cell]));
  }
  return result;
}

Heading Grid::heading(std::size_t row, std::size_t column,
                      std::span<const Dimension> dimensions) const {
  if (row >= headers.size()) return {};
  Heading named = read_heading(headers[row].cells[column], dimensions);
  while (!named.unit && row-- > 0) {
    Heading below = read_heading(headers[row].cells[column], dimensions);
    if (below.unit && below.name.empty()) {
      below.name = named.name;
      return below;
    }
    if (named.unread.empty()) named.unread = below.unread;
  }
  return named;
}

std::optional<std::size_t> Grid::find(std::string_view wanted,
                                      std::span<const Dimension> dimensions) const {
  const std::string name = canonical(wanted);
  for (const std::size_t column : numeric) {
    if (name == std::to_string(column + 1)) return column;
  }
  for (const Header& header : headers) {
    for (const std::size_t column : numeric) {
      const std::string& cell = header.cells[column];
      if (name == canonical(cell) || name == read_heading(cell, dimensions).name) return column;
    }
  }
  return {};
}

Outcome<Grid> read_grid(std::string_view text, int first_line) {
  return GridReader().read({text, first_line});
}

}  // namespace sheetwave::scene::detail
