#include "pulse/pulse_columns.hpp"

#include <algorithm>
#include <array>

#include "pulse/file_kind.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

constexpr std::array time_dimension{Dimension::time};
constexpr std::array value_dimensions{Dimension::electric_field, Dimension::magnetic_field,
                                      Dimension::current, Dimension::voltage};

/// The column of the times, and the header that speaks of it, which may be past the last.
struct TimeColumn {
  std::size_t index = 0;
  std::size_t row = 0;
};

bool holds_number(const Header& header) {
  return std::any_of(header.cells.begin(), header.cells.end(),
                     [](std::string_view cell) { return take_decimal(cell).has_value(); });
}

/// How surely a heading is that of the times, from 0 to 4.
int time_rank(const Grid& grid, std::size_t row, std::size_t column) {
  const std::string& cell = grid.headers[row].cells[column];
  if (is_setting(cell)) return 0;
  const Heading heading = grid.heading(row, column, time_dimension);
  const bool has_unit = heading.dimension == Dimension::time;
  if (names_time(cell)) return has_unit ? 4 : 2;
  const bool first = column == grid.numeric.front();
  // A later column that is called "s" is a signal.
  if (has_unit && (first || heading.bracketed)) return 3;
  return first ? 1 : 0;
}

TimeColumn find_time_column(const Grid& grid) {
  TimeColumn best{grid.numeric.front(), grid.headers.size()};
  int best_rank = 0;
  for (std::size_t row = 0; row < grid.headers.size(); ++row) {
    // Above a header, "Time (ms),300" is a setting.
    if (best_rank > 1 && holds_number(grid.headers[row])) continue;
    for (const std::size_t column : grid.numeric) {
      const int rank = time_rank(grid, row, column);
      if (rank > best_rank) best = {column, row};
      best_rank = std::max(best_rank, rank);
    }
  }
  return best;
}

/// From a title such as "Horizontal Units,s" or "# y unit: kV/cm".
std::optional<Heading> unit_in_titles(const Grid& grid, std::initializer_list<const char*> axes,
                                      std::span<const Dimension> dimensions) {
  for (const Title& title : grid.titles) {
    const std::vector<std::string> words = words_in(title.text);
    if (words.size() < 3 || !words[1].starts_with("unit")) continue;
    if (std::find(axes.begin(), axes.end(), words[0]) == axes.end()) continue;
    std::string_view text = title.text;
    text = text.substr(0, text.find_last_not_of(",;\" \t") + 1);
    text.remove_prefix(text.find_last_of(",;\"\t:=") + 1);
    if (Heading heading = read_heading(text, dimensions); heading.unit) return heading;
  }
  return {};
}

class ColumnFinder {
 public:
  ColumnFinder(const Grid& grid, const PulseFormat& format)
      : grid_(&grid), format_(&format), times_(find_time_column(grid)) {
    result_.value.times = times_.index;
  }

  Outcome<PulseColumns> find() && {
    find_time_unit();
    if (!result_.error) find_values();
    if (!result_.error) find_value_unit();
    return std::move(result_);
  }

 private:
  [[nodiscard]] bool headed() const { return times_.row < grid_->headers.size(); }
  [[nodiscard]] int header_line() const { return headed() ? grid_->headers[times_.row].line : 0; }
  [[nodiscard]] std::string_view text_of(std::size_t column) const {
    return headed() ? grid_->headers[times_.row].cells[column] : std::string_view();
  }

  void fail(int line, std::string message) {
    result_.error = {.line = line, .message = std::move(message)};
  }
  void warn(int line, std::string message) {
    result_.value.warnings.push_back({.line = line, .message = std::move(message)});
  }

  void find_time_unit() {
    Heading heading = grid_->heading(times_.row, times_.index, time_dimension);
    if (!heading.unit) {
      heading =
          unit_in_titles(*grid_, {"x", "horizontal", "time"}, time_dimension).value_or(heading);
    }
    result_.value.time_unit = heading.unit ? heading.unit : format_->time_unit;
    // A later column's "mS" would pass for milliseconds.
    if (names_frequency(text_of(grid_->numeric.front())) && !names_time(text_of(times_.index))) {
      fail(header_line(), pointer_to_fit("a spectrum, and no pulse", format_->name));
    } else if (heading.unit && format_->time_unit && *format_->time_unit != *heading.unit) {
      fail(header_line(), "The times are in " + quote(heading.symbol) +
                              ", and the scene's time_unit differs. Keep only one.");

    } else if (!format_->time_unit && !heading.unread.empty()) {
      fail(header_line(), "The times are in " + quote(heading.unread) +
                              ", which is not a unit of time. Head them t (ps), or give time_unit "
                              "in the scene.");
    }
  }

