#include "axis.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "sheetwave/constants.hpp"
#include "text.hpp"

namespace sheetwave::output {
namespace {

Axis range_of(std::span<const Column* const> columns) {
  Axis axis{unbounded, -unbounded};
  for (const Column* column : columns) {
    for (const double value : column->values) {
      if (!(std::abs(value) < 1e300)) continue;
      axis.low = std::min(axis.low, value);
      axis.high = std::max(axis.high, value);
    }
    axis.unit = column->unit;
  }
  if (axis.low > axis.high) axis.low = axis.high = 0;
  // A flat line is not to be magnified until its rounding errors fill the panel.
  const double size = std::max(std::abs(axis.low), std::abs(axis.high));
  if (axis.high - axis.low <= 1e-6 * size || size < 1e-280) {
    const double margin = size < 1e-280 ? 1 : size / 10;
    axis.low -= margin;
    axis.high += margin;
  }
  return axis;
}

double round_step(const Axis& axis, double intervals) {
  const double least = (axis.high - axis.low) / intervals;
  if (axis.unit == "deg" && least > 20) return least > 45 ? 90 : 45;
  const double decade = std::pow(10.0, std::floor(std::log10(least)));
  for (const double factor : {1.0, 2.0, 5.0}) {
    if (factor * decade >= least) return factor * decade;
  }
  return 10 * decade;
}

/// Gives the unit an SI prefix, and returns the factor that it stands for.
double choose_prefix(Axis& axis) {
  constexpr std::array prefixes{"y", "z", "a", "f", "p", "n", "µ", "m",
                                "",  "k", "M", "G", "T", "P", "E"};
  constexpr double unprefixed = 8;
  if (axis.unit == "deg") axis.unit = "°";
  if (axis.unit.ends_with("^2")) axis.unit.replace(axis.unit.size() - 2, 2, "²");
  if (axis.unit.empty() || axis.unit == "°" || axis.unit == "dB") return 1;
  const double size = std::max(std::abs(axis.low), std::abs(axis.high));
  const double thousands = std::clamp(std::floor(std::log10(size / 1.5) / 3), -unprefixed,
                                      static_cast<double>(prefixes.size()) - 1 - unprefixed);
  axis.unit.insert(0, prefixes[static_cast<std::size_t>(thousands + unprefixed)]);
  return std::pow(1000.0, thousands);
}

void add_ticks(Axis& axis, double step) {
  const double factor = choose_prefix(axis);
  const double first = std::ceil(axis.low / step - 1e-6);
  const auto count = static_cast<int>(std::floor(axis.high / step + 1e-6) - first) + 1;
  for (int tick = 0; tick < count; ++tick) {
    const double value = (first + tick) * step;
    std::string label = rounded(value / factor, 9);
    if (label[0] == '-') label.replace(0, 1, "−");
    axis.ticks.push_back({value, label});
  }
}

}  // namespace

double Axis::share(double value) const {
  return std::clamp((value - low) / (high - low), 0.0, 1.0);
}

Axis abscissa(const Column& column) {
  Axis axis = range_of(std::array{&column});
  add_ticks(axis, round_step(axis, 11));
  return axis;
}

Axis ordinate(std::span<const Column* const> columns) {
  constexpr double decibels_shown = 100;
  Axis axis = range_of(columns);
  if (axis.unit == "dB") axis.low = std::max(axis.low, axis.high - decibels_shown);
  if (axis.unit == "deg" && axis.high - axis.low < 0.01) {
    axis.low -= 1;
    axis.high += 1;
  }
  const double step = round_step(axis, 7);
  axis.low = step * std::floor(axis.low / step + 1e-3);
  axis.high = step * std::ceil(axis.high / step - 1e-3);
  add_ticks(axis, step);
  return axis;
}

}  // namespace sheetwave::output
