#include "pulse/heading.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

using Dimensions = std::span<const Dimension>;
using Spelling = std::pair<std::string_view, std::string_view>;

constexpr auto npos = std::string_view::npos;
constexpr std::size_t longest_heading = 200;
constexpr std::string_view separators = " _/,;:.-";

bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
bool is_letter(char c) { return is_lower(c) || is_upper(c) || (c & '\x80') != 0; }

bool among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

bool has_word(std::string_view text, std::initializer_list<std::string_view> wanted) {
  const std::vector<std::string> words = words_in(text);
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return among(word, wanted); });
}

/// "kilovolts per centimetre" and "kV_per_cm" as "kV/cm".
std::string in_symbols(std::string_view unit) {
  constexpr auto words = std::to_array<Spelling>({
      {"atto", "a"},
      {"femto", "f"},
      {"pico", "p"},
      {"nano", "n"},
      {"micro", "u"},
      {"milli", "m"},
      {"centi", "c"},
      {"kilo", "k"},
      {"mega", "M"},
      {"giga", "G"},
      {"tera", "T"},
      {"seconds", "s"},
      {"second", "s"},
      {"secs", "s"},
      {"electronvolts", "eV"},
      {"volts", "V"},
      {"volt", "V"},
      {"amperes", "A"},
      {"ampere", "A"},
      {"amps", "A"},
      {"metres", "m"},
      {"meters", "m"},
      {"metre", "m"},
      {"meter", "m"},
      {"hertz", "Hz"},
      {"siemens", "S"},
      {"microns", "um"},
      {"angstroms", "angstrom"},
      {" per ", "/"},
      {"_per_", "/"},
      {"per", "/"},
      {"_", "/"},
      {"\\mu", "u"},
      {"\\g(m)", "u"},
  });
  const std::string lower = lowercase(unit);
  std::string symbols;
  for (std::size_t at = 0; at < unit.size();) {
    // The longest wins, as "microns" does over "micro".
    Spelling best{unit.substr(at, 1), unit.substr(at, 1)};
    for (const Spelling& word : words) {
      if (word.first.size() >= best.first.size() &&
          lower.compare(at, word.first.size(), word.first) == 0) {
        best = word;
      }
    }
    symbols += best.second;
    at += best.first.size();
  }
  return lower == "micron" ? "um" : symbols;
}

/// A field's unit is any voltage or current over any length.
FoundUnit find_quotient(std::string_view symbol, Dimension dimension) {
  FoundUnit found = find_unit(symbol, dimension);
  const bool electric = dimension == Dimension::electric_field;
  const std::size_t slash = symbol.find('/');
  if (found.error.empty() || found.ambiguous || slash == npos) return found;
  if (!electric && dimension != Dimension::magnetic_field) return found;
  const std::string under = lowercase(trim(symbol.substr(slash + 1)));
  FoundUnit top =
      find_unit(symbol.substr(0, slash), electric ? Dimension::voltage : Dimension::current);
  const FoundUnit bottom =
      find_unit(among(under, {"a", "ang"}) ? "angstrom" : under, Dimension::length);
  if (!bottom.error.empty()) return found;
  top.unit.exponent -= bottom.unit.exponent;
  top.unit.factor /= bottom.unit.factor;
  return top;
}

/// Removes the likes of "10^5", "x 1e-12" or "*10^3" from the front.
std::optional<int> take_power_of_ten(std::string_view& text) {
  std::string_view rest = text;
  if (consume(rest, "x") || consume(rest, "*")) rest = trim(rest);
  const std::string_view start = rest;
  const std::optional<Decimal> number = take_decimal(rest);
  if (!number || number->negative || !number->digits.starts_with('1')) return {};
  const bool raised = start.substr(0, start.size() - rest.size()).find_first_of("^eE") != npos;
  if (!raised || number->digits.find_first_not_of('0', 1) != npos) return {};
  text = rest.substr(std::min(rest.find_first_not_of(" _*"), rest.size()));
  return number->magnitude();
}

/// A part of the heading that may be its unit, and what is left without it.
struct Candidate {
  std::string name{};
  std::string_view unit{};
  bool bracketed = false;
};

