#include "text/units.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <optional>
#include <utility>
#include <vector>

#include "sheetwave/constants.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

using Law = Unit::Law;

constexpr double pi = std::numbers::pi;

struct Prefix {
  std::string_view symbol;
  int exponent;
};

constexpr auto prefixes = std::to_array<Prefix>({{"", 0},
                                                 {"a", -18},
                                                 {"f", -15},
                                                 {"p", -12},
                                                 {"n", -9},
                                                 {"u", -6},
                                                 {"m", -3},
                                                 {"c", -2},
                                                 {"k", 3},
                                                 {"M", 6},
                                                 {"G", 9},
                                                 {"T", 12},
                                                 {"P", 15}});

/// Spellings, set apart by spaces, in the form that compact() gives. A '#' stands for any prefix.
struct Family {
  Dimension dimension;
  std::string_view spellings;
  Unit unit{};
  int prefix_power = 1;
};

// Where two dimensions share a spelling, the first is the one that messages name.
constexpr auto families = std::to_array<Family>({
    {Dimension::number, "%", {.exponent = -2}},
    {Dimension::ratio, "%", {.exponent = -2}},
    {Dimension::ratio, "dB", {.law = Law::decibel}},
    {Dimension::length, "#m"},
    {Dimension::length, "mil mils", {.factor = 25.4e-6}},
    {Dimension::length, "micron microns", {.exponent = -6}},
    {Dimension::length, "angstrom", {.exponent = -10}},
    {Dimension::time, "#s #sec second seconds"},
    {Dimension::energy, "#eV", {.factor = electron_volt}},
    {Dimension::energy, "#J"},
    {Dimension::frequency, "#Hz"},
    {Dimension::frequency, "#rad/s #rads-1", {.factor = 1 / (2 * pi)}},
    {Dimension::frequency, "rad/#s", {.factor = 1 / (2 * pi)}, -1},
    {Dimension::frequency, "#m", {.factor = speed_of_light, .law = Law::reciprocal}},
    {Dimension::frequency, "#eV", {.factor = electron_volt / (2 * pi * reduced_planck)}},
    {Dimension::frequency, "1/cm /cm cm-1", {.exponent = 2, .factor = speed_of_light}},
    {Dimension::rate, "1/#s /#s #s-1 rad/#s", {}, -1},
    {Dimension::rate, "#rad/s #rads-1"},
    {Dimension::rate, "#eV", {.factor = electron_volt / reduced_planck}},
    {Dimension::temperature, "#K kelvin degK"},
    {Dimension::temperature, "degC C celsius degreesC", {.law = Law::celsius}},
    {Dimension::flux_density, "#T tesla"},
    {Dimension::flux_density, "#G gauss", {.exponent = -4}},
    {Dimension::speed, "#m/s #ms-1"},
    {Dimension::angle, "deg degree degrees", {.factor = pi / 180}},
    {Dimension::angle, "#rad radian radians"},
    {Dimension::carrier_density, "1/#m2 /#m2 #m-2", {}, -2},
    {Dimension::mobility, "#m2/Vs #m2/V/s #m2/V-s #m2V-1s-1", {}, 2},
    {Dimension::resistance, "#ohm #ohm/sq #ohmsq-1"},
    {Dimension::conductance, "#S #S/sq"},
    {Dimension::conductivity, "#S/m #Sm-1"},
    {Dimension::conductivity, "#S/cm #Scm-1", {.exponent = 2}},
    {Dimension::plasma, "sqrtm/s m0.5/s m1/2/s"},
    {Dimension::electric_weight, "#S/s #Ss-1"},
    {Dimension::magnetic_weight, "#ohm/s #ohms-1"},
    {Dimension::current, "#A"},
    {Dimension::voltage, "#V"},
    {Dimension::electric_field, "#V/m #Vm-1"},
    {Dimension::electric_field, "#V/cm #Vcm-1", {.exponent = 2}},
    {Dimension::electric_field, "#V/mm", {.exponent = 3}},
    {Dimension::magnetic_field, "#A/m #Am-1"},
    {Dimension::magnetic_field, "#A/cm", {.exponent = 2}},
    {Dimension::mass, "m0 m_0 me m_e"},
    {Dimension::mass, "kg", {.factor = 1 / electron_mass}},
    {Dimension::bytes, "B byte bytes"},
    {Dimension::bytes, "kB", {.exponent = 3}},
    {Dimension::bytes, "MB", {.exponent = 6}},
    {Dimension::bytes, "GB", {.exponent = 9}},
    {Dimension::bytes, "TB", {.exponent = 12}},
    {Dimension::bytes, "KiB", {.factor = 0x1p10}},
    {Dimension::bytes, "MiB", {.factor = 0x1p20}},
    {Dimension::bytes, "GiB", {.factor = 0x1p30}},
    {Dimension::bytes, "TiB", {.factor = 0x1p40}},
});

