// The units that each dimension is read in and written in.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "sheetwave/scene/quantity.hpp"
#include "text/decimal.hpp"

namespace sheetwave::scene::detail {

struct Unit {
  enum class Law : std::uint8_t { proportional, reciprocal, celsius, decibel };
  int exponent = 0;  ///< of ten; applied to the digits, so it adds no rounding
  double factor = 1;
  Law law = Law::proportional;

  [[nodiscard]] double to_si(const Decimal& number) const;
  bool operator==(const Unit&) const = default;
};

struct FoundUnit {
  Unit unit{};
  std::string error{};     ///< empty if there is one
  bool ambiguous = false;  ///< the error is that its letter case leaves several meanings
};

/// With µ, Ω, °, ×, superscripts and a word processor's marks spelled in ASCII.
[[nodiscard]] std::string to_ascii(std::string_view text);

/// The meaning of `symbol`. Its letter case may be wrong only if that leaves one meaning.
[[nodiscard]] FoundUnit find_unit(std::string_view symbol, Dimension dimension);

/// How a dimension is spoken of and written.
struct Style {
  std::string_view noun;     ///< "a length"
  std::string_view example;  ///< "9 um"
  std::string_view symbol;   ///< the handy unit
  int lowest_prefix = 0;     ///< as a power of ten
  int highest_prefix = 0;
  std::string_view exact_symbol{};  ///< for values that the handy unit cannot give to the bit
};

[[nodiscard]] Style style_of(Dimension dimension);

/// "Write a length such as "9 um"."
[[nodiscard]] std::string advice_for(Dimension dimension);

/// The SI prefix for a power of ten; empty for 0.
[[nodiscard]] std::string_view prefix_of(int exponent);

}  // namespace sheetwave::scene::detail
