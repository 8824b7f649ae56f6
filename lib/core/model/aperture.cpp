#include "model/aperture.hpp"

#include <algorithm>
#include <cmath>

#include "base/elementary.hpp"
#include "model/extent.hpp"
#include "model/frequency_samples.hpp"

namespace sheetwave::detail {
namespace {

/// The error of absorbing ends is about this, times (breadth / free span) to this power.
constexpr double absorbing_factor = 3;
constexpr double absorbing_power = 2;
/// The share of a span in which waves are absorbed.
constexpr double absorbing_share = 0.4;

/// Where along y a source lights the sample. A plane wave counts only where it meets the strips.
struct Footprint {
  double axis;
  double half_width;
};

Footprint footprint_of(const Source& source, Range strips, double level) {
  if (source.kind == SourceKind::line) return {source.position.y, 0};
  if (source.kind == SourceKind::plane) return {strips.middle(), strips.length() / 2};
  return {source.offset, std::sqrt(-std::log(level)) * slant_waist(source)};
}

}  // namespace

ApertureModel::ApertureModel(const Problem& problem, double level) noexcept {
  const Stack stack(problem);
  const Range strips = strips_extent(problem);
  double nearest = has_view(problem) || problem.energy || problem.probes.empty() ? 0 : unbounded;
  double furthest = 0;
  for (const Probe& probe : problem.probes) {
    const double height = std::min(stack.clearance(probe.position.x), std::abs(probe.position.x));
    nearest = std::min(nearest, height);
    furthest = std::max(furthest, height);
  }
  for (const Source& source : problem.sources) {
    const double length = speed_of_light / FrequencySamples(problem, source, 1, 1).typical();
    if (source.kind == SourceKind::plane && strips.low > strips.high) {
      if (!needs_one_point(problem, source)) breadth_ = std::max(breadth_, 2 * length + furthest);
      continue;
    }
    const bool line = source.kind == SourceKind::line;
    const auto [axis, half_width] = footprint_of(source, strips, level);
    axes_.include(axis);
    busy_.include(axis - half_width);
    busy_.include(axis + half_width);

    const double clearance = stack.clearance(source.position.x);
    const double height = line && clearance != unbounded ? clearance : 0;
    // A wave that meets the sample at x < 0 does so early.
    const double early =
        line ? 0
             : stack.incident_index() * (half_width * std::abs(std::sin(source.angle)) -
                                         std::min(stack.planes().low, 0.0));
    const double path = (speed_of_light * (problem.run.end - source.delay -
                                           onset(source.pulse, problem.run, level)) +
                         early) /
                        stack.fastest_index();
    const double across = height + nearest;
    if (path > across)
      reach_ = std::max(reach_, std::sqrt(path - across) * std::sqrt(path + across));
    breadth_ = std::max(breadth_, 2 * length + height + furthest + half_width / 4);
  }
  if (busy_.low > busy_.high) {
    busy_ = axes_ = {};
    return;
  }
  const Range reached{busy_.low - reach_, busy_.high + reach_};
  for_each_lookout(problem, [&](Point position) { busy_.include(position.y); });
  for (const double edge : {strips.low, strips.high}) {
    if (std::isfinite(edge)) busy_.include(std::clamp(edge, reached.low, reached.high));
  }
  // The balance counts every wave, so none may reach an end or meet an image.
  if (problem.energy) reach_ *= 2;
  reach_ = std::max(reach_, 2 * breadth_ - furthest);
}

double ApertureModel::centre(bool periodic) const noexcept {
  return periodic ? axes_.middle() : busy_.middle();
}

double ApertureModel::absorbing_error(double span) const noexcept {
  const double free = span - busy_.length() / (1 - absorbing_share);
  return free > 0 ? std::min(absorbing_factor * raised(breadth_ / free, absorbing_power), 1.0) : 1;
}

double ApertureModel::absorbing_span(double target) const noexcept {
  return busy_.length() / (1 - absorbing_share) +
         breadth_ * raised(absorbing_factor / target, 1 / absorbing_power);
}

}  // namespace sheetwave::detail
