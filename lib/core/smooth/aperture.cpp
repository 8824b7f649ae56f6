#include "smooth/aperture.hpp"

#include <algorithm>
#include <cmath>

#include "base/elementary.hpp"
#include "model/extent.hpp"
#include "model/tones.hpp"
#include "smooth/lattice.hpp"

namespace sheetwave::detail {
namespace {

/// The error of absorbing ends is about this, times (breadth / free span) to this power.
constexpr double absorbing_factor = 3;
constexpr double absorbing_power = 2;

}  // namespace

ApertureModel::ApertureModel(const Problem& problem, double level) noexcept : problem_(&problem) {
  double nearest = has_view(problem) || problem.energy || problem.probes.empty() ? 0 : unbounded;
  double furthest = 0;
  for (const Probe& probe : problem.probes) {
    nearest = std::min(nearest, std::abs(probe.position.x));
    furthest = std::max(furthest, std::abs(probe.position.x));
  }
  for (const Source& source : problem.sources) {
    if (needs_one_point(problem.sheet, source)) continue;
    const bool line = source.kind == SourceKind::line;
    double axis = line ? source.position.y : source.offset;
    double half_width = line ? 0 : std::sqrt(-std::log(level)) * slant_waist(source);
    if (source.kind == SourceKind::plane) {
      axis = 0;
      half_width = problem.sheet.width / 2;
    }
    axes_.include(axis);
    lit_.include(axis - half_width);
    lit_.include(axis + half_width);

    const double height = line ? std::abs(source.position.x) : 0;
    const double path = speed_of_light * (problem.run.end - source.delay -
                                          onset(source.pulse, problem.run, level)) +
                        half_width * std::abs(std::sin(source.angle));
    const double across = height + nearest;
    if (path > across)
      reach_ = std::max(reach_, std::sqrt(path - across) * std::sqrt(path + across));
    const double length = speed_of_light / Tones(problem, source, 1, 1).typical();
    breadth_ = std::max(breadth_, 2 * length + height + furthest + half_width / 4);
  }
  busy_ = lit_;
  for_each_lookout(problem, [&](Point position) { busy_.include(position.y); });
  // The balance counts every wave, so none may reach an end or meet an image.
  if (problem.energy) reach_ *= 2;
  reach_ = std::max(reach_, 2 * breadth_ - furthest);
}

double ApertureModel::centre(bool periodic) const noexcept {
  return periodic ? axes_.middle() : busy_.middle();
}

double ApertureModel::strip_span() const noexcept {
  double half = problem_->sheet.width / 2;
  for (const Source& source : problem_->sources) {
    if (source.kind == SourceKind::beam) half = std::max({half, -lit_.low, lit_.high});
  }
  return 2 * half;
}

bool ApertureModel::edges_are_unseen() const noexcept {
  return 2 * std::abs(busy_.middle()) + exact_span() < problem_->sheet.width;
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
