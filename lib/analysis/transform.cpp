#include "transform.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace sheetwave::analysis {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

}  // namespace

Transform::Transform(std::span<const double> times, const Window& window,
                     std::span<const double> frequencies)
    : frequencies_(frequencies.begin(), frequencies.end()) {
  const double interval =
      times.size() > 1 ? (times.back() - times.front()) / static_cast<double>(times.size() - 1) : 0;
  for (const double time : times) weights_.push_back(window(time) * window.gain());
  while (!weights_.empty() && weights_.back() == 0) weights_.pop_back();
  const double last = weights_.empty() ? 0 : times[weights_.size() - 1];
  for (const double frequency : frequencies) {
    steps_.push_back(std::polar(1.0, -two_pi * frequency * interval));
    bends_.push_back(std::pow(2 * std::sin(two_pi * frequency * interval / 2), 2));
    factors_.push_back(std::polar(interval, -two_pi * frequency * last));
  }
}

// Goertzel's recurrence in Reinsch's form, which keeps its digits at low frequencies. All
// frequencies lie side by side, so that the compiler can vectorise it.
std::vector<Complex> Transform::operator()(std::span<const double> samples) const {
  constexpr std::size_t at_once = 4;
  const std::size_t count = factors_.size();
  std::vector<double> levels(count);
  std::vector<double> slopes(count);
  std::array<double, at_once> values{};
  bool begun = false;
  for (std::size_t sample = 0; sample < weights_.size(); ++sample) {
    const std::size_t left = (weights_.size() - 1 - sample) % at_once;
    values[left] = weights_[sample] * samples[sample];
    begun = begun || values[left] != 0;
    if (!begun || left > 0) continue;
    for (std::size_t bin = 0; bin < count; ++bin) {
      double level = levels[bin];
      double slope = slopes[bin];
      for (std::size_t index = at_once; index-- > 0;)
        level += slope += values[index] - bends_[bin] * level;
      levels[bin] = level;
      slopes[bin] = slope;
    }
  }
  std::vector<Complex> sums(count);
  for (std::size_t bin = 0; bin < count; ++bin) {
    const Complex change(bends_[bin] / 2, -steps_[bin].imag());
    sums[bin] = (change * levels[bin] + steps_[bin] * slopes[bin]) * factors_[bin];
  }
  return sums;
}

std::vector<Complex> Transform::operator()(std::span<const Fields> probe,
                                           Component component) const {
  std::vector<double> samples;
  samples.reserve(probe.size());
  for (const Fields& fields : probe) samples.push_back(fields[component] * to_volts(component));
  return (*this)(samples);
}

std::vector<double> frequency_grid(reference::Interval band, double duration) {
  const double width = band.high - band.low;
  if (!(width > 0)) return {};
  const double wanted = width / std::clamp(2 * width * duration, 250.0, 2000.0);
  const double decade = std::pow(10.0, std::floor(std::log10(wanted)));
  double step = decade;
  for (const double factor : {2.0, 5.0}) {
    if (factor * decade <= wanted) step = factor * decade;
  }
  const double first = std::max(std::ceil(band.low / step), 1.0);
  std::vector<double> grid(
      static_cast<std::size_t>(std::max(std::floor(band.high / step) - first + 1, 0.0)));
  for (std::size_t bin = 0; bin < grid.size(); ++bin)
    grid[bin] = (first + static_cast<double>(bin)) * step;
  return grid;
}

std::vector<double> lit_frequencies(const Problem& problem) {
  reference::Interval band{unbounded, 0};
  for (const Source& source : problem.sources) {
    const reference::Interval own = reference::band(source.pulse, lit_level);
    band = {std::min(band.low, own.low), std::max(band.high, own.high)};
  }
  const std::vector<double> grid = frequency_grid(band, problem.run.end - problem.run.start);
  std::vector<bool> lit(grid.size());
  for (const Source& source : problem.sources) {
    std::vector<Complex> spectrum;
    spectrum.reserve(grid.size());
    for (const double frequency : grid)
      spectrum.push_back(reference::spectrum(source.pulse, frequency));
    const double threshold = lit_level * peak(spectrum);
    for (std::size_t bin = 0; bin < grid.size(); ++bin) {
      if (std::abs(spectrum[bin]) > threshold) lit[bin] = true;
    }
  }
  std::vector<double> frequencies;
  for (std::size_t bin = 0; bin < grid.size(); ++bin) {
    if (lit[bin]) frequencies.push_back(grid[bin]);
  }
  return frequencies;
}

std::vector<double> response_frequencies(const Problem& problem) {
  if (has_continuous_wave(problem)) return {problem.sources[0].pulse.carrier};
  return lit_frequencies(problem);
}

double peak(std::span<const Complex> values) {
  double largest = 0;
  for (const Complex value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

}  // namespace sheetwave::analysis
