// Columns of a complex quantity against frequency, wavelength, energy or wavenumber.
#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "pulse/grid.hpp"
#include "read/film.hpp"
#include "read/readers.hpp"
#include "text/text.hpp"

namespace sheetwave::fit {
namespace {

using scene::detail::Grid;
using scene::detail::Heading;
using scene::detail::Unit;

constexpr std::array frequency_dimension{Dimension::frequency};
constexpr std::array column_dimensions{Dimension::conductivity, Dimension::conductance,
                                       Dimension::resistance, Dimension::angle};
constexpr const char* header_advice =
    R"x( Give the header, as in --columns "wavelength (nm),n,k" or "f (THz),Re sigma (mS),Im sigma (mS)".)x";

enum class Kind : std::uint8_t { unknown, index, permittivity, conductivity, impedance };
enum class Part : std::uint8_t { unknown, real, imaginary, size, phase, loss_tangent };

struct ColumnWords {
  std::string_view words;  ///< each between blanks
  Kind kind;
  Part part = Part::unknown;
};

/// Where a heading has several of these, the first decides.
constexpr auto column_words = std::to_array<ColumnWords>({
    {" tan tand tanδ tangent tandelta df ", Kind::permittivity, Part::loss_tangent},
    {" im imag imaginary ", Kind::unknown, Part::imaginary},
    {" re real ", Kind::unknown, Part::real},
    {" phase arg angle ", Kind::unknown, Part::phase},
    {" abs mag magnitude ", Kind::unknown, Part::size},
    {" eps epsilon ε ϵ εr permittivity dielectric er epsr dk ", Kind::permittivity},
    {" epsi εi ei ", Kind::permittivity, Part::imaginary},
    {" sigma σ σs sig conductivity conductance admittance ", Kind::conductivity},
    {" susceptance ", Kind::conductivity, Part::imaginary},
    {" impedance ", Kind::impedance},
    {" resistance ", Kind::impedance, Part::real},
    {" reactance ", Kind::impedance, Part::imaginary},
    {" k κ kappa extinction ", Kind::index, Part::imaginary},
    {" n index ", Kind::index},
    {" e ", Kind::permittivity},
    {" y ys g ", Kind::conductivity},
    {" b ", Kind::conductivity, Part::imaginary},
    {" z zs ", Kind::impedance},
    {" rs ", Kind::impedance, Part::real},
    {" xs ", Kind::impedance, Part::imaginary},
    {" i x ", Kind::unknown, Part::imaginary},
    {" r ", Kind::unknown, Part::real},
});

struct ValueColumn {
  std::string text{};
  Heading heading{};
  Kind kind = Kind::unknown;
  Part part = Part::unknown;
  Spectrum values{};  ///< real, and as they are written
};

void classify(ValueColumn& column) {
  std::string name = column.text;
  if (column.heading.unit) scene::detail::replace_all(name, column.heading.symbol, " ");
  for (const std::string letter : {"σ", "ε"})
    scene::detail::replace_all(name, letter, ' ' + letter);
  const Dimension dimension = column.heading.dimension;
  if (dimension == Dimension::resistance) column.kind = Kind::impedance;
  if (dimension == Dimension::conductance || dimension == Dimension::conductivity)
    column.kind = Kind::conductivity;
  if (dimension == Dimension::angle) column.part = Part::phase;
  const std::vector<std::string> words = scene::detail::words_in(name);
  for (const ColumnWords& entry : column_words) {
    if (std::none_of(words.begin(), words.end(), [&](const std::string& word) {
          return entry.words.find(' ' + word + ' ') != std::string_view::npos;
        })) {
      continue;
    }
    if (column.kind == Kind::unknown) column.kind = entry.kind;
    if (column.part == Part::unknown) column.part = entry.part;
  }
  if (column.part != Part::unknown) return;
  const auto has = [&](const char* mark) { return name.find(mark) != std::string::npos; };
  if (has("|")) column.part = Part::size;
  const bool second = name.substr(0, name.find_first_of("([")).find('2') != std::string::npos;
  if (second || has("''") || has("\"")) column.part = Part::imaginary;
}

struct ValueTable {
  std::vector<ValueColumn> columns{};
  int line = 0;  ///< of the header
};

/// The header and the column of the frequencies.
std::optional<std::pair<std::size_t, std::size_t>> find_abscissa(const Grid& grid) {
  for (const bool by_name : {true, false}) {
    for (std::size_t row = 0; row < grid.headers.size(); ++row) {
      for (const std::size_t column : grid.numeric) {
        const std::string& cell = grid.headers[row].cells[column];
        const bool has_unit = grid.heading(row, column, frequency_dimension).unit.has_value();
        const bool named = !scene::detail::read_heading(cell, frequency_dimension).name.empty() ||
                           row + 1 == grid.headers.size();
        if (by_name
                ? scene::detail::names_frequency(cell) && (has_unit || column == grid.numeric[0])
                : has_unit && named && !scene::detail::is_setting(cell)) {
          return std::pair{row, column};
        }
      }
    }
  }
  return {};
}

std::optional<Refusal> replace_header(Grid& grid, std::string_view headings) {
  scene::detail::Header header;
  while (!headings.empty()) {
    const std::string_view cell = headings.substr(0, headings.find(','));
    header.cells.emplace_back(scene::detail::trim(cell));
    headings.remove_prefix(std::min(cell.size() + 1, headings.size()));
  }
  if (header.cells.size() != grid.columns) {
    return Refusal{"The table has " + std::to_string(grid.columns) +
                   " columns, and --columns names " + std::to_string(header.cells.size()) +
                   ". Write _ for one that is to be left out."};
  }
  grid.headers = {std::move(header)};
  return {};
}

std::optional<Refusal> add_columns(const Grid& grid, ValueTable& table) {
  const auto abscissa = find_abscissa(grid);
  if (!abscissa) {
    const bool trace =
        !grid.headers.empty() && scene::detail::names_time(grid.headers[0].cells[grid.numeric[0]]);
    return Refusal{trace ? "This is a trace in time. Give the bare substrate's with --reference."
                         : "No column is headed as a frequency, wavelength, energy or wavenumber." +
                               std::string(header_advice),
                   grid.headers.empty() ? grid.lines.front() : grid.headers[0].line};
  }
  const auto [row, along] = *abscissa;
  const scene::detail::Header& header = grid.headers[row];
  table.line = header.line;
  // refractiveindex.info's own CSV has a bare "wl", in µm.
  const Heading heading = header.cells[along] == "wl"
                              ? scene::detail::read_heading("um", frequency_dimension)
                              : grid.heading(row, along, frequency_dimension);
  if (!heading.error.empty()) return Refusal{heading.error, header.line};
  if (heading.dimension != Dimension::frequency || !heading.unread.empty()) {
    return Refusal{scene::detail::quote(header.cells[along]) + " names no unit that can be read." +
                       header_advice,
                   header.line};
  }
  const std::vector<double> frequencies = grid.values(along, *heading.unit);
  for (std::size_t at = 0; at < frequencies.size(); ++at) {
    if (frequencies[at] >= 0 && std::isfinite(frequencies[at])) continue;
    return Refusal{"The row's frequency is negative or infinite. Mend it, or start it with #.",
                   grid.lines[at]};
  }
  for (const std::size_t index : grid.numeric) {
    ValueColumn column{header.cells[index], grid.heading(row, index, column_dimensions)};
    if (index == along || scene::detail::names_frequency(column.text) ||
        (!column.heading.unit &&
         grid.heading(row, index, frequency_dimension).dimension == Dimension::frequency)) {
      continue;
    }
    classify(column);
    const std::vector<double> values = grid.values(index);
    for (std::size_t at = 0; at < values.size(); ++at)
      column.values.push_back({frequencies[at], values[at]});
    if (column.kind != Kind::unknown || column.part != Part::unknown)
      table.columns.push_back(std::move(column));
  }
  return {};
}

/// refractiveindex.info's CSV has k in a second block, under a header of its own.
Outcome<ValueTable> read_columns(std::string_view text, const Settings& settings) {
  auto [grid, error] = scene::detail::read_grid(text);
  Outcome<Grid> second;
  if (error && !grid.lines.empty() && settings.columns.empty()) {
    for (int line = 1; line < error->line; ++line) scene::detail::take_line(text);
    if (scene::detail::names_frequency(text.substr(0, text.find_first_of(",;\t\n")))) {
      second = scene::detail::read_grid(text, error->line);
      error = second.error;
    }
  }
  if (error) return {.error = error};
  if (!settings.columns.empty()) {
    if (const auto refusal = replace_header(grid, settings.columns)) return *refusal;
  }
  ValueTable table;
  for (const Grid* block : {&grid, &second.value}) {
    if (block->lines.empty()) continue;
    if (const auto refusal = add_columns(*block, table)) return *refusal;
  }
  return {std::move(table)};
}

std::optional<Refusal> check_unit(const ValueColumn& column, Kind kind, int line) {
  if (!column.heading.error.empty()) return Refusal{column.heading.error, line};
  if (column.heading.dimension == Dimension::conductance && column.heading.unit->exponent == 6) {
    return Refusal{"No sheet conducts megasiemens. Write mS for millisiemens, or else use S.",
                   line};
  }
  const bool needs_unit = kind == Kind::conductivity || kind == Kind::impedance;
  const std::string& unread = column.heading.unread;
  ValueColumn inside{unread};
  classify(inside);
  const bool is_name = inside.kind == kind && unread.find_first_of("/0") == std::string::npos;
  if ((needs_unit && !unread.empty() && !is_name) ||
      (column.part == Part::phase && !column.heading.unit)) {
    return Refusal{scene::detail::quote(column.text) +
                       " names no unit that can be read. Use S, S/m, ohm or deg, with any prefix.",
                   line};
  }
  return {};
}

/// The two parts of the table's first quantity. The second may be null.
using ColumnPair = std::pair<const ValueColumn*, const ValueColumn*>;

Outcome<ColumnPair> choose_columns(const ValueTable& table, Kind kind) {
  ColumnPair pair;
  for (const ValueColumn& column : table.columns) {
    if (column.kind != kind && column.kind != Kind::unknown) continue;
    const bool second = column.part == Part::imaginary || column.part == Part::phase ||
                        column.part == Part::loss_tangent;
    const ValueColumn*& place = second ? pair.second : pair.first;
    if (place != nullptr) {
      return Refusal{"Both " + scene::detail::quote(place->text) + " and " +
                         scene::detail::quote(column.text) +
                         " could be the same part. Name the two to take, and write _ for others." +
                         header_advice,
                     table.line};
    }
    place = &column;
  }
  if (pair.first == nullptr || (pair.second == nullptr && kind != Kind::index) ||
      (pair.first->part == Part::size) !=
          (pair.second != nullptr && pair.second->part == Part::phase)) {
    return Refusal{"The table needs a real and an imaginary part, or a magnitude and a phase." +
                       std::string(header_advice),
                   table.line};
  }
  for (const ValueColumn* column : {pair.first, pair.second}) {
    if (column == nullptr) continue;
    if (const auto refusal = check_unit(*column, kind, table.line)) return *refusal;
  }
  return {pair};
}

double factor_of(const Unit& unit) { return unit.to_si({.digits = "1"}); }

/// In SI. A part without a unit has the other's.
Spectrum join(const ValueColumn& first, const ValueColumn* second) {
  if (second == nullptr) return first.values;
  const bool cartesian = second->part == Part::imaginary;
  const Unit other = cartesian ? second->heading.unit.value_or(Unit{}) : Unit{};
  const Unit unit = first.heading.unit.value_or(other);
  const double second_factor = factor_of(second->heading.unit.value_or(cartesian ? unit : Unit{}));
  Spectrum joined = complex_index(first.values, second->values);
  for (auto& [frequency, value] : joined) {
    const double a = value.real() * factor_of(unit);
    const double b = value.imag() * second_factor;
    value = {a, second->part == Part::loss_tangent ? -a * b : b};
    if (second->part == Part::phase) value = a * Complex(std::cos(b), std::sin(b));
  }
  return joined;
}

Outcome<Data> sheet_of(Spectrum values, Kind kind, Dimension dimension, const Settings& settings) {
  Data data{
      .options = {"time-sign"},
      .notes = {"The sheet is isotropic in its plane."},
      .if_not_causal = "Check the columns' order, and that both parts belong to one measurement."};
  double factor = vacuum_impedance;
  if (dimension == Dimension::conductivity) {
    if (!settings.thickness)
      return Refusal{"A conductivity in S/m needs the film's thickness, as in --thickness 10nm."};
    factor *= *settings.thickness;
    data.options.emplace_back("thickness");
  } else if (dimension == Dimension::number) {
    data.warnings.push_back(
        {.message = std::string("The values have no unit, and were taken to be in ") +
                    (kind == Kind::impedance ? "Ω" : "S") + " per square."});
  }
  for (auto& [frequency, value] : values)
    value = kind == Kind::impedance ? factor / value : factor * value;
  const auto [points, error] = within_band(std::move(values), settings);
  if (error) return {.error = error};
  for (const int sign : time_signs(settings)) {
    Measurement& reading = data.readings.emplace_back(Measurement{.time_sign = sign});
    for (const auto& [frequency, value] : points) {
      reading.samples.push_back(electric_sample(frequency, sign > 0 ? value : std::conj(value)));
    }
  }
  if (dimension != Dimension::conductivity) return {std::move(data)};
  SpectralPoint thickest;
  for (const auto& [frequency, value] : points) {
    const double phase = std::sqrt(std::abs(value) * 2 * std::numbers::pi * frequency *
                                   *settings.thickness / speed_of_light);
    if (phase > thickest.value.real()) thickest = {frequency, phase};
  }
  if (const auto refusal = judge_thickness(thickest.value.real(), thickest.frequency, data))
    return *refusal;
  return {std::move(data)};
}

}  // namespace

Outcome<Data> read_table(std::string_view text, const Settings& settings) {
  const Outcome<ValueTable> read = read_columns(text, settings);
  if (read.error) return {.error = read.error};
  const ValueTable& table = read.value;
  const auto known =
      std::find_if(table.columns.begin(), table.columns.end(),
                   [](const ValueColumn& column) { return column.kind != Kind::unknown; });
  if (known == table.columns.end()) {
    return Refusal{
        "No column is headed as n and k, a permittivity, a conductivity or an impedance." +
            std::string(header_advice),
        table.line};
  }
  const Outcome<ColumnPair> chosen = choose_columns(table, known->kind);
  if (chosen.error) return {.error = chosen.error};
  const auto [first, second] = chosen.value;
  Spectrum values = join(*first, second);
  Outcome<Data> data;
  if (known->kind == Kind::index) {
    data = film_of_index(std::move(values), settings);
  } else if (known->kind == Kind::permittivity) {
    data = film_of_permittivity(std::move(values), settings);
  } else {
    const bool from_second = !first->heading.unit && second->part == Part::imaginary;
    data = sheet_of(std::move(values), known->kind,
                    (from_second ? second : first)->heading.dimension, settings);
  }
  data.value.options.emplace_back("columns");
  data.value.notes.insert(
      data.value.notes.begin(),
      "The data is " + scene::detail::quote(first->text) +
          (second != nullptr ? " and " + scene::detail::quote(second->text) + '.'
                             : ", with no loss."));
  return data;
}

}  // namespace sheetwave::fit