std::vector<Candidate> bracketed_parts(std::string_view text) {
  std::vector<Candidate> parts;
  int depth = 0;
  for (std::size_t at = 0, open = 0; at < text.size(); ++at) {
    if (depth == 0) open = at;
    if (std::string_view("([{<").find(text[at]) != npos) ++depth;
    if (std::string_view(")]}>").find(text[at]) == npos || depth == 0) continue;
    if (--depth > 0) continue;
    parts.push_back({std::string(text.substr(0, open)).append(text.substr(at + 1)),
                     trim(text.substr(open + 1, at - open - 1)), true});
  }
  std::reverse(parts.begin(), parts.end());
  return parts;
}

/// The whole text, and then ever shorter ends of it that begin a word.
std::vector<Candidate> endings(std::string_view text) {
  std::vector<Candidate> parts{{"", text}};
  for (std::size_t at = 1; at < text.size(); ++at) {
    if (text[at - 1] == '(' || text[at - 1] == '[') {
      at = std::min(text.find_first_of(")]", at), text.size());
      continue;
    }
    // As in "TimePs", but not as in "kV".
    const bool camel = is_lower(text[at - 1]) && is_upper(text[at]) && at + 1 < text.size() &&
                       is_lower(text[at + 1]);
    if (!camel && separators.find(text[at - 1]) == npos) continue;
    const std::string_view name = text.substr(0, text.find_last_not_of(separators, at - 1) + 1);
    const std::size_t blank = name.find_last_of(" :=");
    std::string_view last_word = name.substr(blank == npos ? 0 : blank + 1);
    // In "E at 5 kV/cm" the unit is the number's. It is not so in "Channel 1 / V".
    const bool numbered = take_decimal(last_word) && last_word.empty();
    if (numbered && text.substr(name.size(), at - name.size()) == " ") break;
    if (text[at] != ' ') parts.push_back({std::string(name), text.substr(at)});
  }
  return parts;
}

/// "Channel A" and "field_av" do not end in amperes and attovolts.
bool is_likelier_a_word(const Candidate& part, Dimension dimension, std::string_view text) {
  if (part.bracketed || (dimension != Dimension::current && dimension != Dimension::voltage)) {
    return false;
  }
  const std::string word = lowercase(part.unit);
  if (word == "a") return text.find('/') == npos;
  return word.size() == 2 && word.find_first_of("numk") != 0 && part.unit != "pA";
}

std::optional<Heading> interpret(const Candidate& part, Dimensions dimensions,
                                 std::string_view text) {
  std::string_view rest = part.unit;
  consume(rest, "in ");
  const std::optional<int> power = take_power_of_ten(rest);
  Heading heading{.name = part.name, .symbol = std::string(part.unit), .bracketed = part.bracketed};
  if (rest.empty()) {
    if (!power || !part.bracketed) return {};
    heading.unit = Unit{.exponent = *power};
    return heading;
  }
  const std::string symbol = in_symbols(rest);
  for (const Dimension dimension : dimensions) {
    if (is_likelier_a_word(part, dimension, text)) continue;
    // Headers are often in capitals, and no pulse lasts petaseconds.
    FoundUnit found =
        find_quotient(dimension == Dimension::time ? lowercase(symbol) : symbol, dimension);
    if (!found.error.empty() && !found.ambiguous) continue;
    found.unit.exponent += power.value_or(0);
    heading.unit = found.unit;
    heading.dimension = dimension;
    heading.error = found.error;
    return heading;
  }
  return {};
}

/// Whether brackets hold an argument, as in "Re(Ex)" and "E(t)", or say that there is no unit.
bool is_no_unit(const Candidate& part) {
  const std::vector<std::string> before = words_in(part.name);
  const std::vector<std::string> inside = words_in(part.unit);
  if (inside.empty()) return true;
  if (!before.empty() && among(before[0], {"re", "im", "real", "imag", "abs", "v", "i"})) {
    return before.size() == 1;
  }
  return among(lowercase(part.unit), {"t", "x", "y", "z", "a.u.", "a.u", "a. u.", "au"}) ||
         has_word(part.unit, {"arb", "arbitrary", "norm", "normalised", "normalized", "rel",
                              "relative", "real", "imag", "re", "im", "none", "ref", "reference"});
}

/// A power of ten that stands apart from the unit may multiply or divide.
std::string stray_factor(std::string_view name) {
  for (std::size_t at = name.find('1'); at != npos; at = name.find('1', at + 1)) {
    std::string_view rest = name.substr(at);
    if (take_power_of_ten(rest)) return std::string(name.substr(at));
  }
  return {};
}

