#include "pulse/cells.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "pulse/heading.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

constexpr std::size_t longest_bracket = 60;
/// A comma comes late, since it may be a decimal comma between any of those before it.
constexpr std::string_view delimiters = ";\t|, ";
constexpr std::string_view comment_marks = "#%!/";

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

bool is_number(std::string_view cell) { return number_in(cell).has_value(); }

/// What programs write where they have no number.
bool is_gap(std::string_view cell) {
  constexpr auto words =
      std::to_array<std::string_view>({"", "nan", "inf", "infinity", "na", "n/a", "null", "none",
                                       "#n/a", "#div/0!", "#value!", "#ref!", "#num!", "#name?"});
  if (!consume(cell, "-")) consume(cell, "+");
  return std::find(words.begin(), words.end(), lowercase(cell)) != words.end();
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

}  // namespace

std::string_view unquote(std::string_view cell) {
  cell = trim(cell);
  const bool quoted = cell.size() >= 2 && cell.front() == '"' && cell.back() == '"';
  return quoted ? trim(cell.substr(1, cell.size() - 2)) : cell;
}

std::optional<Decimal> number_in(std::string_view cell) {
  std::optional<Decimal> number = take_decimal(cell);
  if (!cell.empty()) number.reset();
  return number;
}

bool is_blank(std::string_view line) {
  return line.find_first_not_of(";\t|, \"") == std::string::npos;
}

bool is_comment(std::string_view line) {
  const std::string_view text = unquote(line.substr(line.starts_with('"') ? 1 : 0));
  return text.find_first_of(comment_marks) == 0 &&
         !is_gap(text.substr(0, text.find_first_of(delimiters)));
}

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

bool is_damaged_row(std::string_view line, char delimiter, std::size_t columns) {
  const Cells cells = row_of(line, delimiter);
  if (is_comment(line) || cells.empty() || cells.size() > columns) return false;
  if (is_number(cells[0])) return line != cells[0];
  const std::string_view last_word = cells[0].substr(cells[0].rfind(' ') + 1);
  return cells.size() == columns && is_number(cells.back()) &&
         (is_gap(cells[0]) || is_number(last_word));
}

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

bool names_abscissa(std::string_view line) {
  for (const char delimiter : delimiters) {
    const Cells cells = split(line, delimiter);
    if (cells.size() < 2) continue;
    return std::none_of(cells.begin(), cells.end(), is_number) &&
           (names_time(cells[0]) || names_frequency(cells[0]) || names_time(cells[1]));
  }
  return false;
}

}  // namespace sheetwave::scene::detail
