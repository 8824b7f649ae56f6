// A function of one variable, sampled so finely that straight lines join the samples.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include "base/arena.hpp"
#include "map/stage.hpp"

namespace sheetwave::detail {

/// The step, in radians of the top frequency, at which the lines are within 0.5% of it.
inline constexpr double trace_phase = 0.2;

/// Only points at its samples, of which there are at least two.
class Trace {
 public:
  Trace(std::span<const float> samples, double first, double step)
      : samples_(samples), first_(first), density_(std::isnormal(step) ? 1 / step : 0) {}

  /// Room for the samples of a range up to `length` long.
  [[nodiscard]] static std::span<float> room(Arena& arena, double length, double step) {
    return arena.array<float>(count_of(length / step) + 2);
  }

  /// Samples `function` at most `step` apart, from one end of `range` to the other.
  template <class Function>
  [[nodiscard]] static Trace of(Function function, Range range, double step,
                                std::span<float> room) {
    const std::size_t count = std::min(count_of(range.length() / step) + 2, room.size());
    step = range.length() / static_cast<double>(count - 1);
    for (std::size_t index = 0; index < count; ++index) {
      room[index] = static_cast<float>(function(range.low + step * static_cast<double>(index)));
    }
    return {room.first(count), range.low, step};
  }

  /// The function at a `value` within the samples.
  [[nodiscard]] float operator()(double value) const {
    const double place = (value - first_) * density_;
    const int whole = std::clamp(static_cast<int>(place), 0, static_cast<int>(samples_.size()) - 2);
    return between(static_cast<std::size_t>(whole), static_cast<float>(place - whole));
  }

  /// Adds the plane wave factor · function(slope · (position − origin)) to the cells of a side.
  void paint(const Stage& stage, Side side, Point slope, Point origin, float factor,
             std::span<float> cells) const;

 private:
  [[nodiscard]] float between(std::size_t index, float fraction) const {
    return samples_[index] + fraction * (samples_[index + 1] - samples_[index]);
  }

  std::span<const float> samples_;
  double first_;
  double density_;
};

}  // namespace sheetwave::detail
