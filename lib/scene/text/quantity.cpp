#include "sheetwave/scene/quantity.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>

#include "text/decimal.hpp"
#include "text/text.hpp"
#include "text/units.hpp"

namespace sheetwave::scene {
namespace {

using detail::Decimal;
using detail::quote;
using detail::Style;

constexpr int lossless_digits = 17;

/// Joins the groups of "10 000", as the SI writes it.
void join_digit_groups(std::string& text) {
  const auto digit_at = [&](std::size_t at) {
    return at < text.size() && detail::is_digit(text[at]);
  };
  std::size_t at = text.find_first_not_of("+-0123456789");
  while (at < text.size() && text[at] == ' ' && digit_at(at - 1) && digit_at(at + 1) &&
         digit_at(at + 2) && digit_at(at + 3) && !digit_at(at + 4)) {
    text[at] = '_';
    at += 4;
  }
}

std::string not_a_number(std::string_view text, Dimension dimension) {
  std::string word = detail::lowercase(text);
  word.erase(0, word.find_first_not_of("+-"));
  const bool special = word.starts_with("nan") || word.starts_with("inf") || word.starts_with("∞");
  return quote(text) + (special ? " is not finite. " : " does not start with a number. ") +
         detail::advice_for(dimension);
}

std::string ambiguous_comma(std::string_view text, const Decimal& number) {
  return "The comma in " + quote(text) + " could be a decimal comma or set off thousands. Write " +
         number.text() + " or " + number.text(3) + '.';
}

std::string bare_frequency(std::string_view text) {
  return "A bare number could be f or ω. Write " + quote(std::string(text) + " Hz") +
         " for f, or " + quote(std::string(text) + " rad/s") + " for ω.";
}

std::string_view byte_symbol(double bytes) {
  constexpr std::array<std::string_view, 5> symbols{"B", "KiB", "MiB", "GiB", "TiB"};
  return symbols[std::abs(bytes) < 1 ? 0 : std::min(std::ilogb(bytes) / 10, 4)];
}

/// `value` to some digits, in `symbol` with the prefix that suits it.
std::string spell(double value, int digits, Dimension dimension, const Style& style) {
  const std::string_view symbol = dimension == Dimension::bytes ? byte_symbol(value) : style.symbol;
  if (symbol.empty()) return detail::round_to_digits(value, digits).text();
  const detail::Unit unit = detail::find_unit(symbol, dimension).unit;
  if (!std::isfinite(value / unit.factor)) return {};
  const Decimal number = detail::round_to_digits(value / unit.factor, digits);
  // Energies keep their unit down to a tenth of it, as papers write them.
  const int magnitude = number.magnitude() + (dimension == Dimension::energy ? 1 : 0);
  const int thousands = 3 * static_cast<int>(std::floor(magnitude / 3.0));
  const int nearest = std::clamp(thousands, style.lowest_prefix, style.highest_prefix);
  const int prefix = std::abs(nearest - thousands) <= 3 ? nearest : 0;
  return number.text(-unit.exponent - prefix)
      .append(" ")
      .append(detail::prefix_of(prefix))
      .append(symbol);
}

Style exact_style(Dimension dimension) {
  return {.symbol = detail::style_of(dimension).exact_symbol};
}

std::string not_finite(double value) {
  if (std::isnan(value)) return "nan";
  return value > 0 ? "inf" : "-inf";
}

}  // namespace

Quantity parse_quantity(std::string_view text, Dimension dimension) {
  std::string ascii(detail::trim(detail::to_ascii(text)));
  join_digit_groups(ascii);
  std::string_view rest = ascii;
  const std::optional<Decimal> number = detail::take_decimal(rest);
  if (!number) return {.error = not_a_number(detail::trim(text), dimension)};
  if (rest.starts_with(',') || rest.starts_with('.') || rest.starts_with('\'')) {
    return {.error = quote(text) + " is not one number. Write it with one decimal point, and " +
                     "nothing to set off thousands."};
  }
  if (number->ambiguous) return {.error = ambiguous_comma(text, *number)};

  detail::FoundUnit found;
  if (!rest.empty()) {
    found = detail::find_unit(detail::trim(rest), dimension);
  } else if (dimension == Dimension::frequency && number->value() != 0) {
    found.error = bare_frequency(ascii);
  }
  if (!found.error.empty()) return {.error = found.error};
  const double value = found.unit.to_si(*number);
  if (std::isfinite(value)) return {value};
  return {.error = quote(text) + " is not finite. " + detail::advice_for(dimension)};
}

std::string format_quantity(double value, Dimension dimension) {
  if (!std::isfinite(value)) return not_finite(value);
  // Fifteen digits give back any shorter decimal, once their trailing zeros are dropped.
  for (int digits = 15; digits <= lossless_digits; ++digits) {
    std::string text = spell(value, digits, dimension, detail::style_of(dimension));
    const Quantity back = parse_quantity(text, dimension);
    if (back && back.value == value) return text;
  }
  return spell(value, lossless_digits, dimension, exact_style(dimension));
}

std::string format_quantity(double value, Dimension dimension, int digits) {
  if (!std::isfinite(value)) return not_finite(value);
  digits = std::clamp(digits, 1, lossless_digits);
  std::string text = spell(value, digits, dimension, detail::style_of(dimension));
  if (text.empty()) text = spell(value, digits, dimension, exact_style(dimension));
  detail::replace_all(text, " u", " µ");
  detail::replace_all(text, "ohm", "Ω");
  detail::replace_all(text, " deg", "°");
  detail::replace_all(text, "^2", "²");
  detail::replace_all(text, "sqrt(m)", "√m");
  return text;
}

}  // namespace sheetwave::scene
