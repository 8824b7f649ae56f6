// Small tools for UTF-8 text. Unlike <cctype>, none of them depends on the locale.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

namespace sheetwave::scene::detail {

using Names = std::span<const std::string_view>;

[[nodiscard]] constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }

/// Removes `prefix` from the front of `text`, if it is there.
constexpr bool consume(std::string_view& text, std::string_view prefix) {
  if (!text.starts_with(prefix)) return false;
  text.remove_prefix(prefix.size());
  return true;
}

/// Removes the first line from `text`, and returns it without its '\n'.
std::string_view take_line(std::string_view& text);

struct Character {
  char32_t code = 0;
  std::size_t size = 0;  ///< in bytes; 0 if the text does not start with valid UTF-8
};

[[nodiscard]] Character first_character(std::string_view text);

/// What a word processor's quote, space or dash, or a full-width form, stands for: "" if it is
/// invisible, and null if `code` is none of these.
[[nodiscard]] const char* plain_form(char32_t code);

/// With every character that has a plain form in that form.
[[nodiscard]] std::string plain(std::string_view text);

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string lowercase(std::string_view text);
void replace_all(std::string& text, std::string_view from, std::string_view to);

/// The one spelling of a key or a name by which it is compared: "Fermi-Energy" as "fermi_energy".
[[nodiscard]] std::string canonical(std::string_view word);

/// The name that `word` may be a slip for; empty if none is close.
[[nodiscard]] std::string_view nearest(std::string_view word, Names names);

/// For messages: cut short, and without control characters.
[[nodiscard]] std::string excerpt(std::string_view text);
/// The excerpt in double quotes.
[[nodiscard]] std::string quote(std::string_view text);
/// "a, b or c"
[[nodiscard]] std::string either(Names names);

}  // namespace sheetwave::scene::detail
