#include "model/context.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/extent.hpp"
#include "model/map_band.hpp"
#include "model/pattern.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail {
namespace {

constexpr int half_stencil = stencil_size / 2;

/// A whole number of steps or samples, however absurd `count` is.
std::int64_t whole(double count) {
  constexpr double most = 4e18;
  return count < most ? static_cast<std::int64_t>(std::max(count, 0.0))
                      : std::numeric_limits<std::int64_t>::max();
}

/// The amplitude in V/m, for lengths counted in steps.
double volts_of(const Source& source, double time_step) {
  const bool tm = source.polarization == Polarization::tm;
  if (source.kind != SourceKind::line) return source.amplitude * (tm ? 1 : vacuum_impedance);
  return source.amplitude * (tm ? vacuum_impedance : 1) / (speed_of_light * time_step);
}

double field_unit_of(const Problem& problem, double time_step) {
  double unit = 0;
  for (const Source& source : problem.sources) {
    unit = std::max(unit, std::abs(volts_of(source, time_step)) * peak_of(source.pulse));
  }
  return unit > 0 ? unit : 1;
}

/// How many samples behind the newest a streamed source is still read.
double stream_reach(const Problem& problem, const Plan& plan, const Timeline& timeline) {
  const Source* source = streamed_source(problem);
  if (source == nullptr) return 0;
  const double back = source->delay + travel_times(problem, plan, *source).high + plan.time_step;
  const double reach =
      static_cast<double>(timeline.latency + 2) + std::max(back, 0.0) / problem.run.sample_interval;
  return std::min(reach, static_cast<double>(sample_count(problem.run)) +
                             static_cast<double>(timeline.latency));
}

}  // namespace

Timeline timeline_of(const Problem& problem, const Plan& plan) noexcept {
  const double time_step = plan.time_step;
  const Run& run = problem.run;
  double first = run.end;
  double advance = 0;
  for (const Source& source : problem.sources) {
    const double earliest = source.delay + travel_times(problem, plan, source).low;
    first = std::min(first, earliest + onset(source.pulse, run, plan.internals.accuracy / 10));
    advance = std::max(advance, probe_advance(problem, source, slip_accuracy(plan)));
  }
  const double foresight =
      has_view(problem) ? std::ceil(map_foresight(problem, plan) / time_step) + 1 : 0;
  Timeline timeline{.origin = first - half_stencil * time_step,
                    .lead = whole(std::ceil(advance / time_step) + plan.internals.lead + foresight),
                    .foresight = whole(foresight)};
  const auto lead = static_cast<double>(timeline.lead);
  timeline.steps =
      whole((run.end - timeline.origin + 1e-6 * run.sample_interval) / time_step + lead + 1);
  if (const Source* source = streamed_source(problem)) {
    const double ahead = (lead + plan.internals.read_ahead) * time_step -
                         std::min(travel_times(problem, plan, *source).low, 0.0) - source->delay;
    timeline.latency = whole(std::ceil(ahead / run.sample_interval) + half_stencil);
  }
  return timeline;
}

Context::Context(Arena& arena, const Problem& given_problem, const Plan& given_plan) noexcept
    : problem(given_problem),
      plan(given_plan),
      timeline(timeline_of(problem, plan)),
      field_unit(field_unit_of(problem, plan.time_step)),
      stream(arena, streamed_source(problem) == nullptr ? 0 : 1,
             stream_reach(problem, plan, timeline)) {}

double Context::reach(double delay) const noexcept {
  const double ticks =
      static_cast<double>(timeline.lead) + delay + (has_view(problem) ? stencil_size : 0);
  return std::min(ticks, static_cast<double>(timeline.steps));
}

double Context::strength(const Source& source) const noexcept {
  return volts_of(source, plan.time_step) / field_unit;
}

double Context::waveform(const Source& source, double time) const noexcept {
  const double pulse_time = seconds(time) - source.delay;
  if (source.pulse.shape != Shape::streamed) {
    return strength(source) * value_at(source.pulse, pulse_time);
  }
  const double sample = (pulse_time - problem.run.start) / problem.run.sample_interval;
  return sample < -half_stencil ? 0 : strength(source) * stream.read(value_stencil(sample), 0);
}

}  // namespace sheetwave::detail
