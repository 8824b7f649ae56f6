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
constexpr RollOff kept_band{.edge = 1.15, .width = 0.21};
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
      ages_(arena, 2, slots) {}

void BromwichRule::set(double time, double start, std::int64_t taken) {
  const double oldest = std::min(time - start, recall_.span());
  const double period = period_for(oldest, spread_);
  const double sigma =
      std::min(repeat_damping / period, most_growth / std::max(oldest + spread_, 1.0));
  count_ = count_for(period);
  filled_ = static_cast<std::size_t>(std::min(taken, static_cast<std::int64_t>(slots_)));
  ages_.clear();
  for (std::int64_t sample = taken - static_cast<std::int64_t>(filled_); sample < taken; ++sample) {
    const double age = time - map_tick * static_cast<double>(sample);
    if (age > oldest || age < -(map_filter_reach + spread_)) continue;
    const auto slot = static_cast<std::size_t>(sample % static_cast<std::int64_t>(slots_));
    const double share = age > recall_.whole ? ramp((recall_.span() - age) / recall_.fade) : 1;
    ages_[0][slot] = static_cast<float>(age);
    ages_[1][slot] = static_cast<float>(share * 2 * map_tick / period);
  }
  for (std::size_t index = quasi_static; index < count_; ++index) {
    const double omega =
        (static_cast<double>(index - quasi_static) + 0.5) * 2 * std::numbers::pi / period;
    frequencies_[index] = {sigma, omega};
    const std::complex<float> s(frequencies_[index]);
    const auto gain = static_cast<float>(kept_band(omega));
    vectorised([&]<std::size_t bytes>(VectorBytes<bytes>) SHEETWAVE_INLINE {
      using Floats = typename Pack<bytes>::Floats;
      for (std::size_t slot = 0; slot < filled_; slot += Floats::lanes) {
        const auto& age = *Floats::in(&ages_[0][slot]);
        const auto& share = *Floats::in(&ages_[1][slot]);
        const auto weight = Pack<bytes>{age * s.real(), age * s.imag()}.exp() * gain;
        *Floats::in(&weights_[2 * index][slot]) = weight.real * share;
        *Floats::in(&weights_[2 * index + 1][slot]) = weight.imaginary * share;
      }
    });
  }
  add_quasi_static();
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
        add_scaled(row, factor.real(), weights_[2 * index]);
        add_scaled(row, -factor.imag(), weights_[2 * index + 1]);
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
