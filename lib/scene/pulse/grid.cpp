#include "pulse/grid.hpp"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include "limits.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

using Cells = std::vector<std::string_view>;

constexpr std::size_t max_columns = 256;
constexpr std::size_t max_cells = 1'000'000;
constexpr std::size_t max_title_lines = 1000;
constexpr std::size_t longest_bracket = 60;
/// A comma comes late, since it may be a decimal comma between any of those before it.
constexpr std::string_view delimiters = ";\t|, ";
constexpr std::string_view comment_marks = "#%!/";

std::string_view unquote(std::string_view cell) {
  cell = trim(cell);
  const bool quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

/// Cuts at each delimiter outside quotes and brackets. A blank stands for a tab too.
Cells cut(std::string_view line, char delimiter) {
  Cells cells;
  bool quoted = false;
  for (std::size_t start = 0, at = 0; at <= line.size() && cells.size() <= max_columns; ++at) {
    if (at < line.size()) {
      if (line[at] == '"') quoted = !quoted;
      if (!quoted && (line[at] == '(' || line[at] == '[')) {
        const std::size_t length = line.substr(at, longest_bracket).find_first_of(")]");
        if (length != std::string_view::npos) at += length;
      }
      if (quoted || (line[at] != delimiter && !(delimiter == ' ' && line[at] == '\t'))) continue;
    }
    cells.push_back(unquote(line.substr(start, at - start)));
    start = at + 1;
    if (delimiter == ' ' && cells.back().empty()) cells.pop_back();
  }
  return cells;
}

/// Blanks run together. Empty cells at the end are dropped.
Cells split(std::string_view line, char delimiter) {
  Cells cells = cut(line, delimiter);
  if (delimiter == '\t') std::erase(cells, "");
  while (!cells.empty() && cells.back().empty()) cells.pop_back();
  return cells;
}

std::optional<Decimal> number_in(std::string_view cell) {
  std::optional<Decimal> number = take_decimal(cell);
  if (!cell.empty()) number.reset();
  return number;
}

bool is_number(std::string_view cell) { return number_in(cell).has_value(); }

bool is_blank(std::string_view line) {
  return line.find_first_not_of(";\t|, \"") == std::string::npos;
}

/// What programs write where they have no number.
bool is_gap(std::string_view cell) {
  constexpr auto words =
      std::to_array<std::string_view>({"", "nan", "inf", "infinity", "na", "n/a", "null", "none",
                                       "#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?"});
  if (!consume(cell, "-")) consume(cell, "+");
  return std::find(words.begin(), words.end(), lowercase(cell)) != words.end();
}

bool is_comment(std::string_view line) {
  const std::string_view text = unquote(line.substr(line.starts_with('"') ? 1 : 0));
  return text.find_first_of(comment_marks) == 0 &&
         !is_gap(text.substr(0, text.find_first_of(delimiters)));
}

/// The cells of a line, without a comment or the columns of remarks that follow two numbers.
Cells row_of(std::string_view line, char delimiter) {
  Cells cells = split(line.substr(0, line.find(" #")), delimiter);
  // Tektronix's oscilloscopes list their settings in three columns beside the first rows.
  if (cells.size() == 5 && !is_number(cells[0]) && !is_number(cells[2]) && is_number(cells[3])) {
    if (cells[2].empty() || is_number(cells[1])) cells.erase(cells.begin(), cells.begin() + 3);
  }
  const auto is_remark = [](std::string_view cell) { return !take_decimal(cell); };
  while (delimiter != ' ' && cells.size() > 2 && is_remark(cells.back())) cells.pop_back();
  return cells;
}

/// How a row is laid out.
struct RowShape {
  char delimiter = 0;  ///< 0 if the line is no row
  std::size_t columns = 0;
  std::vector<std::size_t> numeric{};

  [[nodiscard]] bool has_text() const { return numeric.size() < columns; }
  bool operator==(const RowShape&) const = default;
};

/// By the delimiter that makes the line two or more numbers, or failing that, numbers and text.
RowShape shape_of(std::string_view line) {
  RowShape with_text;
  if (is_comment(line)) return with_text;
  for (const char delimiter : delimiters) {
    const Cells cells = row_of(line, delimiter);
    RowShape shape{delimiter, cells.size()};
    for (std::size_t column = 0; column < cells.size(); ++column) {
      if (is_number(cells[column])) shape.numeric.push_back(column);
    }
    if (shape.numeric.size() < 2) continue;
    if (!shape.has_text()) return shape;
    if (with_text.delimiter == 0) with_text = std::move(shape);
  }
  return with_text;
}

/// Whether a line above the first whole row is a damaged row, and not a title.
bool is_damaged_row(std::string_view line, char delimiter, std::size_t columns) {
  const Cells cells = row_of(line, delimiter);
  if (is_comment(line) || cells.empty() || cells.size() > columns) return false;
  if (is_number(cells[0])) return line != cells[0];
  const std::string_view last_word = cells[0].substr(cells[0].rfind(' ') + 1);
  return cells.size() == columns && is_number(cells.back()) &&
         (is_gap(cells[0]) || is_number(last_word));
}

/// Between blanks, "time (ps)" and "time in ps" are each one heading.
std::vector<std::string> join_words(const Cells& words) {
  std::vector<std::string> headings;
  bool open = false;
  for (const std::string_view word : words) {
    const bool link = word == "in" || word == "/";
    if (!headings.empty() && (open || link || word.find_first_of("([") == 0)) {
      headings.back().append(" ").append(word);
    } else {
      headings.emplace_back(word);
    }
    open = link;
  }
  return headings;
}

/// Headings of several words end with their units, as in "t (s) Electric field (V/m)".
std::string tab_after_brackets(std::string line) {
  replace_all(line, ") ", ")\t");
  replace_all(line, "] ", "]\t");
  return line;
}

/// A header's own delimiter may differ from that of the rows, above all in a comment.
std::vector<std::string> headings_in(std::string_view line, char delimiter, std::size_t columns) {
  line.remove_prefix(std::min(line.find_first_not_of(comment_marks), line.size()));
  std::vector<std::string> headings;
  const auto fit = [&](const auto& cells) {
    headings.assign(cells.begin(), cells.end());
    return headings.size() == columns;
  };
  std::string wide_gaps(line);
  replace_all(wide_gaps, "  ", "\t");
  if (delimiter != ' ') {
    Cells cells = split(line, delimiter);
    if (cells.size() < columns) cells = cut(line, delimiter);
    // Columns of remarks have headings too.
    cells.resize(std::min(cells.size(), columns));
    if (fit(cells)) return headings;
  }
  if (fit(split(wide_gaps, '\t'))) return headings;
  for (const char other : delimiters) {
    if (other == ' ' ? fit(join_words(split(line, other))) : fit(split(line, other))) {
      return headings;
    }
  }
  if (fit(split(tab_after_brackets(wide_gaps), '\t'))) return headings;
  return {};
}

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

bool names_abscissa(std::string_view line) {
  for (const char delimiter : delimiters) {
    const Cells cells = split(line, delimiter);
    if (cells.size() < 2) continue;
    return std::none_of(cells.begin(), cells.end(), is_number) &&
           (names_time(cells[0]) || names_frequency(cells[0]) || names_time(cells[1]));
  }
  return false;
}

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
