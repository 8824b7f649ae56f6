#include "pulse/pulse_file.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "pulse/grid.hpp"
#include "sheetwave/scene/file.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

constexpr auto npos = std::string_view::npos;

/// "Time (ps)" is {"time", "ps"}, as are "time [ps]", "time/ps", "time_ps" and "time in ps".
struct Heading {
  std::string name{};
  std::string unit{};
  bool bracketed = false;  ///< so surely meant as a unit
};

Heading parse_heading(std::string_view text) {
  const std::size_t open = text.find_last_of("([");
  const std::size_t close = text.find_last_of(")]");
  if (open != npos && close != npos && open < close) {
    return {canonical(text.substr(0, open)),
            std::string(trim(text.substr(open + 1, close - open - 1))), true};
  }
  std::size_t cut = text.rfind('_');
  if (cut == npos) cut = text.find('/');
  if (cut == npos) cut = text.rfind(' ');
  if (cut == npos) return {canonical(text), std::string(text)};
  return {canonical(text.substr(0, cut)), std::string(trim(text.substr(cut + 1)))};
}

bool names_time(const Heading& heading) {
  return heading.name == "t" || heading.name.find("time") != npos ||
         heading.name.find("delay") != npos;
}

/// Headers are often in capitals, and no pulse lasts petaseconds.
FoundUnit time_unit_of(const Heading& heading) {
  return find_unit(lowercase(heading.unit), Dimension::time);
}

/// Not so a title that ends in "30 fs", nor a later column that is called "s".
bool has_time_unit(const Heading& heading, std::size_t column) {
  const bool numbered = std::any_of(heading.name.begin(), heading.name.end(), is_digit);
  const bool likely = heading.bracketed || (!numbered && (column == 0 || names_time(heading)));
  return likely && time_unit_of(heading).error.empty();
}

/// The column of the times, and the header that speaks of it, which is empty if there is none.
struct TimeColumn {
  std::size_t index = 0;
  Header header{};

  [[nodiscard]] Heading heading_of(std::size_t column) const {
    return header.cells.empty() ? Heading{} : parse_heading(header.cells[column]);
  }
};

TimeColumn find_time_column(const Grid& grid) {
  std::optional<TimeColumn> named;
  for (const Header& header : grid.headers) {
    for (std::size_t column = 0; column < grid.columns; ++column) {
      const Heading heading = parse_heading(header.cells[column]);
      if (has_time_unit(heading, column)) return {column, header};
      if (!named && names_time(heading)) named = {column, header};
    }
  }
  return named.value_or(TimeColumn{0, grid.headers.empty() ? Header{} : grid.headers.front()});
}

Outcome<std::size_t> find_value_column(const Grid& grid, std::size_t time_column,
                                       const std::string& wanted) {
  if (wanted.empty() && grid.columns == 2) return {1 - time_column};
  // The columns before the times are a row's number or a stage's position.
  if (wanted.empty() && time_column + 2 == grid.columns) return {time_column + 1};
  const std::string name = canonical(wanted);
  for (std::size_t column = 0; column < grid.columns && !name.empty(); ++column) {
    const bool named =
        std::any_of(grid.headers.begin(), grid.headers.end(), [&](const Header& header) {
          const std::string& cell = header.cells[column];
          return name == canonical(cell) || name == parse_heading(cell).name;
        });
    if (column != time_column && (named || name == std::to_string(column + 1))) return {column};
  }
  const std::string trouble = wanted.empty()
                                  ? "There are " + std::to_string(grid.columns) + " columns."
                                  : "There is no column of values " + quote(wanted) + '.';
  return {.error =
              Diagnostic{.line = grid.lines.front(),
                         .message = trouble + " Choose one in the scene's pulse by its heading "
                                              "or its number, as in column = 2."}};
}

