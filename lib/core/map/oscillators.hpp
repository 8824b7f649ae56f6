// The standing waves of a box around the sheet. Each has a wavenumber k along y and q across, and
// obeys a″ + ω²·a = f with ω² = k² + q², where f is the amplitude of the drive at k.
#pragma once

#include <cstdint>
#include <span>

#include "map/lateral_modes.hpp"
#include "map/matrix.hpp"

namespace sheetwave::detail {

/// The waves that are followed through time: those with ω up to a little above the pulses' band.
struct Box {
  double width = 0;  ///< so wide that nothing comes back from its walls
  RollOff kept{};    ///< the share of a wave that is, by its ω

  [[nodiscard]] double wavenumber_step() const;
  [[nodiscard]] double wavenumber(std::size_t index) const {
    return (static_cast<double>(index) + 0.5) * wavenumber_step();
  }
  /// How many of the q go with one k.
  [[nodiscard]] std::size_t count_at(double lateral) const;
  /// The time between two samples of the drive.
  [[nodiscard]] double tick() const;
};

/// The state of every wave, under one drive.
struct Swing {
  Matrix height;  ///< [mode and part][q], one tick after the newest drive
  Matrix rise;    ///< over that tick
};

/// A time within the tick after the newest drive, and one amplitude of the drive at that time.
struct Instant {
  double fraction = 0;
  double drive = 0;
  double slope = 0;
};

/// Takes the drive for a train of impulses, to which the response is exact, and corrects for the
/// difference by the Euler–Maclaurin formula. So no wave is ever out of tune.
class Oscillators {
 public:
  Oscillators(Arena& arena, const LateralModes& lateral, const Box& box);

  /// The lateral modes that have any, and those times their parts.
  [[nodiscard]] std::size_t modes() const { return modes_; }
  [[nodiscard]] std::size_t waves() const { return modes_ * lateral_->parts(); }
  /// [mode][q]
  [[nodiscard]] const Matrix& shares() const { return shares_; }
  /// The number of q to work on for a mode: a multiple of chunk_lanes.
  [[nodiscard]] std::size_t length(std::size_t mode) const { return lengths_[mode]; }

  [[nodiscard]] Swing make_swing(Arena& arena) const;
  void kick(const Swing& swing, std::span<const float> drive, float gain) const;
  /// The kept share of a, for as many q as there is room for.
  void read(const Swing& swing, std::size_t wave, const Instant& instant,
            std::span<float> amplitudes) const;

 private:
  const LateralModes* lateral_;
  double tick_;
  std::size_t modes_;
  std::span<std::size_t> lengths_;
  Matrix shares_;
  Matrix turns_;      ///< (ω · tick)²
  Matrix stiffness_;  ///< 4 sin²(ω · tick / 2)
};

}  // namespace sheetwave::detail