/// Whether it ends as volts per length do once their case and slash are lost, as in "E K V Cm".
bool ends_like_a_field(std::string_view text) {
  std::string letters;
  for (const std::string& word : words_in(text)) letters += word;
  const std::size_t volts = letters.rfind('v');
  if (volts == npos) return false;
  std::string_view length = std::string_view(letters).substr(volts + 1);
  consume(length, "per");
  return among(length, {"m", "cm", "mm", "um", "nm"});
}

Heading without_unit(std::string_view text, const std::vector<Candidate>& brackets) {
  for (const Candidate& part : brackets) {
    if (is_no_unit(part)) continue;
    return {.name = part.name, .unread = std::string(part.unit), .bracketed = true};
  }
  if (!brackets.empty()) {
    const bool arbitrary = !has_word(brackets[0].name, {"re", "im", "real", "imag"});
    return {.name = arbitrary ? brackets[0].name : std::string(text)};
  }
  for (const std::string_view link : {" in ", "/", "_per_"}) {
    const std::size_t at = text.find(link);
    if (at == npos) continue;
    const Candidate part{std::string(text.substr(0, at)), trim(text.substr(at + link.size()))};
    return {.name = part.name, .unread = is_no_unit(part) ? "" : std::string(text)};
  }
  return {.name = std::string(text), .unread = ends_like_a_field(text) ? std::string(text) : ""};
}

}  // namespace

std::vector<std::string> words_in(std::string_view text) {
  std::vector<std::string> words;
  char before = 0;
  for (const char c : text.substr(0, longest_heading)) {
    if (is_letter(c)) {
      if (!is_letter(before) || (is_lower(before) && is_upper(c))) words.emplace_back();
      words.back() += lowercase({&c, 1});
    }
    before = c;
  }
  return words;
}

Heading read_heading(std::string_view text, Dimensions dimensions) {
  std::string ascii = to_ascii(trim(text).substr(0, longest_heading));
  std::erase(ascii, '$');
  const std::vector<Candidate> brackets = bracketed_parts(ascii);
  std::vector<Candidate> parts = endings(ascii);
  parts.insert(parts.begin(), brackets.begin(), brackets.end());
  std::optional<Heading> found;
  for (const Candidate& part : parts) {
    std::optional<Heading> next = interpret(part, dimensions, ascii);
    if (next && (!found || next->dimension != Dimension::number)) found = std::move(next);
    if (found && found->dimension != Dimension::number) break;
  }
  Heading heading = found ? *found : without_unit(ascii, brackets);
  if (heading.unread.empty()) heading.unread = stray_factor(heading.name);
  heading.name = canonical(heading.name);
  if (heading.name.ends_with("_in")) heading.name.resize(heading.name.size() - 3);
  return heading;
}

bool is_setting(std::string_view text) {
  const std::string ascii =
      to_ascii(text.substr(0, std::min(text.find_first_of("(["), longest_heading)));
  text = ascii;
  for (std::size_t at = 1; at < text.size(); ++at) {
    std::string_view rest = text.substr(at);
    const bool apart = std::string_view(" \t:=").find(text[at - 1]) != npos;
    if (apart && !take_power_of_ten(rest) && take_decimal(rest)) return true;
  }
  return has_word(text,
                  {"constant", "interval", "step",  "length",      "window", "range", "resolution",
                   "timebase", "offset",   "start", "stop",        "total",  "scale", "div",
                   "date",     "trigger",  "trig",  "integration", "units",  "rate"});
}

bool names_time(std::string_view text) {
  const std::vector<std::string> words = words_in(text);
  const std::string lower = lowercase(text.substr(0, longest_heading));
  const bool named = lower.find("time") != npos || lower.find("delay") != npos ||
                     (!words.empty() && among(words[0], {"t", "zeit", "temps", "tiempo"}));
  return named && !is_setting(text);
}

bool names_frequency(std::string_view text) {
  const std::vector<std::string> words = words_in(text);
  const bool named = has_word(text, {"freq", "frequency", "frequenz", "wavelength", "wl", "lambda",
                                     "λ", "energy", "wavenumber", "omega", "ω", "ħω", "hν"}) ||
                     (!words.empty() && among(words[0], {"f", "nu", "ν"}));
  return named && !is_setting(text);
}

}  // namespace sheetwave::scene::detail
