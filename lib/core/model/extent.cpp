#include "model/extent.hpp"

#include <algorithm>

namespace sheetwave::detail {
namespace {

Range times_to_sheet(const Sheet& sheet, const Source& source) {
  if (source.kind == SourceKind::line) {
    const double time = std::abs(source.position.x) / speed_of_light;
    return {time, time};
  }
  if (needs_one_point(sheet, source)) return {};
  const double half_width =
      source.kind == SourceKind::beam ? beam_waists * slant_waist(source) : sheet.width / 2;
  const double spread = half_width * std::abs(std::sin(source.angle)) / speed_of_light;
  return {-spread, spread};
}

}  // namespace

double arrival(const Sheet& sheet, const Source& plane, Point point) noexcept {
  return sheet.index_before * (point.x * std::cos(plane.angle) + point.y * std::sin(plane.angle)) /
         speed_of_light;
}

Range travel_times(const Problem& problem, const Source& source) noexcept {
  Range times = times_to_sheet(problem.sheet, source);
  for (const Probe& probe : problem.probes) {
    // On a substrate even the scattered field depends on the incident one at the probe.
    const bool lopsided = problem.sheet.index_before != problem.sheet.index_after;
    if (source.kind == SourceKind::beam || (probe.field == Field::scattered && !lopsided)) continue;
    const double time = source.kind == SourceKind::plane
                            ? arrival(problem.sheet, source, probe.position)
                            : distance(source.position, probe.position) / speed_of_light;
    times.include(time);
  }
  return times;
}

double probe_advance(const Problem& problem, const Source& source) noexcept {
  if (!needs_one_point(problem.sheet, source)) return 0;
  double advance = 0;
  for_each_lookout(problem, [&](Point position) {
    advance = std::max(advance, -arrival(problem.sheet, source, {.y = position.y}));
  });
  return advance;
}

const Source* streamed_source(const Problem& problem) noexcept {
  for (const Source& source : problem.sources) {
    if (source.pulse.shape == Shape::streamed) return &source;
  }
  return nullptr;
}

}  // namespace sheetwave::detail
