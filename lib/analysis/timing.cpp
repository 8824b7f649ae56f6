#include "timing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sample.hpp"
#include "sheetwave/reference/stack.hpp"

namespace sheetwave::analysis {
namespace {

using reference::Stack;

constexpr double mean_of_bell = 0.355768;

/// s: how far ahead of the pulse's own time a source can reach the sample or a probe.
double head_start(const Problem& problem, const Source& source) {
  if (source.kind == SourceKind::line) return 0;
  const Stack stack(problem, Stack::Sheets::none);
  const bool beam = source.kind == SourceKind::beam;
  const double sine = std::sin(source.angle);
  const double cosine = std::cos(source.angle);
  const double rim = beam ? 4 * source.waist / cosine : half_extent(problem);
  double ahead = std::abs(sine) * rim - cosine * std::min(stack.planes().front(), 0.0);
  for (const Probe& probe : problem.probes) {
    const double along = probe.position.y - (beam ? source.offset : 0);
    const double across = std::min(probe.position.x, stack.planes().front());
    ahead = std::max(ahead, -(across * cosine + along * sine));
  }
  return ahead * stack.front_index(0) / speed_of_light;
}

/// Hz. The interpolant of a rough trace has images about each multiple of its sample rate.
double highest_frequency(const Pulse& pulse, double level) {
  constexpr double images = 3;
  const double top = reference::band(pulse, level).high;
  const bool rough = pulse.shape == Shape::sampled && top * pulse.sample_interval > 0.5;
  return rough ? images / pulse.sample_interval : top;
}

/// s: when the first pulse is strong on the sample.
double first_light(const Problem& problem) {
  double first = unbounded;
  for (const Source& source : problem.sources) {
    first = std::min(first, source.delay + flight_time(problem, source) +
                                reference::duration(source.pulse, 0.5).low);
  }
  return first;
}

/// s: through the layers and back, and out to the farthest probe.
double echo_time(const Problem& problem) {
  const Stack stack(problem, Stack::Sheets::none);
  const std::vector<double>& planes = stack.planes();
  double path = 0;
  for (const Probe& probe : problem.probes) {
    const double depth = probe.position.x - planes[stack.nearest_plane(probe.position.x)];
    path = std::max(path, std::hypot(depth, probe.position.y) *
                              stack.front_index(stack.region_at(probe.position.x)));
  }
  for (std::size_t region = 1; region < planes.size(); ++region) {
    if (std::isinf(stack.front_index(region))) break;
    path += 2 * stack.front_index(region) * (planes[region] - planes[region - 1]);
  }
  return path / speed_of_light;
}

/// The last three quarters of what follows the start of the continuous waves.
reference::Interval steady_times(const Problem& problem) {
  double started = problem.run.start;
  for (const Source& source : problem.sources) {
    const double risen = source.delay + 3 * source.pulse.width;
    if (source.pulse.shape == Shape::continuous && risen < problem.run.end)
      started = std::max(started, risen);
  }
  return {started + (problem.run.end - started) / 4, problem.run.end};
}

}  // namespace

bool has_continuous_wave(const Problem& problem) {
  return std::any_of(problem.sources.begin(), problem.sources.end(),
                     [](const Source& source) { return source.pulse.shape == Shape::continuous; });
}

double Window::operator()(double time) const {
  if (time <= times.low) return steady ? 0 : 1;
  if (time >= times.high) return 0;
  const double phase = 2 * std::numbers::pi * (time - times.low) / (times.high - times.low);
  if (!steady) return 1 - (phase - std::sin(phase)) / (2 * std::numbers::pi);
  return mean_of_bell - 0.487396 * std::cos(phase) + 0.144232 * std::cos(2 * phase) -
         0.012604 * std::cos(3 * phase);
}

double Window::gain() const { return steady ? 2 / (mean_of_bell * (times.high - times.low)) : 1; }

std::vector<Window> endings(const Problem& problem) {
  if (has_continuous_wave(problem)) return {{steady_times(problem), true}};
  const double end = problem.run.end;
  const double length = std::max(end - first_light(problem), 0.0);
  std::vector<Window> windows;
  for (const double share : {0.0, 0.2, 0.7}) windows.push_back({{end - share * length, end}});
  return windows;
}

std::array<Window, 3> later_windows(const Problem& problem, double stretch) {
  constexpr std::array shares{0.5, 0.725, 1.0};
  constexpr double unfaded = 0.6;
  const bool steady = has_continuous_wave(problem);
  const double origin = first_light(problem);
  double length = problem.run.end - origin;
  if (stretch > 1)
    length = std::max(length, (pulses_passed(problem) + echo_time(problem) - origin) / unfaded);
  std::array<Window, 3> windows;
  for (std::size_t index = 0; index < windows.size(); ++index) {
    const double own = stretch * shares[index] * length;
    // A bell keeps its length, so that the tones' lines keep their shape.
    const double fade = steady ? problem.run.end - steady_times(problem).low : (1 - unfaded) * own;
    windows[index] = {{origin + own - fade, origin + own}, steady};
  }
  return windows;
}

double pulses_passed(const Problem& problem) {
  double passed = -unbounded;
  for (const Source& source : problem.sources) {
    const reference::Interval own = reference::duration(source.pulse, 1e-2);
    passed = std::max(passed, source.delay + flight_time(problem, source) +
                                  (std::isfinite(own.high) ? own.high : -own.low));
  }
  return passed;
}

double flight_time(const Problem& problem, const Source& source) {
  const Stack stack(problem, Stack::Sheets::none);
  if (source.kind != SourceKind::line)
    return stack.front_index(0) * std::cos(source.angle) * stack.planes().front() / speed_of_light;
  const double x = source.position.x;
  return stack.front_index(stack.region_at(x)) *
         std::abs(x - stack.planes()[stack.nearest_plane(x)]) / speed_of_light;
}

study::Job fully_sampled(study::Job job, int sidebands) {
  if (!check(job.problem)) return job;
  Run& run = job.problem.run;
  // An alias may fall on the edge of the band, where the pulse has a hundredth of its peak.
  const double faint = std::clamp(1e-3 * job.settings.tolerance, 1e-13, 1e-5);
  for (const Source& source : job.problem.sources) {
    const double top =
        highest_frequency(source.pulse, faint) + sidebands * modulation_of(job.problem).highest;
    if (top > 0) run.sample_interval = std::min(run.sample_interval, 0.4 / top);
    run.start =
        std::min(run.start, source.delay + reference::duration(source.pulse, faint / 100).low -
                                head_start(job.problem, source));
  }
  return job;
}

}  // namespace sheetwave::analysis
