#include "text/decimal.hpp"

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>

#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

bool starts_with_digit(std::string_view text) { return !text.empty() && is_digit(text[0]); }

/// Returns true for a minus.
bool take_sign(std::string_view& text) { return !consume(text, "+") && consume(text, "-"); }

/// Appends the digits at the front of `text`, with TOML's underscores left out, and counts them.
int take_digits(std::string_view& text, std::string& digits) {
  int count = 0;
  for (; starts_with_digit(text); ++count) {
    digits += text[0];
    text.remove_prefix(1);
    if (text.starts_with('_') && starts_with_digit(text.substr(1))) text.remove_prefix(1);
  }
  return count;
}

/// Removes `lead` and the integer after it, or nothing.
std::optional<int> take_power(std::string_view& text, std::string_view lead) {
  constexpr int beyond_any_double = 100'000'000;
  std::string_view rest = text;
  if (!consume(rest, lead)) return {};
  const bool negative = take_sign(rest);
  if (!starts_with_digit(rest)) return {};
  int power = 0;
  for (; starts_with_digit(rest); rest.remove_prefix(1)) {
    power = std::min(power * 10 + (rest[0] - '0'), beyond_any_double);
  }
  text = rest;
  return negative ? -power : power;
}

std::optional<int> take_exponent(std::string_view& text) {
  for (const std::string_view lead : {"e", "E", "D", "x10^", " x 10^", "*10^", " * 10^"}) {
    if (const auto power = take_power(text, lead)) return power;
  }
  return {};
}

}  // namespace

// With no decimal point in its input, strtod does not depend on the locale.
double Decimal::value(int shift) const {
  const double size =
      std::strtod((digits + 'e' + std::to_string(exponent + shift)).c_str(), nullptr);
  return negative ? -size : size;
}

int Decimal::magnitude() const { return exponent + static_cast<int>(digits.size()) - 1; }

std::string Decimal::text(int shift) const {
  if (digits == "0") return digits;
  const int power = magnitude() + shift;
  const bool scientific = power < -3 || power > 5;
  const int before_point = scientific ? 1 : power + 1;
  std::string result = digits;
  if (before_point <= 0) {
    result.insert(0, "0." + std::string(-before_point, '0'));
  } else if (before_point < static_cast<int>(digits.size())) {
    result.insert(before_point, ".");
  } else {
    result.resize(before_point, '0');
  }
  if (scientific) result += 'e' + std::to_string(power);
  return negative ? '-' + result : result;
}

std::optional<Decimal> take_decimal(std::string_view& text) {
  std::string_view rest = text;
  Decimal number{.negative = take_sign(rest)};
  if (const auto power = take_power(rest, "10^")) {
    text = rest;
    return Decimal{.negative = number.negative, .digits = "1", .exponent = *power};
  }
  const int whole = take_digits(rest, number.digits);
  if (rest.starts_with('.') || (rest.starts_with(',') && starts_with_digit(rest.substr(1)))) {
    number.mark = rest[0];
    rest.remove_prefix(1);
    number.exponent = -take_digits(rest, number.digits);
  }
  if (number.digits.empty()) return {};
  if (const auto power = take_exponent(rest)) {
    number.exponent += *power;
  } else {
    number.ambiguous = number.mark == ',' && number.exponent == -3 && whole >= 1 && whole <= 3 &&
                       number.digits[0] != '0';
  }
  text = rest;
  return number;
}

Decimal round_to_digits(double value, int digits) {
  if (value == 0) return {.digits = "0"};
  std::array<char, 48> buffer{};
  const int size = std::snprintf(buffer.data(), buffer.size(), "%.*e", digits - 1, value);
  std::string_view printed(buffer.data(), static_cast<std::size_t>(size));
  // Only the digits are taken, because the point between them is the locale's.
  Decimal number{.negative = value < 0};
  for (; printed[0] != 'e'; printed.remove_prefix(1)) {
    if (is_digit(printed[0])) number.digits += printed[0];
  }
  number.digits.erase(number.digits.find_last_not_of('0') + 1);
  number.exponent = take_power(printed, "e").value_or(0) - number.magnitude();
  return number;
}

}  // namespace sheetwave::scene::detail
