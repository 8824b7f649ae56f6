#include "map/oscillators.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace sheetwave::detail {
namespace {

/// The phase by which the fastest wave turns in a tick, in radians.
constexpr double tick_phase = 1.2;

/// tick² · sin(θ · fraction) / θ, as a cubic in θ².
class Sine {
 public:
  Sine(double tick, double fraction) {
    double term = tick * tick * fraction;
    for (std::size_t power = 0; power < terms_.size(); ++power) {
      terms_[power] = static_cast<float>(term);
      term *= -fraction * fraction / static_cast<double>((2 * power + 2) * (2 * power + 3));
    }
  }

  [[gnu::always_inline]] float operator()(float turn) const {
    return terms_[0] + turn * (terms_[1] + turn * (terms_[2] + turn * terms_[3]));
  }

 private:
  std::array<float, 4> terms_{};
};

}  // namespace

double Box::wavenumber_step() const { return 2 * std::numbers::pi / width; }

std::size_t Box::count_at(double lateral) const {
  const double most = std::sqrt(std::max(kept.end() * kept.end() - lateral * lateral, 0.0));
  return count_of(most / wavenumber_step());
}

double Box::tick() const { return tick_phase / kept.end(); }

Oscillators::Oscillators(Arena& arena, const LateralModes& lateral, const Box& box)
    : lateral_(&lateral),
      tick_(box.tick()),
      modes_(lateral.count_below(box.kept.end())),
      lengths_(arena.array<std::size_t>(modes_)),
      shares_(arena, modes_, box.count_at(0)),
      turns_(arena, modes_, box.count_at(0)),
      stiffness_(arena, modes_, box.count_at(0)) {
  for (std::size_t mode = 0; mode < lengths_.size(); ++mode) {
    const double k = lateral.wavenumber(mode);
    lengths_[mode] = round_up(box.count_at(k), chunk_lanes<float>);
    for (std::size_t index = 0; index < lengths_[mode]; ++index) {
      const double q = box.wavenumber(index);
      const double frequency = std::min(std::sqrt(k * k + q * q), box.kept.end());
      const double chord = 2 * std::sin(frequency * tick_ / 2);
      shares_[mode][index] = static_cast<float>(box.kept(frequency));
      turns_[mode][index] = static_cast<float>(frequency * tick_ * frequency * tick_);
      stiffness_[mode][index] = static_cast<float>(chord * chord);
    }
  }
}

Swing Oscillators::make_swing(Arena& arena) const {
  return {{arena, waves(), shares_.stride()}, {arena, waves(), shares_.stride()}};
}

void Oscillators::kick(const Swing& swing, std::span<const float> drive, float gain) const {
  vectorised([&](auto) SHEETWAVE_INLINE {
    for (std::size_t wave = 0; wave < waves(); ++wave) {
      const std::size_t mode = wave / lateral_->parts();
      const std::size_t length = lengths_[mode];
      const float impulse = flushed(gain * drive[wave]);
      const float* stiffness = stiffness_[mode].data();
      float* height = swing.height[wave].data();
      float* rise = swing.rise[wave].data();
      SHEETWAVE_INDEPENDENT
      for (std::size_t index = 0; index < length; ++index) {
        rise[index] += impulse - stiffness[index] * height[index];
        height[index] += rise[index];
      }
    }
  });
}

void Oscillators::read(const Swing& swing, std::size_t wave, const Instant& instant,
                       std::span<float> amplitudes) const {
  const double p = instant.fraction;
  const Sine earlier(tick_, 1 - p);
  const Sine later(tick_, p);
  const double bernoulli2 = p * (p - 1) + 1.0 / 6;
  const double bernoulli3 = p * (p - 0.5) * (p - 1);
  const auto correction = static_cast<float>(
      tick_ * tick_ * (bernoulli2 / 2 * instant.drive - tick_ * bernoulli3 / 3 * instant.slope));
  const float* share = shares_[wave / lateral_->parts()].data();
  const float* turn = turns_[wave / lateral_->parts()].data();
  const float* height = swing.height[wave].data();
  const float* rise = swing.rise[wave].data();
  const std::size_t length = amplitudes.size();
  vectorised([=](auto) SHEETWAVE_INLINE {
    SHEETWAVE_INDEPENDENT
    for (std::size_t index = 0; index < length; ++index) {
      amplitudes[index] = share[index] * (earlier(turn[index]) * (height[index] - rise[index]) +
                                          later(turn[index]) * height[index] + correction);
    }
  });
}

}  // namespace sheetwave::detail
