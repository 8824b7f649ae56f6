#include "model/extent.hpp"

#include <algorithm>

#include "model/frequency_samples.hpp"

namespace sheetwave::detail {
namespace {

/// Light crosses the way to the sample in the source's own medium.
Range line_times(const Problem& problem, const Stack& stack, const Source& line) {
  const double slowness = front_index(stack[stack.region_of(line.position.x)]) / speed_of_light;
  const double clearance = stack.clearance(line.position.x);
  Range times = empty_range;
  if (clearance != unbounded) times.include(slowness * clearance);
  for (const Probe& probe : problem.probes) {
    if (probe.field != Field::scattered || stack.size() > 1)
      times.include(slowness * distance(line.position, probe.position));
  }
  return times.low <= times.high ? times : Range{};
}

Range beam_times(const Stack& stack, const Source& beam) {
  const double slowness = stack.incident_index() / speed_of_light;
  const double spread = beam_waists * slant_waist(beam) * std::abs(std::sin(beam.angle));
  return {slowness * (std::min(stack.planes().low, 0.0) - spread), slowness * spread};
}

Range plane_times(const Problem& problem, const Stack& stack, const Source& plane) {
  const double front = stack.planes().low;
  const Range strips = strips_extent(problem);
  Range times = empty_range;
  for (const double y : {0.0, strips.low, strips.high}) {
    if (std::isfinite(y)) times.include(arrival(stack, plane, {front, y}));
  }
  for (const Probe& probe : problem.probes) {
    const bool needs_incident = probe.field != Field::scattered || stack.size() > 1;
    for (const double y : {0.0, probe.position.y}) {
      if (needs_incident) times.include(arrival(stack, plane, {probe.position.x, y}));
      if (stack.size() == 1 && strips.low > strips.high) continue;
      const double index = front_index(stack[stack.region_of(probe.position.x)]);
      times.include(arrival(stack, plane, {front, y}));
      times.include(arrival(stack, plane, {front, y}) +
                    index * std::abs(probe.position.x - front) / speed_of_light);
    }
  }
  return times;
}

}  // namespace

double arrival(const Stack& stack, const Source& plane, Point point) noexcept {
  return stack.incident_index() *
         (point.x * std::cos(plane.angle) + point.y * std::sin(plane.angle)) / speed_of_light;
}

double image_distance(const Problem& problem, const Source& beam, double seconds) noexcept {
  const Stack stack(problem);
  Range seen = strips_extent(problem);
  for (const Probe& probe : problem.probes) seen.include(probe.position.y);
  // On the beam's own clock, a wave that runs along with it is the fastest.
  const double index =
      stack.fastest_index() - stack.incident_index() * std::abs(std::sin(beam.angle));
  return std::max(seen.high - beam.offset, beam.offset - seen.low) +
         fan_waists * slant_waist(beam) +
         (index > 0 ? speed_of_light * seconds / index : unbounded);
}

bool is_wide_beam(const Problem& problem, const Source& source) noexcept {
  constexpr double most_waists = 100;
  /// In radians: about what the strips' tables hold of a longer run.
  constexpr double longest_phase = 1000;
  if (source.kind != SourceKind::beam || source.angle == 0 || problem.energy || has_view(problem) ||
      any_sheet(problem, is_endless))
    return false;
  const double seconds =
      std::min(problem.run.end - std::min(problem.run.start, source.delay),
               longest_phase / FrequencySamples(problem, source, 1, 1).typical());
  return strips_extent(problem).length() < beam_waists * slant_waist(source) &&
         image_distance(problem, source, seconds) < most_waists * slant_waist(source);
}

Range travel_times(const Problem& problem, const Plan& plan, const Source& source) noexcept {
  const Stack stack(problem);
  if (is_fan(problem, plan, source)) {
    const Range times = plane_times(problem, stack, source);
    const double on_axis = arrival(stack, source, {.y = source.offset});
    return {times.low - on_axis, times.high - on_axis};
  }
  if (source.kind == SourceKind::line) return line_times(problem, stack, source);
  return source.kind == SourceKind::beam ? beam_times(stack, source)
                                         : plane_times(problem, stack, source);
}

double probe_advance(const Problem& problem, const Source& source, double accuracy) noexcept {
  if (source.kind != SourceKind::plane || any_sheet(problem, is_isolated_strip)) return 0;
  const double slowness = arrival(Stack(problem), source, {.y = 1});
  // The currents of a pattern are read over one period about y = 0.
  double advance = std::abs(slowness) * periodicity_of(problem, slowness, accuracy).period / 2;
  for_each_lookout(problem,
                   [&](Point position) { advance = std::max(advance, -slowness * position.y); });
  return advance;
}

bool faces_source(const Problem& problem, const Stack& stack, const Source& source,
                  const Probe& probe) noexcept {
  const double x = probe.position.x;
  // A weak scattered field would drown in the difference of the total and the incident one.
  const bool scattered = probe.field == Field::scattered;
  if (source.kind != SourceKind::line)
    return (scattered && stack.size() == 1) ||
           (x < stack.planes().low && !coincide(x, stack.planes().low));
  const auto between = [&](const Sheet& sheet) {
    return (sheet.x < x) != (sheet.x < source.position.x) && !has_edges(sheet);
  };
  return stack.region_of(x) == stack.region_of(source.position.x) &&
         (scattered || !any_sheet(problem, between));
}

double incident_share(const Problem& problem, const Stack& stack, const Source& source,
                      const Probe& probe) noexcept {
  if (probe.field == Field::incident) return 1;
  return (probe.field == Field::total ? 1 : 0) -
         (faces_source(problem, stack, source, probe) ? 0 : 1);
}

double densest_index(const Problem& problem, const Source& source) noexcept {
  const Stack stack(problem);
  const FrequencySamples tones(problem, source, 1e-2, 4);
  double densest = 0;
  for (std::size_t region = 0; region < stack.size(); ++region) {
    Layer layer = stack[region];
    if (is_conductor(layer)) continue;
    layer.conductivity = 0;
    densest = std::max(densest, layer.permittivity);
    tones.for_each([&](double omega, double) {
      densest = std::max(densest, permittivity(layer, tones.beside(omega)).real());
    });
  }
  return std::sqrt(densest);
}

const Source* streamed_source(const Problem& problem) noexcept {
  for (const Source& source : problem.sources) {
    if (source.pulse.shape == Shape::streamed) return &source;
  }
  return nullptr;
}

}  // namespace sheetwave::detail
