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
/// A comma comes late, since it may be a decimal comma between any of those before it.
constexpr std::string_view delimiters = ";\t|, ";
constexpr std::string_view comment_marks = "#%!/";

std::string_view unquote(std::string_view cell) {
  cell = trim(cell);
  const bool quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

/// Blanks run together. Empty cells at the end are dropped.
Cells split(std::string_view line, char delimiter) {
  const bool blanks = delimiter == ' ' || delimiter == '\t';
  Cells cells;
  bool quoted = false;
  for (std::size_t start = 0, at = 0; at <= line.size() && cells.size() <= max_columns; ++at) {
    if (at < line.size()) {
      if (line[at] == '"') quoted = !quoted;
      if (quoted || (line[at] != delimiter && !(delimiter == ' ' && line[at] == '\t'))) continue;
    }
    const std::string_view cell = unquote(line.substr(start, at - start));
    if (!blanks || !cell.empty()) cells.push_back(cell);
    start = at + 1;
  }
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
  const auto is_remark = [](std::string_view cell) { return !take_decimal(cell); };
  while (delimiter != ' ' && cells.size() > 2 && is_remark(cells.back())) cells.pop_back();
  return cells;
}

/// The delimiter that makes the line two or more numbers; 0 if none does.
char delimiter_of(std::string_view line) {
  for (const char delimiter : delimiters) {
    const Cells cells = row_of(line, delimiter);
    if (cells.size() >= 2 && std::all_of(cells.begin(), cells.end(), is_number)) return delimiter;
  }
  return 0;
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

/// A header's own delimiter may differ from that of the rows, above all in a comment.
std::vector<std::string> headings_in(std::string_view line, char delimiter, std::size_t columns) {
  line.remove_prefix(std::min(line.find_first_not_of(comment_marks), line.size()));
  for (const char candidate : delimiter + std::string(delimiters)) {
    const Cells cells = split(line, candidate);
    std::vector<std::string> headings(cells.begin(), cells.end());
    if (candidate == ' ') headings = join_words(cells);
    if (headings.size() == columns) return headings;
  }
  // Headings of several words, set apart by wider gaps.
  std::string tabbed(line);
  replace_all(tabbed, "  ", "\t");
  const Cells cells = split(tabbed, '\t');
  if (cells.size() == columns) return {cells.begin(), cells.end()};
  // Columns of remarks have headings too.
  const Cells all = split(line, delimiter);
  if (delimiter == ' ' || all.size() < columns) return {};
  return {all.begin(), all.begin() + static_cast<std::ptrdiff_t>(columns)};
}

struct Line {
  int number = 0;
  std::string_view text{};
};

class GridReader {
 public:
  Outcome<Grid> read(std::string_view text) && {
    for (int number = 1; !text.empty() && !result_.error; ++number) {
      const Line line{number, take_line(text)};
      if (is_blank(line.text)) continue;
      if (delimiter_ == 0) look_for_start(line);
      if (delimiter_ != 0 && !is_comment(line.text)) add_row(line);
    }
    if (delimiter_ == 0) {
      fail(titles_.empty() ? 1 : titles_.back().number,
           "No row of numbers was found. Write a time and a value on each line, as in 0.1,2.5.");
    }
    return std::move(result_);
  }

 private:
  void fail(int line, std::string message) {
    if (!result_.error) result_.error = {.line = line, .message = std::move(message)};
  }

  void look_for_start(const Line& line) {
    delimiter_ = delimiter_of(line.text);
    if (delimiter_ == 0) {
      titles_.push_back(line);
      if (titles_.size() > max_title_lines) {
        fail(line.number,
             "No row of numbers was found so far. Write a time and a value on each line.");
      }
      return;
    }
    result_.value.columns = row_of(line.text, delimiter_).size();
    if (result_.value.columns > max_columns) {
      fail(line.number, "The row is too long. Write the times and values down two columns.");
    }
    if (!titles_.empty() &&
        is_damaged_row(titles_.back().text, delimiter_, result_.value.columns)) {
      add_row(titles_.back());
    }
    read_headers();
  }

  void read_headers() {
    constexpr std::size_t most = 4;
    Grid& grid = result_.value;
    for (auto line = titles_.rbegin(); line != titles_.rend() && grid.headers.size() < most;
         ++line) {
      auto headings = headings_in(line->text, delimiter_, grid.columns);
      if (!headings.empty()) grid.headers.push_back({line->number, std::move(headings)});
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
    for (const std::string_view cell : cells) add_cell(line.number, cell);
    grid.lines.push_back(line.number);
  }

  void add_cell(int line, std::string_view cell) {
    std::optional<Decimal> number = number_in(cell);
    if (!number) {
      fail(line, quote(cell) + " is not a finite number. Mend the row, or start it with #.");
      return;
    }
    if (mark_ == 0) mark_ = number->mark;
    if (number->mark != 0 && number->mark != mark_) {
      fail(line, "The file mixes points and commas in its numbers, as in " + quote(cell) +
                     ". Use one decimal mark, and nothing to set off thousands.");
    }
    result_.value.cells.push_back(std::move(*number));
  }

  Outcome<Grid> result_{};
  std::vector<Line> titles_{};  ///< the lines before the first row
  char delimiter_ = 0;
  char mark_ = 0;
};

}  // namespace

Outcome<Grid> read_grid(std::string_view text) { return GridReader().read(text); }

}  // namespace sheetwave::scene::detail
