// Numbers as text. Newlib's printf needs a heap for this, and std::to_chars has large tables.
#pragma once

#include <array>
#include <cmath>
#include <cstdint>
#include <initializer_list>

#include "board.h"

namespace firmware {

/// Ends with a zero.
using Text = std::array<char, 24>;

namespace detail {

/// Writes `value` in `width` digits, and returns their end.
inline char* put_digits(char* out, std::uint64_t value, int width) {
  for (int place = width - 1; place >= 0; --place, value /= 10) {
    out[place] = static_cast<char>('0' + value % 10);
  }
  return out + width;
}

}  // namespace detail

inline Text decimal(std::uint64_t value) {
  int width = 1;
  for (std::uint64_t rest = value; rest >= 10; rest /= 10) ++width;
  Text text{};
  detail::put_digits(text.data(), value, width);
  return text;
}

/// Like printf's "%.8e".
inline Text scientific(double value) {
  if (!std::isfinite(value)) return {"nan"};
  constexpr std::uint64_t unit = 100'000'000;
  double size = std::abs(value);
  int exponent = 0;
  for (; size > 0 && size < 1; size *= 10) --exponent;
  for (; size >= 10 - 0.5 / unit; size /= 10) ++exponent;
  const auto digits = static_cast<std::uint64_t>(std::lround(size * unit));

  Text text{};
  char* out = text.data();
  if (std::signbit(value)) *out++ = '-';
  out = detail::put_digits(out, digits / unit, 1);
  *out++ = '.';
  out = detail::put_digits(out, digits % unit, 8);
  *out++ = 'e';
  *out++ = exponent < 0 ? '-' : '+';
  const int power = std::abs(exponent);
  detail::put_digits(out, static_cast<std::uint64_t>(power), power < 100 ? 2 : 3);
  return text;
}

/// One line on standard error.
inline void report(std::initializer_list<const char*> parts) {
  for (const char* part : parts) board_print_error(part);
  board_print_error("\n");
}

inline void report(const char* name, std::uint64_t value) {
  report({name, " = ", decimal(value).data()});
}

}  // namespace firmware
