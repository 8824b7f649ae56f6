// Numbers as digits and a power of ten, so that a prefix scales them without rounding.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sheetwave::scene::detail {

struct Decimal {
  bool negative = false;
  std::string digits{};
  int exponent = 0;  ///< the value is digits · 10^exponent
  char mark = 0;     ///< the decimal point or comma that it was written with, if any
  /// True for the likes of "1,500", whose comma may set off thousands.
  bool ambiguous = false;

  /// The nearest double to the value times 10^shift.
  [[nodiscard]] double value(int shift = 0) const;
  /// The power of ten of the first digit.
  [[nodiscard]] int magnitude() const;
  /// The value times 10^shift, as TOML spells a number.
  [[nodiscard]] std::string text(int shift = 0) const;
};

/// Removes the number at the front of `text`: "-1.5", "1,5", "1e3", "1x10^3" or "10^3".
[[nodiscard]] std::optional<Decimal> take_decimal(std::string_view& text);

/// A finite `value` to this many significant digits, less the zeros at its end.
[[nodiscard]] Decimal round_to_digits(double value, int digits);

}  // namespace sheetwave::scene::detail