Outcome<std::optional<Unit>> find_time_unit(const TimeColumn& times, const PulseFormat& format) {
  const Heading heading = times.heading_of(times.index);
  const auto refuse = [&](const char* trouble) -> Outcome<std::optional<Unit>> {
    return {.error = Diagnostic{.line = times.header.line,
                                .message = "The times are in " + quote(heading.unit) + trouble}};
  };
  if (has_time_unit(heading, times.index)) {
    const Unit unit = time_unit_of(heading).unit;
    if (!format.time_unit || *format.time_unit == unit) return {unit};
    return refuse(", and the scene's time_unit differs. Keep only one.");
  }
  if (format.time_unit || !heading.bracketed) return {format.time_unit};
  return refuse(", which is not a unit of time. Head them t (ps), or give time_unit in the scene.");
}

/// Values in any other unit, such as "a.u.", are taken as they stand.
FoundUnit find_value_unit(const Heading& heading) {
  for (const Dimension dimension : {Dimension::electric_field, Dimension::magnetic_field,
                                    Dimension::current, Dimension::voltage}) {
    FoundUnit found = find_unit(heading.unit, dimension);
    if (found.error.empty() || found.ambiguous) return found;
  }
  return {};
}

std::vector<double> column_of(const Grid& grid, std::size_t column, const Unit& unit) {
  std::vector<double> values;
  values.reserve(grid.lines.size());
  for (std::size_t cell = column; cell < grid.cells.size(); cell += grid.columns) {
    values.push_back(unit.to_si(grid.cells[cell]));
  }
  return values;
}

std::optional<Diagnostic> check_rows(const std::vector<int>& lines,
                                     const std::vector<double>& times,
                                     const std::vector<double>& values) {
  constexpr double largest = 1e30;
  if (lines.size() < 2) {
    return Diagnostic{.line = lines.front(), .message = "One row is no pulse. Give at least two."};
  }
  const bool ascending = times.back() > times.front();
  for (std::size_t row = 0; row < lines.size(); ++row) {
    if (std::abs(times[row]) > largest || std::abs(values[row]) > largest) {
      return Diagnostic{.line = lines[row], .message = "A number is above 1e30. Mend the row."};
    }
    if (row > 0 && !(ascending ? times[row] > times[row - 1] : times[row] < times[row - 1])) {
      return Diagnostic{.line = lines[row],
                        .message = "The time " + format_quantity(times[row], Dimension::time, 6) +
                                   " is repeated or out of order. Times must only rise or only "
                                   "fall; they may need more digits."};
    }
  }
  return {};
}

}  // namespace

Outcome<SampledPulse> read_pulse_file(std::string_view bytes, const PulseFormat& format) {
  if (bytes.size() > max_file_bytes) return {.error = file_too_large()};
  const auto [grid, error] = read_grid(plain(to_utf8(bytes)));
  if (error) return {.error = error};

  const TimeColumn time_column = find_time_column(grid);
  const auto column = find_value_column(grid, time_column.index, format.column);
  if (column.error) return {.error = column.error};
  const auto unit = find_time_unit(time_column, format);
  if (unit.error) return {.error = unit.error};
  const FoundUnit value_unit = find_value_unit(time_column.heading_of(column.value));
  if (value_unit.ambiguous) {
    return {.error = Diagnostic{.line = time_column.header.line, .message = value_unit.error}};
  }

  std::vector<double> times = column_of(grid, time_column.index, unit.value.value_or(Unit{}));
  std::vector<double> values = column_of(grid, column.value, value_unit.unit);
  if (auto disorder = check_rows(grid.lines, times, values)) return {.error = std::move(disorder)};
  if (times.back() < times.front()) {
    std::reverse(times.begin(), times.end());
    std::reverse(values.begin(), values.end());
  }
  Outcome<SampledPulse> pulse = resample(times, values);
  pulse.value.has_time_unit = unit.value.has_value();
  return pulse;
}

}  // namespace sheetwave::scene::detail
