#include "settings.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sheetwave/scene/file.hpp"
#include "sheetwave/scene/quantity.hpp"
#include "text/text.hpp"

namespace sheetwave::fit {
namespace {

namespace text = scene::detail;

constexpr int most_terms = 32;

/// An option's text. A conversion that fails leaves its reason in `error`.
struct OptionValue {
  std::string text{};
  std::string error{};

  void require(bool holds, const std::string& reason) {
    if (!holds && error.empty()) error = reason;
  }

  double quantity(Dimension dimension, double least, double most) {
    const scene::Quantity parsed = scene::parse_quantity(text, dimension);
    require(static_cast<bool>(parsed), parsed.error);
    require(parsed.value >= least && parsed.value <= most,
            "The value must be from " + shown(least, dimension) + " to " + shown(most, dimension) +
                ", and is " + shown(parsed.value, dimension) + '.');
    return error.empty() ? parsed.value : least;
  }

  /// A bare 0.34 is never meant in metres.
  double length(double least) {
    const scene::Quantity bare = scene::parse_quantity(text, Dimension::number);
    require(!bare || std::abs(bare.value) < 0.05, "Write the length with its unit, as in 0.34nm.");
    return quantity(Dimension::length, least, 10);
  }

  /// Whether the text is among the first words, and not the second.
  bool choice(std::initializer_list<std::string_view> first,
              std::initializer_list<std::string_view> second) {
    const std::string word = text::lowercase(text);
    const bool is_first = std::find(first.begin(), first.end(), word) != first.end();
    require(is_first || std::find(second.begin(), second.end(), word) != second.end(),
            "Write " + std::string(*first.begin()) + " or " + std::string(*second.begin()) + '.');
    return is_first;
  }
};

void read_band(OptionValue& value, Settings& settings) {
  std::string ends = value.text;
  for (const std::string_view link : {"..", " to "}) text::replace_all(ends, link, ":");
  if (ends.find(':') == std::string::npos) text::replace_all(ends, ",", ":");
  const std::size_t colon = ends.find(':');
  value.require(colon != std::string::npos, "Write both ends, as in 400nm:800nm or 1THz:3THz.");
  if (!value.error.empty()) return;
  value.text = ends.substr(0, colon);
  const double first = value.quantity(Dimension::frequency, 0, 1e20);
  value.text = ends.substr(colon + 1);
  const double second = value.quantity(Dimension::frequency, 0, 1e20);
  settings.lowest_frequency = std::min(first, second);
  settings.highest_frequency = std::max(first, second);
}

void read_port_order(OptionValue& value, Settings& settings) {
  std::string digits = value.text;
  std::erase_if(digits, [](char c) { return c == ',' || c == ' '; });
  constexpr std::string_view ports = "1234";
  value.require(std::is_permutation(digits.begin(), digits.end(), ports.begin(), ports.end()),
                "Write each of the four ports once, as in 1324.");
  if (!value.error.empty()) return;
  settings.port_order = {digits[0] - '1', digits[1] - '1', digits[2] - '1', digits[3] - '1'};
}

void read_max_terms(OptionValue& value, Settings& settings) {
  const double count = value.quantity(Dimension::number, 1, most_terms);
  value.require(count == std::floor(count), "Write a whole number.");
  settings.max_terms = static_cast<int>(count);
}

struct OptionReader {
  Option option;
  void (*read)(OptionValue&, Settings&);
};

constexpr double steepest = 89 * std::numbers::pi / 180;

constexpr auto option_readers = std::to_array<OptionReader>({
    {{"thickness", "LENGTH", "Of the film, the cell, a .s1p's spacer or the traces' substrate"},
     [](OptionValue& v, Settings& s) { s.thickness = v.length(1e-12); }},
    {{"tolerance", "RATIO", "The error to reach, such as 1% [0.1%, if 12 terms can]"},
     [](OptionValue& v, Settings& s) { s.tolerance = v.quantity(Dimension::ratio, 1e-6, 0.5); }},
    {{"band", "LOW:HIGH", "Such as 400nm:800nm [all of the data]"}, read_band},
    {{"max-terms", "COUNT", "Up to 32 [12, or 24 with a tolerance]"}, read_max_terms},
    {{"time-sign", "SIGN", "plus if the data goes as exp(+iwt), or minus [the data tells]"},
     [](OptionValue& v, Settings& s) {
       s.time_sign = v.choice({"plus", "+", "+1", "1"}, {"minus", "-", "-1"}) ? 1 : -1;
     }},
    {{"columns", "HEADINGS", "A table's header, such as \"wavelength (nm),n,k\""},
     [](OptionValue& v, Settings& s) { s.columns = v.text; }},
    {{"angle", "ANGLE", "Of incidence, such as 30deg [0]"},
     [](OptionValue& v, Settings& s) {
       s.angle = v.quantity(Dimension::angle, -steepest, steepest);
     }},
    {{"polarization", "NAME", "Of port 1 or of the traces: s (TM, Ez) or p (TE, Ey) [s]"},
     [](OptionValue& v, Settings& s) {
       s.polarization = v.choice({"s", "tm"}, {"p", "te"}) ? Polarization::tm : Polarization::te;
     }},
    {{"index-before", "INDEX", "Of the medium in front [1]"},
     [](OptionValue& v, Settings& s) {
       s.index_before = v.quantity(Dimension::number, 0.01, 1000);
     }},
    {{"index-after", "INDEX", "Of the medium behind, the spacer or the substrate [1]"},
     [](OptionValue& v, Settings& s) {
       s.index_after = v.quantity(Dimension::number, 0.01, 1000);
     }},
    {{"distance-before", "LENGTH", "From the reference plane in front to the sheet [0]"},
     [](OptionValue& v, Settings& s) { s.distance_before = v.length(-10); }},
    {{"distance-after", "LENGTH", "From the sheet to the reference plane behind [0]"},
     [](OptionValue& v, Settings& s) { s.distance_after = v.length(-10); }},
    {{"ports", "KIND", "matched to their plane waves, or renormalised to the file's impedance"},
     [](OptionValue& v, Settings& s) {
       s.matched_ports = v.choice({"matched"}, {"renormalised", "renormalized"});
     }},
    {{"port-order", "DIGITS", "Front and back of one polarisation, then of the other [1234]"},
     read_port_order},
    {{"column", "COLUMN", "Of the sample's trace, by heading or number"},
     [](OptionValue& v, Settings& s) { s.column = v.text; }},
    {{"reference-column", "COLUMN", "Of the reference's trace, likewise"},
     [](OptionValue& v, Settings& s) { s.reference_column = v.text; }},
    {{"time-unit", "UNIT", "Of traces that name none, such as ps"},
     [](OptionValue& v, Settings& s) { s.time_unit = v.text; }},
    {{"extra-thickness", "LENGTH", "By which the sample's substrate exceeds the reference's [0]"},
     [](OptionValue& v, Settings& s) { s.extra_thickness = v.length(-10); }},
});

Refusal unknown_option(const std::string& name) {
  std::vector<std::string_view> names;
  for (const Option& option : options()) names.push_back(option.name);
  const std::string_view nearest = text::nearest(name, names);
  return {"There is no option " + text::quote(name) + ". " +
          (nearest.empty() ? "Use " + text::either(names) + '.'
                           : "Did you mean " + std::string(nearest) + '?')};
}

}  // namespace

std::span<const Option> options() {
  static constexpr auto list = [] {
    std::array<Option, option_readers.size()> all{};
    for (std::size_t index = 0; index < all.size(); ++index)
      all[index] = option_readers[index].option;
    return all;
  }();
  return list;
}

Outcome<Settings> read_settings(const Request& request) {
  Settings settings;
  for (const auto& option : request.options) {
    const std::string name = text::canonical(option.first);
    const auto* const reader = std::find_if(
        option_readers.begin(), option_readers.end(),
        [&](const OptionReader& each) { return text::canonical(each.option.name) == name; });
    if (reader == option_readers.end()) return unknown_option(option.first);
    OptionValue value{std::string(text::trim(text::plain(scene::to_utf8(option.second))))};
    reader->read(value, settings);
    if (!value.error.empty()) {
      return {.error = Diagnostic{.key = "--" + std::string(reader->option.name),
                                  .message = value.error}};
    }
    settings.given.push_back(reader->option.name);
  }
  if (settings.max_terms == 0) settings.max_terms = settings.tolerance ? 24 : 12;
  return {settings};
}

std::string shown(double value, Dimension dimension) {
  return scene::format_quantity(value, dimension, 3);
}

std::string percent(double share) {
  return scene::format_quantity(100 * share, Dimension::number, 2) + '%';
}

}  // namespace sheetwave::fit
