// Frequencies here are in cycles per sample, and times in samples.
#include "pulse/band.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>
#include <numeric>
#include <unsupported/Eigen/FFT>
#include <utility>

#include "limits.hpp"

namespace sheetwave::scene::detail {
namespace {

using Values = std::span<const double>;

constexpr double pi = std::numbers::pi;

double peak_of(Values values) {
  double peak = 0;
  for (const double value : values) peak = std::max(peak, std::abs(value));
  return peak;
}

double rms_of(Values values) {
  return std::sqrt(std::inner_product(values.begin(), values.end(), values.begin(), 0.0) /
                   static_cast<double>(values.size()));
}

/// Fades in over a tenth of the record, or up to the pulse: a jump would hide the band's edge.
template <class Iterator>
void fade_in(const Iterator& first, const Iterator& last) {
  const auto quiet =
      std::find_if(first, last, [](double value) { return std::abs(value) > 0.2; }) - first;
  const auto length = std::min(quiet, (last - first) / 10);
  for (std::ptrdiff_t index = 0; index < length; ++index) {
    first[index] *=
        std::erfc(3.5 - 7 * static_cast<double>(index) / static_cast<double>(length)) / 2;
  }
}

/// The mean power between the frequency of the block before and `top`.
struct SpectralBlock {
  double top = 0;
  double power = 0;
};

/// In blocks a twentieth of their frequency wide, but with enough bins to steady the noise.
std::vector<SpectralBlock> power_spectrum(Values samples, double peak) {
  constexpr std::size_t fewest_bins = 8;
  std::vector<double> padded;
  padded.reserve(samples.size());
  for (const double sample : samples) padded.push_back(sample / peak);
  fade_in(padded.begin(), padded.end());
  fade_in(padded.rbegin(), padded.rend());
  std::size_t size = 256;
  while (size < padded.size()) size *= 2;
  padded.resize(size);
  std::vector<std::complex<double>> bins;
  Eigen::FFT<double> fft;
  fft.SetFlag(Eigen::FFT<double>::HalfSpectrum);
  fft.fwd(bins, padded);
  std::vector<SpectralBlock> blocks;
  for (std::size_t first = 0; first + fewest_bins <= bins.size();) {
    const std::size_t last = std::min(first + std::max(fewest_bins, first / 20), bins.size());
    double sum = 0;
    for (std::size_t bin = first; bin < last; ++bin) sum += std::norm(bins[bin]);
    blocks.push_back({static_cast<double>(last) / static_cast<double>(size),
                      sum / static_cast<double>(last - first)});
    first = last;
  }
  return blocks;
}

/// The median power in the upper half of the spectrum.
double noise_floor(std::span<const SpectralBlock> blocks) {
  std::vector<double> powers;
  for (const SpectralBlock& block : blocks) {
    if (block.top > 0.25) powers.push_back(block.power);
  }
  std::sort(powers.begin(), powers.end());
  return powers[powers.size() / 2];
}

/// The blocks up to where the signal sinks into the noise for the last time.
std::span<const SpectralBlock> signal_in(std::span<const SpectralBlock> blocks, double jump) {
  double strongest = 0;
  for (const SpectralBlock& block : blocks) strongest = std::max(strongest, block.power);
  // Far below the jump at its ends, a record says nothing.
  const double negligible = std::pow(std::clamp(jump / 100, 1e-9, 1e-5), 2) * strongest;
  const double floor = std::max(noise_floor(blocks), negligible);
  // An instrument's floor has bumps, which count only if they come within 60 dB of the peak.
  const double surely_signal = std::clamp(1e-6 * strongest, 5 * floor, 100 * floor);
  std::size_t count = blocks.size();
  while (count > 0 && blocks[count - 1].power < surely_signal) --count;
  while (count > 0 && count < blocks.size() && blocks[count].power > 1.5 * floor) ++count;
  return blocks.first(count);
}

/// How many samples apart the new ones may lie, for the core's interpolation through eight of them
/// to be good to 1e-8, and for nothing that the filter passes to alias.
std::size_t stride_for(std::span<const SpectralBlock> signal) {
  constexpr double remainder = 1.07e-3;  // of that interpolant, over (ωh)⁸
  double total = 0;
  double moment = 0;
  double bottom = 0;
  for (const auto& [top, power] : signal) {
    const double amplitude = std::sqrt(power) * (top - std::exchange(bottom, top));
    total += amplitude;
    moment += amplitude * std::pow(2 * pi * top, 8);
  }
  const double stride = std::pow(1e-8 * total / (remainder * moment), 1.0 / 8);
  return static_cast<std::size_t>(std::max(1.0, std::min(stride, 0.2 / bottom)));
}

/// A sinc under a Gaussian: it passes all up to `edge`, and nothing beyond 1.5 times that.
class LowPass {
 public:
  explicit LowPass(double edge) : cutoff_(1.25 * edge) {
    const double width = 1 / (2 * pi * 0.045 * edge);
    taps_.resize(static_cast<std::size_t>(6 * width), 2 * cutoff_);
    for (std::size_t tap = 1; tap < taps_.size(); ++tap) {
      const auto lag = static_cast<double>(tap);
      taps_[tap] = std::sin(2 * pi * cutoff_ * lag) / (pi * lag) *
                   std::exp(-lag * lag / (2 * width * width));
    }
  }

