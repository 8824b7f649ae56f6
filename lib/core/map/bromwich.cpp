#include "map/bromwich.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "base/arrays.hpp"

namespace sheetwave::detail {
namespace {

/// σ · period is as large as this, which hides the repeats from even the faintest frame...
constexpr double repeat_damping = 10.5;
/// ...unless σ · age would pass this. Rounding in a sample grows by the exponential of that.
constexpr double most_growth = 7;
/// Its kernel in time has fallen to 1e-4 at map_filter_reach.
constexpr RollOff kept_band{.edge = 1.22, .width = 0.21};
/// The samples furthest ahead are faded out over this long.
constexpr double taper = 7;
/// With their negatives, the ω at which the cubic is exact.
constexpr std::array<double, BromwichRule::quasi_static> cubic_nodes{0.25, 0.65};

double period_for(double age, double spread) {
  return std::max(age, map_filter_reach) + spread + map_filter_reach;
}

std::size_t count_for(double period) {
  return BromwichRule::quasi_static + count_of(kept_band.end() * period / (2 * std::numbers::pi));
}

}  // namespace

BromwichRule::BromwichRule(Arena& arena, Recall recall, double spread, std::size_t slots)
    : recall_{recall.whole + spread, recall.fade},
      spread_(spread),
      slots_(slots),
      most_(count_for(period_for(recall_.span(), spread))),
      frequencies_(arena.array<std::complex<double>>(most_)),
      weights_(arena, 2 * most_, slots),
      recent_(arena.array<float>(slots)) {
  for (std::span<double>& values : phasors_) values = arena.array<double>(slots);
}

void BromwichRule::set(double time, double start, std::int64_t taken) {
  const double oldest = std::min(time - start, recall_.span());
  const double period = period_for(oldest, spread_);
  const double sigma =
      std::min(repeat_damping / period, most_growth / std::max(oldest + spread_, 1.0));
  count_ = count_for(period);
  filled_ = static_cast<std::size_t>(std::min(taken, static_cast<std::int64_t>(slots_)));
  const double spacing = 2 * std::numbers::pi / period;
  const auto [real, imaginary, turn_real, turn_imaginary] = phasors_;
  for (std::int64_t sample = taken - static_cast<std::int64_t>(filled_); sample < taken; ++sample) {
    const auto slot = static_cast<std::size_t>(sample % static_cast<std::int64_t>(slots_));
    const double age = time - map_tick * static_cast<double>(sample);
    const double foreseen = ramp((age + map_filter_reach + spread_) / taper);
    const double share = age > recall_.whole ? ramp((recall_.span() - age) / recall_.fade) : 1;
    const double size =
        age <= oldest ? foreseen * share * 2 * map_tick / period * std::exp(sigma * age) : 0;
    const std::complex<double> half_turn = std::polar(1.0, spacing * age / 2);
    real[slot] = size * half_turn.real();
    imaginary[slot] = size * half_turn.imag();
    turn_real[slot] = 2 * half_turn.real() * half_turn.real() - 1;
    turn_imaginary[slot] = 2 * half_turn.real() * half_turn.imag();
    recent_[slot] = static_cast<float>(ramp((2 * map_filter_reach - age) / map_filter_reach));
  }
  for (std::size_t index = quasi_static; index < count_; ++index) {
    frequencies_[index] = {sigma, (static_cast<double>(index - quasi_static) + 0.5) * spacing};
    set_weights(index);
  }
  add_quasi_static();
}

void BromwichRule::set_weights(std::size_t index) const {
  const double gain = kept_band(frequencies_[index].imag());
  vectorised([gain, filled = filled_, phasors = phasors_, cosines = weights_[2 * index],
              sines = weights_[2 * index + 1]](auto) SHEETWAVE_INLINE {
    const auto [real, imaginary, turn_real, turn_imaginary] = phasors;
    SHEETWAVE_INDEPENDENT
    for (std::size_t slot = 0; slot < filled; ++slot) {
      const double x = real[slot];
      const double y = imaginary[slot];
      cosines[slot] = static_cast<float>(gain * x);
      sines[slot] = static_cast<float>(gain * y);
      real[slot] = x * turn_real[slot] - y * turn_imaginary[slot];
      imaginary[slot] = x * turn_imaginary[slot] + y * turn_real[slot];
    }
  });
}

/// The weights of a node are the line's response to Lagrange's polynomial of that node, doubled
/// for its conjugate.
void BromwichRule::add_quasi_static() const {
  for (std::size_t node = 0; node < quasi_static; ++node) {
    const double omega = cubic_nodes[node];
    const double other = cubic_nodes[1 - node];
    frequencies_[node] = {0, omega};
    for (const std::size_t part : {0U, 1U}) {
      const std::span<float> row = weights_[2 * node + part].first(filled_);
      std::fill(row.begin(), row.end(), 0.0F);
      for (std::size_t index = quasi_static; index < count_; ++index) {
        const std::complex<double> s = frequencies_[index];
        const std::complex<double> even = (s * s + other * other) / (other * other - omega * omega);
        const std::complex<float> factor(part == 0 ? even : -even * s / omega);
        add_product(row, factor.real(), weights_[2 * index], recent_);
        add_product(row, -factor.imag(), weights_[2 * index + 1], recent_);
      }
    }
  }
}

void BromwichRule::transform(const Matrix& ring, std::size_t first, std::size_t count,
                             const Matrix& spectra) const {
  std::fill_n(spectra[2 * first].data(), 2 * count * spectra.stride(), 0.0F);
  add_matrix_product(spectra.from(2 * first, 0), weights_.from(2 * first, 0), ring,
                     {2 * count, filled_, batch_size});
}

}  // namespace sheetwave::detail
