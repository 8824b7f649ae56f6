#include "text/text.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

namespace sheetwave::scene::detail {
namespace {

/// The fewest insertions, deletions, changes and swaps of neighbours that turn `a` into `b`.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const std::size_t stride = b.size() + 1;
  std::vector<std::size_t> table((a.size() + 1) * stride);
  const auto at = [&](std::size_t i, std::size_t j) -> auto& { return table[i * stride + j]; };
  for (std::size_t i = 0; i <= a.size(); ++i) at(i, 0) = i;
  for (std::size_t j = 0; j <= b.size(); ++j) at(0, j) = j;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t change = a[i - 1] == b[j - 1] ? 0 : 1;
      at(i, j) = std::min({at(i - 1, j) + 1, at(i, j - 1) + 1, at(i - 1, j - 1) + change});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        at(i, j) = std::min(at(i, j), at(i - 2, j - 2) + 1);
      }
    }
  }
  return table.back();
}

}  // namespace

std::string_view take_line(std::string_view& text) {
  const std::string_view line = text.substr(0, text.find('\n'));
  text.remove_prefix(std::min(line.size() + 1, text.size()));
  return line;
}

Character first_character(std::string_view text) {
  if (text.empty()) return {};
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return {};
  const std::size_t size = 2 + (lead >= 0xE0 ? 1 : 0) + (lead >= 0xF0 ? 1 : 0);
  if (text.size() < size) return {};
  char32_t code = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    const auto bits = static_cast<unsigned char>(byte);
    if ((bits & 0xC0U) != 0x80) return {};
    code = code << 6U | (bits & 0x3FU);
  }
  constexpr std::array<char32_t, 3> least{0x80, 0x800, 0x10000};
  const bool surrogate = code >= 0xD800 && code <= 0xDFFF;
  if (code < least[size - 2] || code > 0x10FFFF || surrogate) return {};
  return {code, size};
}

const char* plain_form(char32_t code) {
  const auto among = [code](std::u32string_view codes) {
    return codes.find(code) != std::u32string_view::npos;
  };
  if (code < 0x80) return nullptr;
  // The full-width forms of an East Asian keyboard repeat ASCII from '!' on.
  static constexpr auto narrow = [] {
    std::array<std::array<char, 2>, '~' - '!' + 1> forms{};
    for (char c = '!'; c <= '~'; ++c) forms[static_cast<std::size_t>(c - '!')][0] = c;
    return forms;
  }();
  if (code >= U'！' && code <= U'～') return narrow[code - U'！'].data();
  if (among(U"“”„‟«»")) return "\"";
  if (among(U"‘’‚‛")) return "'";
  if (among(U"\u2212\u2010\u2011\u2012\u2013\u2014")) return "-";
  if (among(U"\u00A0\u202F\u205F\u3000") || (code >= 0x2000 && code <= 0x200A)) return " ";
  if (among(U"\u00AD\u2060\uFEFF") || (code >= 0x200B && code <= 0x200F)) return "";
  return nullptr;
}

std::string plain(std::string_view text) {
  std::string result;
  while (!text.empty()) {
    const Character character = first_character(text);
    const std::size_t size = std::max<std::size_t>(character.size, 1);
    const char* const form = plain_form(character.code);
    result += form != nullptr ? form : text.substr(0, size);
    text.remove_prefix(size);
  }
  return result;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view blanks = " \t\n\r\f";
  const std::size_t first = text.find_first_not_of(blanks);
  if (first == std::string_view::npos) return {};
  return text.substr(first, text.find_last_not_of(blanks) + 1 - first);
}

std::string lowercase(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
  }
  return result;
}

void replace_all(std::string& text, std::string_view from, std::string_view to) {
  std::size_t found = text.find(from);
  if (found == std::string::npos) return;
  std::string result;
  std::size_t done = 0;
  for (; found != std::string::npos; found = text.find(from, done)) {
    result.append(text, done, found - done).append(to);
    done = found + from.size();
  }
  text = std::move(result.append(text, done));
}

std::string canonical(std::string_view word) {
  constexpr std::array<std::pair<std::string_view, std::string_view>, 14> synonyms{{
      {"polarisation", "polarization"},
      {"chemical_potential", "fermi_energy"},
      {"centre", "center"},
      {"refractive_index", "index"},
      {"relative_permittivity", "permittivity"},
      {"fermi_level", "fermi_energy"},
      {"relaxation_time", "scattering_time"},
      {"tmz", "tm"},
      {"tm_z", "tm"},
      {"tez", "te"},
      {"te_z", "te"},
      {"single", "float"},
      {"float32", "float"},
      {"float64", "double"},
  }};
  std::string result = lowercase(trim(plain(word)));
  std::replace_if(result.begin(), result.end(), [](char c) { return c == '-' || c == ' '; }, '_');
  for (const auto& [synonym, name] : synonyms) {
    if (result == synonym) return std::string(name);
  }
  return result;
}

std::string_view nearest(std::string_view word, Names names) {
  constexpr std::size_t longest_slip = 64;
  constexpr std::size_t shortest_part = 4;
  if (word.size() > longest_slip) return {};
  const std::string typed = canonical(word);
  std::string_view best;
  std::size_t least = longest_slip;
  for (const std::string_view name : names) {
    const std::string known = canonical(name);
    const std::size_t shorter = std::min(typed.size(), known.size());
    const bool part = shorter >= shortest_part && (known.find(typed) != std::string::npos ||
                                                   typed.find(known) != std::string::npos);
    const std::size_t distance = edit_distance(typed, known);
    if (distance < least && (part || distance <= (shorter + 1) / 3)) {
      least = distance;
      best = name;
    }
  }
  return best;
}

std::string excerpt(std::string_view text) {
  constexpr std::size_t longest = 60;
  std::string result;
  while (!text.empty() && result.size() < longest) {
    const Character character = first_character(text);
    const bool control = character.code < 0x20 || (character.code >= 0x7F && character.code < 0xA0);
    result += control ? "?" : text.substr(0, character.size);
    text.remove_prefix(std::max<std::size_t>(character.size, 1));
  }
  return text.empty() ? result : result + "...";
}

std::string quote(std::string_view text) { return '"' + excerpt(text) + '"'; }

std::string either(Names names) {
  std::string result;
  for (std::size_t index = 0; index < names.size(); ++index) {
    if (index > 0) result += index + 1 == names.size() ? " or " : ", ";
    result += names[index];
  }
  return result;
}

}  // namespace sheetwave::scene::detail