/// Without the marks that people vary: "cm^2/(V s)" as "cm2/Vs", "Ohms per square" as "ohm/sq".
std::string compact(std::string_view symbol) {
  std::string result = to_ascii(symbol);
  for (const std::string_view ohm : {"Ohm", "OHM"}) replace_all(result, ohm, "ohm");
  replace_all(result, "ohms", "ohm");
  replace_all(result, " per ", "/");
  replace_all(result, "square", "sq");
  replace_all(result, "sq.", "sq");
  std::erase_if(result,
                [](char c) { return std::string_view(" \t^*(){}").find(c) != std::string::npos; });
  return result;
}

/// Calls `visit` with the meaning of each spelling of the family that equals `symbol` under `same`.
template <class Same, class Visitor>
void match(const Family& family, std::string_view symbol, Same same, Visitor visit) {
  for (std::string_view rest = family.spellings; !rest.empty();) {
    const std::string_view spelling = rest.substr(0, rest.find(' '));
    rest.remove_prefix(std::min(spelling.size() + 1, rest.size()));
    const std::size_t slot = spelling.find('#');
    if (slot == std::string_view::npos) {
      if (same(symbol, spelling)) visit(family.unit, spelling, "");
      continue;
    }
    const std::string_view tail = spelling.substr(slot + 1);
    if (symbol.size() < slot + tail.size()) continue;
    const std::size_t tail_start = symbol.size() - tail.size();
    if (!same(symbol.substr(0, slot), spelling.substr(0, slot))) continue;
    if (!same(symbol.substr(tail_start), tail)) continue;
    for (const Prefix& prefix : prefixes) {
      if (!same(symbol.substr(slot, tail_start - slot), prefix.symbol)) continue;
      Unit unit = family.unit;
      unit.exponent += family.prefix_power * prefix.exponent;
      visit(unit, spelling, prefix.symbol);
    }
  }
}

std::optional<Unit> exact_match(const Family& family, std::string_view symbol) {
  std::optional<Unit> found;
  match(family, symbol, std::equal_to{}, [&](const Unit& unit, auto, auto) { found = unit; });
  return found;
}

std::string wrong_dimension(std::string_view symbol, Dimension found, Dimension wanted) {
  if (found == Dimension::frequency && wanted == Dimension::rate) {
    return "A damping in " + quote(symbol) +
           " could be the rate or the rate over 2π. Write the rate in 1/s; for a linewidth in Hz, "
           "that is 2π times as much.";
  }
  if (found == Dimension::rate && wanted == Dimension::frequency) {
    return "A frequency in " + quote(symbol) + " could be f or ω. Write Hz for f, or rad/s for ω.";
  }
  return quote(symbol) + " is the unit of " + std::string(style_of(found).noun) + ". " +
         advice_for(wanted);
}

FoundUnit match_in_any_case(std::string_view typed, std::string_view symbol, Dimension dimension) {
  std::vector<Unit> meanings;
  std::string spellings;
  const auto same = [](std::string_view a, std::string_view b) {
    return a.size() == b.size() && lowercase(a) == lowercase(b);
  };
  const auto keep = [&](const Unit& unit, std::string_view spelling, std::string_view prefix) {
    if (std::find(meanings.begin(), meanings.end(), unit) != meanings.end()) return;
    meanings.push_back(unit);
    spellings.append(spellings.empty() ? "" : " or ").append(spelling);
    replace_all(spellings, "#", prefix);
  };
  for (const Family& family : families) {
    if (family.dimension == dimension) match(family, symbol, same, keep);
  }
  if (meanings.size() == 1) return {meanings.front()};
  if (meanings.empty()) {
    return {.error = "The unit " + quote(typed) + " is not known. " + advice_for(dimension)};
  }
  return {.error = "The unit " + quote(typed) + " could be " + spellings +
                   ". Write it in the letter case that you mean.",
          .ambiguous = true};
}

}  // namespace

double Unit::to_si(const Decimal& number) const {
  constexpr double freezing_point = 273.15;
  const double value = number.value(exponent);
  if (law == Law::celsius) return value + freezing_point;
  if (law == Law::decibel) return std::pow(10.0, value / 20);
  return law == Law::reciprocal ? factor / value : factor * value;
}

