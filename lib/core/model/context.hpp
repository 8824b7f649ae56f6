// What every part of a march knows. Inside the core c = η0 = 1, and time is counted in steps from
// the march's origin, length in the distance that light travels in one, and fields in `field_unit`.
#pragma once

#include <cstdint>

#include "base/arena.hpp"
#include "base/delay_line.hpp"
#include "base/pulses.hpp"
#include "sheetwave/plan.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

struct Timeline {
  double origin = 0;           ///< s: the time of step 0, before which all fields are nil
  std::int64_t lead = 0;       ///< to report time t, steps up to floor(t) + lead must be marched
  std::int64_t foresight = 0;  ///< the part of the lead by which a field map reads ahead
  std::int64_t steps = 0;      ///< in the whole march
  std::int64_t latency = 0;    ///< samples by which the output trails a streamed source
};

[[nodiscard]] Timeline timeline_of(const Problem& problem, const Plan& plan) noexcept;

class Context final : public Pulses {
 public:
  Context(Arena& arena, const Problem& given_problem, const Plan& given_plan) noexcept;

  Problem problem;
  Plan plan;
  Timeline timeline;
  double field_unit = 1;     ///< V/m
  DelayLine<double> stream;  ///< the newest values of the streamed source

  [[nodiscard]] double length(double metres) const noexcept {
    return metres / (speed_of_light * plan.time_step);
  }
  [[nodiscard]] Point place(Point metres) const noexcept {
    return {length(metres.x), length(metres.y)};
  }
  [[nodiscard]] double metres(double length) const noexcept {
    return length * speed_of_light * plan.time_step;
  }
  [[nodiscard]] double time(double seconds) const noexcept {
    return (seconds - timeline.origin) / plan.time_step;
  }
  [[nodiscard]] double seconds(double time) const noexcept {
    return timeline.origin + time * plan.time_step;
  }

  /// In V/m or A/m.
  [[nodiscard]] double unit_of(Component component) const noexcept {
    return component >= Component::hx ? field_unit / vacuum_impedance : field_unit;
  }

  /// A source's amplitude: of the current of a line, and of the z component of a wave.
  [[nodiscard]] double strength(const Source& source) const noexcept;
  /// strength() times the delayed pulse.
  [[nodiscard]] double waveform(const Source& source, double time) const noexcept;
  [[nodiscard]] double pulse(std::size_t source, double time) const noexcept override {
    return waveform(problem.sources[source], time);
  }

  /// The ticks that a ring must keep, for a sample or a map to read it `delay` ticks late.
  [[nodiscard]] double reach(double delay) const noexcept;
};

}  // namespace sheetwave::detail
