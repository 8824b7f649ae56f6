#include "ui/numbers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <numbers>

namespace sheetwave::ui {
namespace {

/// How many decimals it takes to show a step of this size.
int decimals_for(double step) {
  return static_cast<int>(std::clamp(-std::floor(std::log10(step) + 1e-9), 0.0, 9.0));
}

}  // namespace

std::string fixed(double value, int decimals) {
  std::array<char, 48> digits{};
  std::snprintf(digits.data(), digits.size(), "%.*f", decimals, std::abs(value));
  const std::string size = digits.data();
  return value < 0 && size.find_first_not_of("0.") != std::string::npos ? "−" + size : size;
}

std::string in_degrees(double angle, int decimals) {
  return fixed(angle * 180 / std::numbers::pi, decimals) + "°";
}

Prefix prefix_for(double size) {
  constexpr std::array symbols{"y", "z", "a", "f", "p", "n", "µ", "m", "",
                               "k", "M", "G", "T", "P", "E", "Z", "Y"};
  if (!std::isnormal(size)) return {};
  const double power = std::floor(std::log10(std::abs(size)) / 3 + 1e-9);
  const double factor = std::pow(1000, power);
  if (std::abs(power) > 8) return {factor, "e" + fixed(3 * power, 0) + " "};
  return {factor, symbols[static_cast<std::size_t>(power + 8)]};
}

std::string with_prefix(double value, std::string_view unit) {
  const Prefix prefix = prefix_for(value);
  const double shown = value / prefix.factor;
  return fixed(shown, value == 0 ? 0 : decimals_for(std::abs(shown) / 100)) + " " + prefix.symbol +
         std::string(unit);
}

double round_up_nicely(double value) {
  const double decade = std::pow(10, std::floor(std::log10(value)));
  for (const double step : {1, 2, 5}) {
    if (step * decade >= value * (1 - 1e-9)) return step * decade;
  }
  return 10 * decade;
}

Prefix Ruler::prefix() const {
  // Up to 1500 of a unit reads better than up to 1.5 of the next.
  const double most = std::max({std::abs(low), std::abs(high), size});
  return prefixed ? prefix_for(most >= 1 && most < 2 ? most : most / 2) : Prefix{};
}

std::vector<Ruler::Tick> Ruler::ticks(double most) const {
  std::vector<Tick> ticks;
  double step = round_up_nicely((high - low) / std::max(most, 2.0));
  // One number alone would give no scale.
  if (std::floor(high / step + 1e-6) <= std::ceil(low / step - 1e-6))
    step = round_up_nicely(0.4 * step);
  if (!std::isnormal(step) || step < 1e-9 * std::abs(low)) return ticks;
  const double factor = prefix().factor;
  const double first = std::ceil(low / step - 1e-6);
  for (int i = 0; (first + i) * step <= high + 1e-6 * step; ++i) {
    const double at = (first + i) * step;
    ticks.push_back({at, at == 0 ? "0" : fixed(at / factor, decimals_for(step / factor))});
  }
  return ticks;
}

std::string Ruler::shown_unit() const { return prefix().symbol + unit; }

std::string Ruler::reading(double value) const {
  const double factor = prefix().factor;
  return fixed(value / factor, decimals_for((high - low) / factor / 200)) + " " + shown_unit();
}

float Ruler::share(double value) const {
  // Bounded, so that a runaway value cannot overflow a pixel's coordinate.
  const double share = (value - low) / (high - low);
  return std::isnan(share) ? 0 : static_cast<float>(std::clamp(share, -20.0, 20.0));
}

}  // namespace sheetwave::ui
