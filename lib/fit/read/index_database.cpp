// A page of refractiveindex.info's database: DATA lists tables and formulas, by wavelength in µm.
#include <cmath>

#include "read/film.hpp"
#include "read/readers.hpp"
#include "read/yaml_items.hpp"
#include "text/decimal.hpp"
#include "text/text.hpp"

namespace sheetwave::fit {
namespace {

using scene::detail::quote;

/// Empty unless the text is finite numbers between blanks.
std::vector<double> numbers_in(std::string_view text) {
  std::vector<double> numbers;
  for (text = scene::detail::trim(text); !text.empty();) {
    const auto number = scene::detail::take_decimal(text);
    const std::string_view rest = scene::detail::trim(text);
    if (!number || !std::isfinite(number->value()) || (!text.empty() && rest.size() == text.size()))
      return {};
    numbers.push_back(number->value());
    text = rest;
  }
  return numbers;
}

double frequency_of(double micrometres) { return speed_of_light / (1e-6 * micrometres); }

struct OpticalConstants {
  Spectrum n{};
  Spectrum k{};
};

std::optional<Refusal> read_rows(const Scalar& data, const std::vector<Spectrum*>& columns) {
  std::string_view text = data.text;
  for (int line = data.line; !text.empty(); ++line) {
    const std::string_view row = scene::detail::trim(scene::detail::take_line(text));
    if (row.empty() || row.starts_with('#')) continue;
    const std::vector<double> numbers = numbers_in(row);
    if (numbers.size() != columns.size() + 1 || !(numbers[0] > 0)) {
      return Refusal{quote(row) + " is not a wavelength and " +
                         (columns.size() == 1 ? "one number." : "two numbers."),
                     line};
    }
    for (std::size_t column = 0; column < columns.size(); ++column) {
      columns[column]->push_back({frequency_of(numbers[0]), numbers[column + 1]});
    }
  }
  return {};
}

/// The database's nine dispersion formulas. There are at least 17 coefficients, an odd number.
double index_by_formula(int formula, const std::vector<double>& c, double wavelength) {
  const double square = wavelength * wavelength;
  const auto series = [&](std::size_t first, auto term) {
    double sum = c[0];
    for (std::size_t at = first; at < c.size(); at += 2)
      sum += c[at] == 0 ? 0 : c[at] * term(c[at + 1]);
    return sum;
  };
  const auto power = [&](double exponent) { return std::pow(wavelength, exponent); };
  const auto resonance = [&](std::size_t at) {
    return c[at] == 0 ? 0 : c[at] * power(c[at + 1]) / (square - std::pow(c[at + 2], c[at + 3]));
  };
  switch (formula) {
    case 1: return std::sqrt(1 + series(1, [&](double b) { return square / (square - b * b); }));
    case 2: return std::sqrt(1 + series(1, [&](double b) { return square / (square - b); }));
    case 3: return std::sqrt(series(1, power));
    case 4: return std::sqrt(series(9, power) + resonance(1) + resonance(5));
    case 5: return series(1, power);
    case 6: return 1 + series(1, [&](double b) { return 1 / (b - 1 / square); });
    case 7: {
      const double pole = 1 / (square - 0.028);
      return c[0] + pole * (c[1] + pole * c[2]) + square * (c[3] + square * (c[4] + square * c[5]));
    }
    case 8: {
      const double ratio = c[0] + c[1] * square / (square - c[2]) + c[3] * square;
      return std::sqrt((1 + 2 * ratio) / (1 - ratio));
    }
    default:
      return std::sqrt(c[0] + c[1] / (square - c[2]) +
                       c[3] * (wavelength - c[4]) / (std::pow(wavelength - c[4], 2) + c[5]));
  }
}

std::optional<Refusal> read_formula(int formula, Item& item, Spectrum& n) {
  constexpr int samples = 400;
  constexpr std::size_t most_coefficients = 17;
  const int line = item["type"].line;
  const std::vector<double> range =
      numbers_in(item[item.contains("range") ? "range" : "wavelength_range"].text);
  std::vector<double> coefficients = numbers_in(item["coefficients"].text);
  if (range.size() != 2 || !(range[0] > 0 && range[1] > range[0]) || coefficients.empty() ||
      coefficients.size() > most_coefficients) {
    return Refusal{"A formula needs a wavelength_range of two numbers, and up to 17 coefficients.",
                   line};
  }
  coefficients.resize(most_coefficients);
  for (int sample = 0; sample <= samples; ++sample) {
    const double wavelength = range[0] * std::pow(range[1] / range[0], 1.0 * sample / samples);
    const double index = index_by_formula(formula, coefficients, wavelength);
    if (!std::isfinite(index)) {
      return Refusal{
          "The formula gives no index at " + shown(1e-6 * wavelength, Dimension::length) + '.',
          line};
    }
    n.push_back({frequency_of(wavelength), index});
  }
  return {};
}

std::optional<Refusal> read_item(Item& item, OpticalConstants& constants) {
  const std::string type = scene::detail::canonical(item["type"].text);
  if (type == "tabulated_nk") return read_rows(item["data"], {&constants.n, &constants.k});
  if (type == "tabulated_n") return read_rows(item["data"], {&constants.n});
  if (type == "tabulated_k") return read_rows(item["data"], {&constants.k});
  if (type.size() == 9 && type.starts_with("formula_") && type[8] >= '1' && type[8] <= '9') {
    return read_formula(type[8] - '0', item, constants.n);
  }
  return Refusal{
      "The type " + quote(item["type"].text) + " is not tabulated nk, n or k, nor formula 1 to 9.",
      item["type"].line};
}

}  // namespace

Outcome<Data> read_index_database(std::string_view text, const Settings& settings) {
  auto [items, error] = read_items(text);
  if (error) return {.error = error};
  if (items.size() > 2) return Refusal{"DATA has more than one item for n and one for k."};
  OpticalConstants constants;
  for (Item& item : items) {
    if (const auto refusal = read_item(item, constants)) return *refusal;
  }
  if (constants.n.empty())
    return Refusal{"DATA gives no refractive index n. Take a page that has one."};
  return film_of_index(complex_index(std::move(constants.n), std::move(constants.k)), settings);
}

}  // namespace sheetwave::fit
