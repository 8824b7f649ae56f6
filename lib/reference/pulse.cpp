#include "sheetwave/reference/pulse.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <unsupported/Eigen/FFT>
#include <vector>

#include "sheetwave/constants.hpp"
#include "sheetwave/reference/quadrature.hpp"

namespace sheetwave::reference {
namespace {

using Complex = std::complex<double>;
using std::numbers::pi;

/// How many intervals a sample's share of the interpolant reaches to each side.
constexpr int reach = 4;

/// The transform of the interpolant through a lone unit sample, with time counted in samples.
Complex interpolant_transform(Complex s) {
  // [node][interval]
  static const auto values = [] {
    static constexpr std::array unit{1.0};
    const Pulse lone{.shape = Shape::sampled, .samples = unit, .sample_interval = 1};
    std::array<std::array<double, std::size_t{2} * reach>, gauss_order> table{};
    for (std::size_t node = 0; node < gauss_order; ++node) {
      for (int interval = -reach; interval < reach; ++interval)
        table[node][interval + reach] = value_at(lone, interval + gauss_rule()[node].position);
    }
    return table;
  }();
  const Complex step = std::exp(-s);
  Complex sum = 0;
  for (std::size_t index = 0; index < gauss_order; ++index) {
    const GaussNode& node = gauss_rule()[index];
    Complex phasor = node.weight * std::exp(s * (reach - node.position));
    for (const double value : values[index]) {
      sum += value * phasor;
      phasor *= step;
    }
  }
  return sum;
}

Complex sampled_transform(const Pulse& pulse, Complex s) {
  // Horner's rule over blocks. Within one, the sums are real and do not wait for each other.
  constexpr Eigen::Index block = 64;
  const Complex step = std::exp(-s * pulse.sample_interval);
  Eigen::Matrix<double, block, 2> powers;
  Complex power = 1;
  for (Eigen::Index index = 0; index < block; ++index, power *= step)
    powers.row(index) << power.real(), power.imag();
  Complex sum = 0;
  std::size_t index = pulse.samples.size();
  while (index % block != 0) sum = sum * step + pulse.samples[--index];
  for (; index > 0; index -= block) {
    const Eigen::Map<const Eigen::Vector<double, block>> samples(&pulse.samples[index - block]);
    sum = sum * power + Complex(samples.dot(powers.col(0)), samples.dot(powers.col(1)));
  }
  return sum * pulse.sample_interval * std::exp(-s * pulse.first_sample) *
         interpolant_transform(s * pulse.sample_interval);
}

/// Looks up to the sample rate, since the interpolant of a rough trace reaches past half of it.
Interval sampled_band(const Pulse& pulse, double level) {
  std::size_t size = 256;
  while (size < 2 * pulse.samples.size()) size *= 2;
  std::vector<double> padded(pulse.samples.begin(), pulse.samples.end());
  padded.resize(size);
  std::vector<Complex> bins;
  Eigen::FFT<double>().fwd(bins, padded);

  double peak = 0;
  for (const Complex bin : bins) peak = std::max(peak, std::abs(bin));
  const auto lit = [&](std::size_t bin) {
    const Complex s(0, 2 * pi * static_cast<double>(bin) / static_cast<double>(size));
    return std::abs(bins[bin]) > level * peak &&
           std::abs(bins[bin] * interpolant_transform(s)) > level * peak;
  };
  std::size_t high = size;
  while (high > 1 && !lit(high - 1)) --high;
  std::size_t low = 0;
  while (low + 1 < high && !lit(low)) ++low;
  const double resolution = 1 / (static_cast<double>(size) * pulse.sample_interval);
  return {static_cast<double>(low) * resolution, static_cast<double>(high) * resolution};
}

Interval sampled_duration(const Pulse& pulse, double level) {
  double peak = 0;
  for (const double sample : pulse.samples) peak = std::max(peak, std::abs(sample));
  const auto lit = [&](double sample) { return std::abs(sample) >= level * peak; };
  const auto first = std::find_if(pulse.samples.begin(), pulse.samples.end(), lit);
  const auto last = std::find_if(pulse.samples.rbegin(), pulse.samples.rend(), lit).base() - 1;
  const auto time = [&](auto sample, int margin) {
    const auto index = static_cast<double>(sample - pulse.samples.begin() + margin);
    return pulse.first_sample + index * pulse.sample_interval;
  };
  return {time(first, -reach), time(last, reach)};
}

/// The roots of u·exp((1 − u²)/2) = level: the differentiated Gaussian's form in time and
/// frequency.
Interval lobe(double level) {
  Interval roots{0, 10};
  for (int iteration = 0; iteration < 40; ++iteration) {
    roots.low = level * std::exp((roots.low * roots.low - 1) / 2);
    roots.high = std::sqrt(1 + 2 * std::log(roots.high / level));
  }
  return roots;
}

bool is_unknown(const Pulse& pulse) {
  return pulse.shape == Shape::streamed || (pulse.shape == Shape::sampled && pulse.samples.empty());
}

}  // namespace

Complex laplace_transform(const Pulse& pulse, Complex s) {
  if (is_unknown(pulse)) return 0;
  if (pulse.shape == Shape::sampled) return sampled_transform(pulse, s);
  const Complex scaled = s * pulse.width;
  if (pulse.shape == Shape::differentiated_gaussian) {
    return pulse.width * std::sqrt(2 * pi) * scaled * std::exp((1.0 + scaled * scaled) / 2.0);
  }
  const auto envelope = [&](Complex shifted) {
    const Complex bell = pulse.width * std::exp(shifted * shifted / 4.0);
    return pulse.shape == Shape::gaussian ? std::sqrt(pi) * bell : bell / shifted;
  };
  const Complex carrier(0, 2 * pi * pulse.carrier * pulse.width);
  return (envelope(scaled - carrier) + envelope(scaled + carrier)) / 2.0;
}

Complex spectrum(const Pulse& pulse, double frequency) {
  Pulse finite = pulse;
  if (pulse.shape == Shape::continuous) finite.shape = Shape::gaussian;
  return laplace_transform(finite, {0, 2 * pi * frequency});
}

Interval band(const Pulse& pulse, double level) {
  if (is_unknown(pulse)) return {};
  if (pulse.shape == Shape::sampled) return sampled_band(pulse, level);
  const double unit = 1 / (2 * pi * pulse.width);
  if (pulse.shape == Shape::differentiated_gaussian) {
    const Interval roots = lobe(level);
    return {roots.low * unit, roots.high * unit};
  }
  const double half = 2 * std::sqrt(-std::log(level)) * unit;
  const double carrier = std::abs(pulse.carrier);
  return {std::max(carrier - half, 0.0), carrier + half};
}

Interval duration(const Pulse& pulse, double level) {
  if (is_unknown(pulse)) return {};
  if (pulse.shape == Shape::sampled) return sampled_duration(pulse, level);
  const bool differentiated = pulse.shape == Shape::differentiated_gaussian;
  const double half =
      pulse.width * (differentiated ? lobe(level).high : std::sqrt(-std::log(level)));
  return {-half, pulse.shape == Shape::continuous ? unbounded : half};
}

}  // namespace sheetwave::reference
