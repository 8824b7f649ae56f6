#include <algorithm>
#include <cmath>

#include "limits.hpp"
#include "pulse/pulse_file.hpp"

namespace sheetwave::scene::detail {
namespace {

bool is_even(std::span<const double> times, double interval) {
  constexpr double printing_error = 1e-4;
  for (std::size_t index = 0; index < times.size(); ++index) {
    const double even = times.front() + static_cast<double>(index) * interval;
    if (std::abs(times[index] - even) > printing_error * interval) return false;
  }
  return true;
}

/// The least mean spacing of a few samples in a row, so that one close pair does not set it.
double densest_spacing(std::span<const double> times) {
  const std::size_t run = std::min<std::size_t>(4, times.size() - 1);
  double least = times.back() - times.front();
  for (std::size_t first = 0; first + run < times.size(); ++first) {
    least = std::min(least, times[first + run] - times[first]);
  }
  return least / static_cast<double>(run);
}

/// Lagrange's polynomial through the eight samples around the interval that ends at `after`. Beside
/// a gap or a close pair it would swing and amplify noise, so there it goes through fewer.
double interpolate(std::span<const double> times, std::span<const double> values, std::size_t after,
                   double time) {
  constexpr double most_amplification = 10;
  for (std::size_t reach = 4;; --reach) {
    const std::size_t count = std::min(2 * reach, times.size());
    const std::size_t first = std::min(after - std::min(after, reach), times.size() - count);
    double sum = 0;
    double amplification = 0;
    for (std::size_t node = first; node < first + count; ++node) {
      double weight = 1;
      for (std::size_t other = first; other < first + count; ++other) {
        if (other != node) weight *= (time - times[other]) / (times[node] - times[other]);
      }
      sum += weight * values[node];
      amplification += std::abs(weight);
    }
    if (amplification <= most_amplification || reach == 1) return sum;
  }
}

}  // namespace

Outcome<SampledPulse> resample(std::span<const double> times, std::span<const double> values) {
  const double span = times.back() - times.front();
  SampledPulse pulse{.first_time = times.front(),
                     .interval = span / static_cast<double>(times.size() - 1)};
  if (is_even(times, pulse.interval)) {
    pulse.samples.assign(values.begin(), values.end());
    return {pulse};
  }
  // The slack keeps an even file that lacks some rows on its own grid.
  const double intervals = std::ceil(span / densest_spacing(times) - 1e-3);
  if (!(intervals < max_numbers)) {
    return {.error =
                Diagnostic{.message = "At the spacing of its closest times the pulse needs " +
                                      format_quantity(intervals + 1, Dimension::number, 3) +
                                      " samples, and the limit is " + std::to_string(max_numbers) +
                                      ". Look for a mistyped time, or cut the tails."}};
  }
  pulse.interval = span / intervals;
  pulse.samples.resize(static_cast<std::size_t>(intervals) + 1);
  std::size_t after = 1;
  for (std::size_t index = 0; index < pulse.samples.size(); ++index) {
    const double time = times.front() + static_cast<double>(index) * pulse.interval;
    while (after + 1 < times.size() && times[after] < time) ++after;
    pulse.samples[index] = interpolate(times, values, after, time);
  }
  return {pulse};
}

}  // namespace sheetwave::scene::detail
