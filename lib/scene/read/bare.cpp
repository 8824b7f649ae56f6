#include "read/bare.hpp"

#include <algorithm>
#include <cmath>
#include <initializer_list>
#include <numbers>

#include "sheetwave/constants.hpp"
#include "text/text.hpp"

namespace sheetwave::scene::detail {
namespace {

/// The unit in which `size` comes nearest to `usual`, which is in SI.
std::string_view nearest_unit(double size, double usual, Dimension dimension,
                              std::initializer_list<std::string_view> units) {
  const auto distance = [&](std::string_view unit) {
    const double factor = parse_quantity("1 " + std::string(unit), dimension).value;
    return std::abs(std::log(size * factor / usual));
  };
  return *std::min_element(units.begin(), units.end(),
                           [&](auto a, auto b) { return distance(a) < distance(b); });
}

std::string_view likely_time_unit(double size, std::string_view key, double duration) {
  constexpr auto time = Dimension::time;
  if (key == "scattering_time")
    return size > 1e-6 ? nearest_unit(size, 2e-13, time, {"fs", "ps"}) : "";
  if (size < 0.01 || size < duration) return {};
  return nearest_unit(size, duration > 0 ? duration / 10 : 1e-13, time, {"fs", "ps", "ns"});
}

std::string_view likely_rate_unit(double size, std::string_view key, double duration) {
  // The parts of a pole and of its residue may be as small as they like.
  if (key != "damping" || size > 1e5 || size * duration > 1e-4) return {};
  return nearest_unit(size, duration > 0 ? 10 / duration : 1e12, Dimension::rate,
                      {"1/fs", "1/ps", "1/ns"});
}

std::string_view likely_length_unit(double size, double duration) {
  const double reach = speed_of_light * duration;
  if (duration <= 0 || size < 3 * reach) return {};
  return nearest_unit(size, reach / 30, Dimension::length, {"nm", "um", "mm"});
}

std::string_view likely_speed_unit(double size, std::string_view key) {
  if (size < 100) return "Mm/s";
  return key == "fermi_velocity" && size > 2e7 ? "cm/s" : "";
}

/// Empty if the size is plausible in SI.
std::string_view likely_unit(double size, Dimension dimension, std::string_view key,
                             double duration) {
  switch (dimension) {
    case Dimension::time: return likely_time_unit(size, key, duration);
    case Dimension::rate: return likely_rate_unit(size, key, duration);
    case Dimension::length: return likely_length_unit(size, duration);
    case Dimension::speed: return likely_speed_unit(size, key);
    case Dimension::mobility: return size >= 100 ? "cm^2/Vs" : "";
    case Dimension::carrier_density: return size <= 2e14 ? "cm^-2" : "";
    case Dimension::flux_density: return size >= 100 ? "mT" : "";
    case Dimension::angle: return key == "phase" && size > 2 * std::numbers::pi + 0.01 ? "deg" : "";
    default: return {};
  }
}

}  // namespace

std::string doubt_of_bare(double value, Dimension dimension, std::string_view key,
                          double duration) {
  if (value == 0) return {};
  const std::string_view unit = likely_unit(std::abs(value), dimension, key, duration);
  if (unit.empty()) return {};
  const std::string number = format_quantity(value, Dimension::number) + ' ';
  std::string meant = quote(number + std::string(unit));
  if (dimension == Dimension::rate) meant += " or " + quote(number + "meV");
  return "A bare number is in SI, so this is " + format_quantity(value, dimension, 4) +
         ". Did you mean " + meant + "? Write the unit in any case.";
}

}  // namespace sheetwave::scene::detail
