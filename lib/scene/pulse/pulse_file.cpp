#include "pulse/pulse_file.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "pulse/band.hpp"
#include "pulse/file_kind.hpp"
#include "pulse/pulse_columns.hpp"
#include "sheetwave/scene/file.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

/// The worth of the last digit that each number was rounded to. It may be one of the zeros that
/// "%g" drops, so the column's most decimals and most significant digits tell it.
std::vector<double> last_digits_of(const Grid& grid, std::size_t column, const Unit& unit) {
  int finest = std::numeric_limits<int>::max();
  int most_digits = 0;
  std::vector<int> lengths;
  for (std::size_t cell = column; cell < grid.cells.size(); cell += grid.columns) {
    const Decimal& number = grid.cells[cell];
    const std::size_t zeros = std::min(number.digits.find_first_not_of('0'), number.digits.size());
    lengths.push_back(static_cast<int>(number.digits.size() - zeros));
    most_digits = std::max(most_digits, lengths.back());
    finest = std::min(finest, number.exponent);
  }
  std::vector<double> last_digits;
  last_digits.reserve(lengths.size());
  for (std::size_t row = 0; row < lengths.size(); ++row) {
    const int own = grid.cells[row * grid.columns + column].exponent + lengths[row] - most_digits;
    const int exponent = lengths[row] == 0 ? finest : std::max(own, finest);
    last_digits.push_back(unit.factor * std::pow(10.0, exponent + unit.exponent));
  }
  return last_digits;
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

Outcome<Grid> read_table(std::string_view bytes, std::string_view name) {
  const auto refuse = [](std::string message) {
    return Outcome<Grid>{.error = Diagnostic{.message = std::move(message)}};
  };
  if (std::string binary = binary_file(bytes); !binary.empty()) return refuse(std::move(binary));
  if (bytes.size() > max_file_bytes) return {.error = file_too_large()};
  const std::string text = plain(to_utf8(bytes));
  if (is_touchstone(name, text)) return refuse(pointer_to_fit("S-parameters, and no pulse", name));
  if (is_index_database(text)) {
    return refuse(pointer_to_fit("optical constants, and no pulse", name));
  }
  return read_grid(text);
}

std::string in_percent(double share) {
  return format_quantity(100 * share, Dimension::number, 2) + '%';
}

}  // namespace

Outcome<SampledPulse> read_pulse_file(std::string_view bytes, const PulseFormat& format) {
  const auto [grid, unreadable] = read_table(bytes, format.name);
  if (unreadable) return {.error = unreadable};
  const auto [columns, unclear] = find_pulse_columns(grid, format);
  if (unclear) return {.error = unclear};

  const Unit time_unit = columns.time_unit.value_or(Unit{});
  std::vector<double> times = grid.values(columns.times, time_unit);
  std::vector<double> last_digits = last_digits_of(grid, columns.times, time_unit);
  std::vector<double> values = grid.values(columns.values, columns.value_unit);
  if (auto disorder = check_rows(grid.lines, times, values)) return {.error = std::move(disorder)};
  if (times.back() < times.front()) {
    for (auto* column : {&times, &last_digits, &values})
      std::reverse(column->begin(), column->end());
  }
  auto [even, too_many] = resample(times, last_digits, values);
  return {{std::move(even), columns.time_unit.has_value(), columns.warnings}, std::move(too_many)};
}

void keep_band(SampledPulse& pulse) {
  constexpr double worth_a_note = 1e-5;
  constexpr double visible_jump = 0.01;
  std::optional<BandLimited> limited = limit_band(pulse);
  if (!limited) return;
  if (limited->largest > worth_a_note) {
    pulse.notes.push_back(
        {.message = "The noise above " + format_quantity(limited->cutoff, Dimension::frequency, 2) +
                    " was left out: " + in_percent(limited->rms) + " of the peak r.m.s., and " +
                    in_percent(limited->largest) + " at most."});
  }
  if (limited->jump > visible_jump + 4 * limited->rms) {
    pulse.warnings.push_back(
        {.message = "The pulse starts or ends at " + in_percent(limited->jump) +
                    " of its peak, and that step was smoothed. Remove its offset or taper it."});
  }
  static_cast<EvenSamples&>(pulse) = std::move(limited->pulse);
}

}  // namespace sheetwave::scene::detail
