// Where a source meets the sample, and when it gets there. All in SI.
#pragma once

#include <algorithm>
#include <cmath>

#include "base/range.hpp"
#include "model/pattern.hpp"
#include "model/stack.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// A beam is followed to this many waists from its axis, where it has fallen below 1e-8.
inline constexpr double beam_waists = 4.3;
/// A fan of plane waves is cheap, so it follows a beam and its spectrum down to 1e-11.
inline constexpr double fan_waists = 5;

/// A beam's waist along the sheet.
[[nodiscard]] inline double slant_waist(const Source& beam) noexcept {
  return beam.waist / std::cos(beam.angle);
}

[[nodiscard]] inline double distance(Point from, Point to) noexcept {
  return std::hypot(to.x - from.x, to.y - from.y);
}

[[nodiscard]] inline bool has_view(const Problem& problem) noexcept {
  return problem.view.high.x > problem.view.low.x && problem.view.high.y > problem.view.low.y;
}

/// Calls `visit` with every probe's position, and with the corners of the view if there is one.
template <class Visitor>
void for_each_lookout(const Problem& problem, Visitor visit) {
  for (const Probe& probe : problem.probes) visit(probe.position);
  if (!has_view(problem)) return;
  const auto [low, high] = problem.view;
  for (const Point corner : {low, high, Point{low.x, high.y}, Point{high.x, low.y}}) visit(corner);
}

/// The time from a plane wave's pulse, at the origin, to the arrival of its incident field.
[[nodiscard]] double arrival(const Stack& stack, const Source& plane, Point point) noexcept;

/// The least distance between a beam and images of it that no strip or probe sees within some
/// `seconds` of its own arrival. It is `unbounded` past the critical angle.
[[nodiscard]] double image_distance(const Problem& problem, const Source& beam,
                                    double seconds) noexcept;

/// True for an oblique beam that a few plane waves make up, wherever it matters: on isolated strips
/// and at the probes. Its rim meets the sample early, but nothing from there overtakes its front.
[[nodiscard]] bool is_wide_beam(const Problem& problem, const Source& source) noexcept;
/// Whether a march takes the source as those waves. A lattice needs all of a beam.
[[nodiscard]] inline bool is_fan(const Problem& problem, const Plan& plan, const Source& source) {
  return has_edge_bases && plan.internals.edge_basis && is_wide_beam(problem, source);
}

/// Bounds on the delays with which the march reads the pulse, for the sample and for the probes.
[[nodiscard]] Range travel_times(const Problem& problem, const Plan& plan,
                                 const Source& source) noexcept;

/// How much earlier than at y = 0 a plane wave's reflection or transmission can be seen.
[[nodiscard]] double probe_advance(const Problem& problem, const Source& source,
                                   double accuracy) noexcept;

/// True if no plane of the sample lies between the source and the probe, or if that reads the
/// scattered field in the source's own medium.
[[nodiscard]] bool faces_source(const Problem& problem, const Stack& stack, const Source& source,
                                const Probe& probe) noexcept;

/// What a probe reads is a share of the incident field, and the rest. The rest is the scattered
/// field where the probe faces the source, and elsewhere the total.
[[nodiscard]] double incident_share(const Problem& problem, const Stack& stack,
                                    const Source& source, const Probe& probe) noexcept;

/// The largest refractive index of any layer in a source's band. Conduction does not count, since
/// its short waves decay within their length.
[[nodiscard]] double densest_index(const Problem& problem, const Source& source) noexcept;

/// The source that Solver::feed() drives, if there is one.
[[nodiscard]] const Source* streamed_source(const Problem& problem) noexcept;

}  // namespace sheetwave::detail