  void find_values() {
    std::vector<std::size_t> choices = grid_->numeric;
    std::erase(choices, times_.index);
    // The columns before the times are a row's number or a stage's position.
    if (choices.back() > times_.index) {
      std::erase_if(choices, [&](std::size_t column) { return column < times_.index; });
    }
    const char* option = format_->column_option;
    const std::string advice = std::string(option == nullptr ? " in the scene's pulse" : "") +
                               " by its heading or its number, as in " +
                               (option == nullptr ? "column =" : option) + ' ' +
                               std::to_string(choices.front() + 1) + '.';
    if (!format_->column.empty()) {
      result_.value.values = grid_->find(format_->column, value_dimensions).value_or(times_.index);
      if (result_.value.values != times_.index) return;
      fail(grid_->lines.front(),
           "There is no column of values " + quote(format_->column) + ". Choose one" + advice);
      return;
    }
    const std::size_t count = choices.size();
    std::erase_if(choices, [&](std::size_t column) {
      return count > 1 && option == nullptr && lowercase(text_of(column)).starts_with("ref");
    });
    if (choices.size() != 1) {
      fail(grid_->lines.front(),
           "There are " + std::to_string(grid_->columns) + " columns. Choose one" + advice);
      return;
    }
    result_.value.values = choices.front();
    if (count == 1) return;
    warn(header_line(), "The values were taken from " + quote(text_of(choices.front())) +
                            ", and not from the reference. Choose" + advice);
  }

  void find_value_unit() {
    Heading heading = grid_->heading(times_.row, result_.value.values, value_dimensions);
    // The times' unit may stand on a row of its own, below the names.
    if (!heading.unit && times_.row + 1 < grid_->headers.size() &&
        read_heading(text_of(times_.index), time_dimension).name.empty()) {
      heading = grid_->heading(times_.row + 1, result_.value.values, value_dimensions);
    }
    if (!heading.unit) {
      heading =
          unit_in_titles(*grid_, {"y", "vertical", "field", "signal", "value"}, value_dimensions)
              .value_or(heading);
    }
    if (!heading.error.empty()) fail(header_line(), heading.error);
    result_.value.value_unit = heading.unit.value_or(Unit{});
    if (format_->dimension) doubt(heading, *format_->dimension);
  }

  void doubt(const Heading& heading, Dimension wanted) {
    const std::string symbol(style_of(wanted).symbol);
    const std::string remedy =
        " Give the source's amplitude to scale them, or 1 if they are right.";
    if (!heading.unread.empty()) {
      const std::string taken = heading.unit ? heading.symbol : symbol;
      warn(header_line(), "In the values' heading, " + quote(heading.unread) +
                              " could not be read as a unit, so they were taken to be in " + taken +
                              '.' + remedy);
    } else if (!heading.unit) {
      doubt_titles(symbol, remedy);
    } else if (heading.dimension != wanted && heading.dimension != Dimension::number) {
      const bool detector =
          heading.dimension == Dimension::current || heading.dimension == Dimension::voltage;
      const bool field = wanted == Dimension::electric_field || wanted == Dimension::magnetic_field;
      const std::string trouble =
          detector && field ? "which is a detector's reading and no field"
                            : "but this source takes " + std::string(style_of(wanted).noun);
      const double one = heading.unit->to_si({.digits = "1"});
      warn(header_line(), "The values are in " + excerpt(heading.symbol) + ", " + trouble +
                              ". Each unit was taken as " +
                              format_quantity(one, Dimension::number, 6) + ' ' + symbol + '.' +
                              remedy);
    }
  }

  /// A field's unit anywhere else above the rows may have been meant for the values.
  void doubt_titles(const std::string& symbol, const std::string& remedy) {
    const std::string rest_of_message =
        " is not in the values' own heading, so they were taken to be in " + symbol + '.' + remedy;
    constexpr std::string_view breaks = " \t,;|()[]\"=:";
    for (const auto& [line, text] : grid_->titles) {
      std::string_view before;
      for (std::string_view rest = std::string_view(text).substr(0, 1000); !rest.empty();) {
        const std::string_view word = rest.substr(0, rest.find_first_of(breaks));
        rest.remove_prefix(std::min(word.size() + 1, rest.size()));
        const Heading heading = word.find('/') == std::string_view::npos || take_decimal(before)
                                    ? Heading{}
                                    : read_heading(word, std::span(value_dimensions).first(2));
        before = word;
        if (!heading.unit || *heading.unit == Unit{}) continue;
        warn(line, quote(word) + rest_of_message);
        return;
      }
    }
  }

  const Grid* grid_;
  const PulseFormat* format_;
  TimeColumn times_;
  Outcome<PulseColumns> result_{};
};

}  // namespace

Outcome<PulseColumns> find_pulse_columns(const Grid& grid, const PulseFormat& format) {
  return ColumnFinder(grid, format).find();
}

}  // namespace sheetwave::scene::detail
