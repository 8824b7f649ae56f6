#include "model/spectrum.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <utility>

#include "base/elementary.hpp"
#include "base/interpolation.hpp"
#include "model/profile.hpp"

namespace sheetwave::detail {
namespace {

using Complex = std::complex<double>;
using std::numbers::pi;

/// Where exp(−x²/2) falls to `level`.
double gaussian_reach(double level) { return std::sqrt(-2 * std::log(level)); }

/// Where x · exp(½ − x²/2) does.
double differentiated_reach(double level) {
  return gaussian_reach(level / (std::exp(0.5) * (gaussian_reach(level) + 1)));
}

Complex envelope_spectrum(const Pulse& pulse, double omega, double switch_off) {
  const double gaussian = std::exp(-omega * omega * pulse.width * pulse.width / 4);
  if (pulse.shape == Shape::gaussian) return std::sqrt(pi) * pulse.width * gaussian;
  const double half_phase = omega * switch_off / 2;
  const double box = half_phase == 0 ? switch_off : switch_off * std::sin(half_phase) / half_phase;
  return gaussian * box * std::polar(1.0, -half_phase);
}

Complex sampled_spectrum(const Pulse& pulse, double omega) {
  const Complex turn = std::polar(1.0, -omega * pulse.sample_interval);
  Complex phase = std::polar(pulse.sample_interval, -omega * pulse.first_sample);
  Complex sum;
  for (const double sample : pulse.samples) {
    sum += sample * phase;
    phase *= turn;
  }
  return sum;
}

/// Calls `visit(value, its eighth difference)` for each sample, as shares of the peak.
template <class Visitor>
void for_each_difference(const Pulse& pulse, Visitor visit) {
  const double peak = peak_of(pulse);
  std::array<double, stencil_size> previous{};
  for (std::size_t index = 0; index < pulse.samples.size() + previous.size(); ++index) {
    const double value = index < pulse.samples.size() && peak > 0 ? pulse.samples[index] / peak : 0;
    double difference = value;
    for (double& earlier : previous) difference -= std::exchange(earlier, difference);
    visit(value, difference);
  }
}

/// The 16th moment of a spectrum lies near its top, and is the energy of the 8th difference.
double sampled_spread(const Pulse& pulse) {
  double energy = 0;
  double difference_energy = 0;
  for_each_difference(pulse, [&](double value, double difference) {
    energy += value * value;
    difference_energy += difference * difference;
  });
  const double chord = energy > 0 ? raised(difference_energy / energy, 1.0 / 16) : 1;
  constexpr double moment_of_unit_spread = 2.09;
  return 2 * arcsine(std::min(chord / 2, 1.0)) / (moment_of_unit_spread * pulse.sample_interval);
}

}  // namespace

double onset(const Pulse& pulse, const Run& run, double level) noexcept {
  constexpr int half_stencil = stencil_size / 2;
  switch (pulse.shape) {
    case Shape::differentiated_gaussian: return -differentiated_reach(level) * pulse.width;
    case Shape::gaussian:
    case Shape::continuous: return -gaussian_reach(level) * pulse.width / std::numbers::sqrt2;
    case Shape::streamed: return run.start - half_stencil * run.sample_interval;
    case Shape::sampled: break;
  }
  const double threshold = level * peak_of(pulse);
  const auto first = std::find_if(pulse.samples.begin(), pulse.samples.end(),
                                  [&](double sample) { return std::abs(sample) > threshold; });
  const auto quiet = static_cast<double>(first - pulse.samples.begin());
  return pulse.first_sample + (quiet - half_stencil) * pulse.sample_interval;
}

double bend_of(const Pulse& pulse, double step) noexcept {
  if (pulse.shape != Shape::sampled) return 0;
  constexpr double bend_per_difference = 1.0 / 280;
  double largest = 0;
  for_each_difference(
      pulse, [&](double, double difference) { largest = std::max(largest, std::abs(difference)); });
  return bend_per_difference * largest * std::min(step / pulse.sample_interval, 1.0);
}

double bend_of(const Problem& problem, double step) noexcept {
  double sharpest = 0;
  for_each_profile(problem, [&](const Profile& profile) {
    sharpest = std::max(sharpest, sharpest_bend(profile.t, profile, step));
  });
  return sharpest;
}

Pulse bulk_of(const Pulse& pulse) noexcept {
  if (pulse.shape != Shape::sampled) return pulse;
  double energy = 0;
  double slope_energy = 0;
  double last = 0;
  for_each_difference(pulse, [&](double value, double) {
    energy += value * value;
    slope_energy += (value - last) * (value - last);
    last = value;
  });
  return {.shape = Shape::gaussian,
          .width = pulse.sample_interval * (energy > 0 ? std::sqrt(energy / slope_energy) : 1)};
}

double peak_of(const Pulse& pulse) noexcept {
  if (pulse.shape != Shape::sampled) return 1;
  double peak = 0;
  for (const double sample : pulse.samples) peak = std::max(peak, std::abs(sample));
  return peak;
}

Complex spectrum(const Pulse& pulse, double omega, double switch_off) noexcept {
  if (pulse.shape == Shape::streamed) return 0;
  if (pulse.shape == Shape::sampled) return sampled_spectrum(pulse, omega);
  if (pulse.shape == Shape::differentiated_gaussian) {
    const double x = omega * pulse.width;
    return {0, x * pulse.width * std::sqrt(2 * pi) * std::exp((1 - x * x) / 2)};
  }
  const double carrier = 2 * pi * pulse.carrier;
  return (envelope_spectrum(pulse, omega - carrier, switch_off) +
          envelope_spectrum(pulse, omega + carrier, switch_off)) /
         2.0;
}

double Band::weight(double omega) const noexcept {
  const double x = (omega - carrier) / spread;
  return (has_mean ? 1 : x) * std::exp(-x * x / 2);
}

double Band::bottom(double level) const noexcept {
  return std::max(carrier - spread * gaussian_reach(level), 0.0);
}

double Band::top(double level) const noexcept {
  return carrier + spread * (has_mean ? gaussian_reach(level) : differentiated_reach(level));
}

Band band_of(const Pulse& pulse, const Run& run) noexcept {
  switch (pulse.shape) {
    case Shape::differentiated_gaussian: return {.spread = 1 / pulse.width, .has_mean = false};
    case Shape::sampled: return {.spread = sampled_spread(pulse), .has_mean = false};
    case Shape::gaussian:
    case Shape::continuous:
      return {.carrier = 2 * pi * pulse.carrier, .spread = std::numbers::sqrt2 / pulse.width};
    case Shape::streamed: break;
  }
  // The envelope still has a fifth of its peak at the bandwidth.
  const double bandwidth = pulse.bandwidth > 0 ? pulse.bandwidth : 1 / (8 * run.sample_interval);
  return {.spread = 2 * pi * bandwidth / 2.5, .has_mean = false};
}

}  // namespace sheetwave::detail
