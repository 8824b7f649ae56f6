#include "pulse/content.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>
#include <vector>

namespace sheetwave::scene::detail {
namespace {

constexpr double pi = std::numbers::pi;

double energy_of(const std::vector<double>& samples) {
  return std::inner_product(samples.begin(), samples.end(), samples.begin(), 0.0);
}

/// The share that passes a Butterworth high-pass filter; `cutoff` is in cycles per sample.
double high_pass_share(std::vector<double> samples, double cutoff) {
  constexpr int sections = 12;
  const double total = energy_of(samples);
  if (cutoff >= 0.5 || total == 0) return 0;
  // The filter delays what it passes, so let it ring out.
  const double ringing = std::min(20 / cutoff, 8 * static_cast<double>(samples.size()));
  samples.resize(samples.size() + static_cast<std::size_t>(ringing));
  const double warped = std::tan(pi * cutoff);
  for (int section = 0; section < sections; ++section) {
    const double damping = 2 * std::cos(pi * (2 * section + 1) / (4 * sections)) + warped;
    double band_state = 0;
    double low_state = 0;
    for (double& sample : samples) {
      sample = (sample - damping * band_state - low_state) / (1 + warped * damping);
      const double band = warped * sample + band_state;
      band_state = band + warped * sample;
      low_state += 2 * warped * band;
    }
  }
  return energy_of(samples) / total;
}

Interval main_samples(const Source& source) {
  const double total = energy_of(source.samples);
  Interval interval{source.pulse.first_sample, source.pulse.first_sample};
  double time = source.pulse.first_sample;
  double before = 0;
  for (const double sample : source.samples) {
    if (before <= 0.01 * total) interval.first = time;
    if (before <= 0.99 * total) interval.last = time;
    before += sample * sample;
    time += source.pulse.sample_interval;
  }
  return interval;
}

}  // namespace

double share_above(const Source& source, double frequency) {
  const Pulse& pulse = source.pulse;
  const double edge = 2 * pi * frequency * pulse.width;
  const double carrier = 2 * pi * pulse.carrier * pulse.width;
  switch (pulse.shape) {
    case Shape::differentiated_gaussian:
      return std::erfc(edge) + 2 * std::numbers::inv_sqrtpi * edge * std::exp(-edge * edge);
    case Shape::gaussian:
      return (std::erfc((edge - carrier) / std::numbers::sqrt2) +
              std::erfc((edge + carrier) / std::numbers::sqrt2)) /
             2;
    case Shape::continuous: return pulse.carrier >= frequency ? 1 : 0;
    case Shape::sampled: return high_pass_share(source.samples, frequency * pulse.sample_interval);
    case Shape::streamed: break;
  }
  return 0;
}

Interval main_interval(const Source& source) {
  const Pulse& pulse = source.pulse;
  const double half = pulse.width * (pulse.shape == Shape::differentiated_gaussian ? 2.2 : 1.2);
  Interval interval = pulse.shape == Shape::sampled ? main_samples(source) : Interval{-half, half};
  if (pulse.shape == Shape::continuous) interval.last = unbounded;
  return {interval.first + source.delay, interval.last + source.delay};
}

}  // namespace sheetwave::scene::detail