  [[nodiscard]] double cutoff() const { return cutoff_; }
  [[nodiscard]] std::ptrdiff_t reach() const { return std::ssize(taps_) - 1; }

  /// At an index that may lie outside the samples.
  [[nodiscard]] double at(Values samples, std::ptrdiff_t index) const {
    const std::ptrdiff_t last = std::min(index + reach(), std::ssize(samples) - 1);
    double sum = 0;
    for (std::ptrdiff_t other = std::max<std::ptrdiff_t>(index - reach(), 0); other <= last;
         ++other) {
      sum += taps_[std::abs(other - index)] * samples[other];
    }
    return sum;
  }

 private:
  double cutoff_;
  std::vector<double> taps_;
};

/// The filter spreads the ends. What is spread beyond them and is still below `negligible` goes.
EvenSamples filtered(Values samples, const LowPass& filter, std::ptrdiff_t stride,
                     double negligible) {
  const std::ptrdiff_t margin = 4 * stride;
  EvenSamples result{.interval = static_cast<double>(stride)};
  std::size_t kept = 0;
  for (std::ptrdiff_t index = -filter.reach() / stride * stride;
       index < std::ssize(samples) + filter.reach(); index += stride) {
    const double value = filter.at(samples, index);
    const bool needed =
        std::abs(value) > negligible || (index >= -margin && index < std::ssize(samples) + margin);
    if (result.samples.empty() && !needed) continue;
    if (result.samples.empty()) result.first_time = static_cast<double>(index);
    result.samples.push_back(value);
    if (needed) kept = result.samples.size();
  }
  result.samples.resize(kept);
  return result;
}

/// The samples less what a solver will make of `smooth`.
std::vector<double> left_out(Values samples, const EvenSamples& smooth) {
  const Pulse pulse{.shape = Shape::sampled,
                    .samples = smooth.samples,
                    .first_sample = smooth.first_time,
                    .sample_interval = smooth.interval};
  std::vector<double> rest(samples.begin(), samples.end());
  for (std::size_t index = 0; index < rest.size(); ++index) {
    rest[index] -= value_at(pulse, static_cast<double>(index));
  }
  return rest;
}

/// Noise is spread out, where what a filter takes from an edge or a spike stands in one place.
bool is_spread_out(Values rest) {
  constexpr std::size_t neighbours = 256;
  const auto worst = static_cast<std::size_t>(
      std::max_element(rest.begin(), rest.end(),
                       [](double a, double b) { return std::abs(a) < std::abs(b); }) -
      rest.begin());
  const std::size_t count = std::min(neighbours, rest.size());
  const std::size_t first = std::min(worst - std::min(worst, count / 2), rest.size() - count);
  return std::abs(rest[worst]) <= 6 * rms_of(rest.subspan(first, count));
}

}  // namespace

std::optional<BandLimited> limit_band(const EvenSamples& pulse) {
  constexpr std::size_t fewest_samples = 100;
  const Values samples = pulse.samples;
  const double peak = peak_of(samples);
  if (samples.size() < fewest_samples || !std::isnormal(peak)) return {};
  const double ends = std::max(std::abs(samples.front()), std::abs(samples.back())) / peak;
  const std::vector<SpectralBlock> blocks = power_spectrum(samples, peak);
  const std::span<const SpectralBlock> signal = signal_in(blocks, ends);
  if (signal.empty() || signal.back().top > 0.3) return {};

  const LowPass filter(signal.back().top);
  const auto stride = static_cast<std::ptrdiff_t>(stride_for(signal));
  EvenSamples smooth = filtered(samples, filter, stride, std::max(1e-10, 1e-4 * ends) * peak);
  if (smooth.samples.size() > max_numbers) return {};
  // A filter halves a jump at the jump itself.
  const double jump = 2 / peak *
                      std::max(std::abs(filter.at(samples, 0)),
                               std::abs(filter.at(samples, std::ssize(samples) - 1)));
  const std::vector<double> rest = left_out(samples, smooth);
  const auto margin = std::min(static_cast<std::size_t>(2 / filter.cutoff()), rest.size() / 8);
  const Values inner = Values(rest).subspan(margin, rest.size() - 2 * margin);
  const double largest = peak_of(inner) / peak;
  const double rms = rms_of(inner) / peak;
  if (stride == 1 && largest < 1e-8) return {};
  if (jump > 0.1 + 3 * rms || largest > 0.25 + 5 * rms) return {};
  if (largest > 2e-3 && !is_spread_out(inner)) return {};

  smooth.first_time = pulse.first_time + smooth.first_time * pulse.interval;
  smooth.interval *= pulse.interval;
  return BandLimited{std::move(smooth), filter.cutoff() / pulse.interval, rms, largest, jump};
}

}  // namespace sheetwave::scene::detail
