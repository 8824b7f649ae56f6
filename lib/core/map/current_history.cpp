#include "map/current_history.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/arrays.hpp"
#include "base/interpolation.hpp"

namespace sheetwave::detail {
namespace {

/// A part below this share of the strongest is left out.
constexpr float least_part = 1e-5F;
/// An element's spectrum falls as 1 / (1 + exp(this · (k · length / π − 1))).
constexpr float blur_steepness = 18;

}  // namespace

CurrentHistory::CurrentHistory(Arena& arena, const RadiatingCurrent& given,
                               const MapSampling& sampling, std::size_t slots)
    : current(given), slots_(slots) {
  const RollOff visible = sampling.visible(current);
  const std::size_t count = round_up(sampling.wavenumbers(visible.end()), batch_size);
  const std::span<float> nodes = arena.array<float>(count);
  weights_ = arena.array<float>(count);
  peaks_ = arena.array<float>(2 * count / batch_size);
  values_ = Matrix(arena, slots, 2 * count).reshaped(batch_size);
  if (arena.is_counting()) return;
  sampling.wavenumbers(visible.end(), nodes, weights_);
  for (std::size_t index = 0; index < count; ++index) {
    weights_[index] *= static_cast<float>(visible(static_cast<double>(nodes[index])));
  }
}

void CurrentHistory::reset() {
  values_.clear();
  std::fill(peaks_.begin(), peaks_.end(), 0.0F);
  peak_ = 0;
}

void CurrentHistory::clear(std::int64_t sample) const {
  for (std::size_t part = 0; part < parts(); ++part) {
    std::fill_n(ring(part)[slot(sample)].begin(), batch_size, 0.0F);
  }
}

void CurrentHistory::add(const CurrentElement& element, double time,
                         std::span<const float> wavenumbers) const {
  const float strength = flushed(static_cast<float>(element.strength));
  if (strength == 0) return;
  const bool whole = time == std::floor(time);
  const Stencil stencil =
      whole ? Stencil{static_cast<std::int64_t>(time), {1}} : value_stencil(time);
  const std::size_t first_slot = slot(stencil.first);
  const auto y = static_cast<float>(element.y);
  const auto blur = static_cast<float>(element.length * std::numbers::inv_pi) * blur_steepness;
  vectorised([&]<std::size_t bytes>(VectorBytes<bytes>) SHEETWAVE_INLINE {
    using Lanes = Pack<bytes>;
    using Floats = typename Lanes::Floats;
    for (std::size_t index = 0; index < weights_.size(); index += Floats::lanes) {
      if (wavenumbers[index] * blur > 2 * blur_steepness) break;
      const auto& k = *Floats::in(&wavenumbers[index]);
      const Lanes passed = Lanes{blur_steepness - k * blur, {}}.exp();
      const auto gain = *Floats::in(&weights_[index]) * strength * passed.real / (1 + passed.real);
      const Lanes wave = Lanes{{}, k * y}.exp();
      const Matrix cosines = ring(2 * (index / batch_size)).from(0, index % batch_size);
      for (std::size_t tap = 0, at = first_slot; tap < (whole ? 1 : stencil.weights.size());
           ++tap) {
        const auto weight = static_cast<float>(stencil.weights[tap]);
        *Floats::in(cosines.data() + at * batch_size) += weight * gain * wave.real;
        *Floats::in(cosines.data() + (slots_ + at) * batch_size) += weight * gain * wave.imaginary;
        at = at + 1 == slots_ ? 0 : at + 1;
      }
    }
  });
}

void CurrentHistory::complete(std::int64_t sample) {
  for (std::size_t part = 0; part < parts(); ++part) {
    const auto size = static_cast<float>(largest_magnitude(ring(part)[slot(sample)]));
    peaks_[part] = std::max(peaks_[part], size);
    peak_ = std::max(peak_, size);
  }
}

float CurrentHistory::peak_up_to(std::size_t part) const {
  const std::span<const float> peaks = peaks_.first(part / 2 * 2 + 2);
  return *std::max_element(peaks.begin(), peaks.end());
}

bool CurrentHistory::has(std::size_t part) const {
  return part < parts() && peaks_[part] > least_part * peak_;
}

}  // namespace sheetwave::detail
