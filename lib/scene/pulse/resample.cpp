#include "pulse/resample.hpp"

#include <algorithm>
#include <cmath>

#include "limits.hpp"
#include "sheetwave/scene/quantity.hpp"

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

/// The even clock that passes nearest to the middle of every time's range of rounding, if it passes
/// through them all.
std::optional<EvenSamples> rounded_clock(std::span<const double> times,
                                         std::span<const double> last_digits, double interval) {
  const auto [finest, coarsest] = std::minmax_element(last_digits.begin(), last_digits.end());
  // Any coarser, and a missing row would pass for rounding.
  if (*coarsest > 0.41 * interval) return {};
  struct Offsets {
    double least = -unbounded;
    double most = unbounded;
    [[nodiscard]] double room() const { return most - least; }
  };
  const auto offsets_at = [&](double step) {
    Offsets allowed;
    for (std::size_t row = 0; row < times.size(); ++row) {
      const double offset = times[row] - times.front() - static_cast<double>(row) * step;
      allowed.least = std::max(allowed.least, offset - last_digits[row] / 2);
      allowed.most = std::min(allowed.most, offset + last_digits[row] / 2);
    }
    return allowed;
  };
  // The room is concave in the step.
  const double doubt = 2 * *coarsest / static_cast<double>(times.size() - 1);
  double low = interval - doubt;
  double high = interval + doubt;
  for (int round = 0; round < 50; ++round) {
    const double third = (high - low) / 3;
    if (offsets_at(low + third).room() < offsets_at(high - third).room()) {
      low += third;
    } else {
      high -= third;
    }
  }
  const Offsets allowed = offsets_at(low);
  // The slack is for times that were held in single precision before they were printed.
  if (allowed.room() < -*finest / 2) return {};
  return EvenSamples{times.front() + (allowed.least + allowed.most) / 2, low};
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

Outcome<EvenSamples> resample(std::span<const double> times, std::span<const double> last_digits,
                              std::span<const double> values) {
  const double span = times.back() - times.front();
  EvenSamples pulse{.first_time = times.front(),
                    .interval = span / static_cast<double>(times.size() - 1)};
  if (is_even(times, pulse.interval)) {
    pulse.samples.assign(values.begin(), values.end());
    return {pulse};
  }
  if (auto clock = rounded_clock(times, last_digits, pulse.interval)) {
    clock->samples.assign(values.begin(), values.end());
    return {*clock};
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
