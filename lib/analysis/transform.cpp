#include "transform.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "timing.hpp"

namespace sheetwave::analysis {
namespace {

constexpr double two_pi = 2 * std::numbers::pi;

/// Σ weight(t) · sample · exp(−iωt) by Horner's rule, with all frequencies side by side so that the
/// compiler can vectorise it.
template <class Weight>
std::vector<Complex> weighted_sum(std::span<const double> times, std::span<const double> samples,
                                  std::span<const double> frequencies, Weight weight) {
  const std::size_t count = frequencies.size();
  const double interval = (times.back() - times.front()) / static_cast<double>(times.size() - 1);
  std::vector<double> real(count);
  std::vector<double> imag(count);
  std::vector<double> cosine(count);
  std::vector<double> sine(count);
  for (std::size_t bin = 0; bin < count; ++bin) {
    cosine[bin] = std::cos(two_pi * frequencies[bin] * interval);
    sine[bin] = std::sin(two_pi * frequencies[bin] * interval);
  }
  bool begun = false;
  for (std::size_t sample = 0; sample < times.size(); ++sample) {
    const double value = weight(times[sample]) * samples[sample];
    begun = begun || value != 0;
    if (!begun) continue;
    for (std::size_t bin = 0; bin < count; ++bin) {
      const double turned = real[bin] * cosine[bin] - imag[bin] * sine[bin];
      imag[bin] = real[bin] * sine[bin] + imag[bin] * cosine[bin];
      real[bin] = turned + value;
    }
  }
  std::vector<Complex> sums(count);
  for (std::size_t bin = 0; bin < count; ++bin) {
    sums[bin] = Complex(real[bin], imag[bin]) *
                std::polar(interval, -two_pi * frequencies[bin] * times.back());
  }
  return sums;
}

/// A weight under which a steady tone gives its own amplitude.
auto tone_window(reference::Interval times) {
  constexpr double mean_of_bell = 0.355768;
  return [times, length = times.high - times.low](double time) {
    return 2 * bell((time - times.low) / length) / (mean_of_bell * length);
  };
}

/// A tone has settled if it is the same early and late in the steady times.
double drift(const Problem& problem, std::span<const double> times, std::span<const double> samples,
             reference::Interval steady) {
  const double quarter = (steady.high - steady.low) / 4;
  double largest = 0;
  for (const Source& source : problem.sources) {
    const std::span carrier(&source.pulse.carrier, 1);
    const auto early =
        weighted_sum(times, samples, carrier, tone_window({steady.low, steady.high - quarter}));
    const auto late =
        weighted_sum(times, samples, carrier, tone_window({steady.low + quarter, steady.high}));
    largest = std::max(largest, std::abs(late[0] - early[0]));
  }
  return largest;
}

}  // namespace

Transform transform(const Problem& problem, const study::Waveforms& waveforms, std::size_t probe,
                    Component component, std::span<const double> frequencies) {
  const std::vector<double>& times = waveforms.times;
  if (times.size() < 2) {
    return {std::vector<Complex>(frequencies.size()), std::vector<double>(frequencies.size())};
  }
  std::vector<double> samples;
  samples.reserve(times.size());
  for (const Fields& fields : waveforms.probes[probe])
    samples.push_back(fields[component] * to_volts(component));

  const reference::Interval run{times.front(), times.back()};
  if (has_continuous_wave(problem)) {
    const reference::Interval steady = steady_times(problem, run);
    return {weighted_sum(times, samples, frequencies, tone_window(steady)),
            std::vector<double>(frequencies.size(), drift(problem, times, samples, steady))};
  }
  Transform result{weighted_sum(times, samples, frequencies, [](double) { return 1.0; })};
  const reference::Interval fade{run.high - last_part * (run.high - run.low), run.high};
  const auto ending = [&](double time) { return 1 - fade_out(fade, time); };
  for (const Complex share : weighted_sum(times, samples, frequencies, ending)) {
    result.doubts.push_back(std::abs(share));
  }
  return result;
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

double peak(std::span<const Complex> values) {
  double largest = 0;
  for (const Complex value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

}  // namespace sheetwave::analysis