std::string to_ascii(std::string_view text) {
  if (std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; })) {
    return std::string(text);
  }
  constexpr auto spellings =
      std::to_array<std::pair<std::string_view, std::string_view>>({{"\u00B5", "u"},
                                                                    {"\u03BC", "u"},
                                                                    {"\u03A9", "ohm"},
                                                                    {"\u2126", "ohm"},
                                                                    {"°", "deg"},
                                                                    {"℃", "degC"},
                                                                    {"º", "deg"},
                                                                    {"˚", "deg"},
                                                                    {"\u00C5", "angstrom"},
                                                                    {"\u212B", "angstrom"},
                                                                    {"□", "sq"},
                                                                    {"◻", "sq"},
                                                                    {"√", "sqrt"},
                                                                    {"×", "x"},
                                                                    {"·", "*"},
                                                                    {"⋅", "*"},
                                                                    {"₀", "0"}});
  constexpr std::u32string_view raised = U"⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
  constexpr std::string_view level = "0123456789-+";
  std::string spelled = plain(text);
  for (const auto& [sign, spelling] : spellings) replace_all(spelled, sign, spelling);
  std::string result;
  bool in_power = false;
  for (std::string_view rest = spelled; !rest.empty();) {
    const Character character = first_character(rest);
    const std::size_t size = std::max<std::size_t>(character.size, 1);
    const std::size_t index = raised.find(character.code);
    const bool is_raised = index != std::u32string_view::npos;
    if (is_raised && !in_power) result += '^';
    result += is_raised ? level.substr(index, 1) : rest.substr(0, size);
    in_power = is_raised;
    rest.remove_prefix(size);
  }
  return result;
}

FoundUnit find_unit(std::string_view symbol, Dimension dimension) {
  const std::string key = compact(symbol);
  for (const Family& family : families) {
    if (family.dimension != dimension) continue;
    if (const auto unit = exact_match(family, key)) return {*unit};
  }
  for (const Family& family : families) {
    if (exact_match(family, key)) {
      return {.error = wrong_dimension(symbol, family.dimension, dimension)};
    }
  }
  return match_in_any_case(symbol, key, dimension);
}

Style style_of(Dimension dimension) {
  switch (dimension) {
    case Dimension::number: break;
    case Dimension::ratio: return {"a ratio", R"(1e-4 or "-80 dB")", ""};
    case Dimension::length: return {"a length", "9 um", "m", -9};
    case Dimension::time: return {"a time", "30 fs", "s", -15};
    case Dimension::frequency: return {"a frequency", "230 THz", "Hz", 0, 15};
    case Dimension::rate: return {"a rate", "7.5e12 1/s", "1/s"};
    case Dimension::energy: return {"an energy", "0.5 eV", "eV", -6, 3, "J"};
    case Dimension::temperature: return {"a temperature", "300 K", "K"};
    case Dimension::flux_density: return {"a flux density", "1 T", "T"};
    case Dimension::speed: return {"a speed", "1e6 m/s", "m/s"};
    case Dimension::angle: return {"an angle", "40 deg", "deg", 0, 0, "rad"};
    case Dimension::carrier_density: return {"a density per area", "1e13 1/cm^2", "1/cm^2"};
    case Dimension::mobility: return {"a mobility", "10000 cm^2/Vs", "cm^2/Vs"};
    case Dimension::resistance: return {"a resistance", "188.4 ohm", "ohm", 0, 9};
    case Dimension::conductance: return {"a conductance", "60.85 uS", "S", -12};
    case Dimension::conductivity: return {"a conductivity", "0.02 S/m", "S/m"};
    case Dimension::plasma: return {"a Lorentz strength", "3.01e11 sqrt(m)/s", "sqrt(m)/s"};
    case Dimension::electric_weight: return {"an electric Drude weight", "6e10 S/s", "S/s"};
    case Dimension::magnetic_weight: return {"a magnetic Drude weight", "8e15 ohm/s", "ohm/s"};
    case Dimension::current: return {"a current", "1 A", "A", -12, 6};
    case Dimension::voltage: return {"a voltage", "1 V", "V", -12, 6};
    case Dimension::electric_field: return {"an electric field", "1 V/m", "V/m", -12, 9};
    case Dimension::magnetic_field: return {"a magnetic field", "1 A/m", "A/m", -12, 9};
    case Dimension::mass: return {"a mass", "0.15 m0", "m0"};
    case Dimension::bytes: return {"an amount of memory", "256 MiB", "B"};
  }
  return {"a plain number", "0.5", ""};
}

std::string advice_for(Dimension dimension) {
  const Style style = style_of(dimension);
  const std::string example =
      style.symbol.empty() ? std::string(style.example) : quote(style.example);
  return "Write " + std::string(style.noun) + " such as " + example + '.';
}

std::string_view prefix_of(int exponent) {
  for (const Prefix& prefix : prefixes) {
    if (prefix.exponent == exponent) return prefix.symbol;
  }
  return {};
}

}  // namespace sheetwave::scene::detail
