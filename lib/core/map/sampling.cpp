#include "map/sampling.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/pattern.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// A fade takes at least this many periods of the slowest pulse.
constexpr double fade_periods = 4;
/// The longest that layers or a pattern are taken to hold a wave: some 300 periods.
constexpr double longest_ringing = 2000;
/// Wavenumber times period stays above this, so that the nodes' spacing grows slowly.
constexpr double least_phase = 40;
/// No block could hold more.
constexpr std::size_t most_wavenumbers = std::size_t{1} << 18U;

}  // namespace

MapSampling::MapSampling(const CurrentGroup& group, const MapGrid& grid,
                         const Optics& optics) noexcept
    : spread(std::abs(group.slant()) * grid.along().high),
      group_(group),
      grid_(&grid),
      optics_(&optics) {
  const MapUnits& units = *group.units;
  if (!optics.dispersive && group.slant() == 0) quasi_static = 2 * optics.index.high;
  Range planes = optics.faces;
  double along = 0;
  group.for_each([&](const RadiatingCurrent& current) {
    start = std::min(start, current.start);
    planes.include(units.length(current.plane));
    // Edges and grading can send waves back from anywhere.
    const bool bright =
        current.source != nullptr || any_sheet(units.context->problem, is_patterned);
    if (group.plane != nullptr || !bright) return;
    along =
        std::max(along, std::min(distances(current.extent, grid.along()).high, longest_ringing));
  });
  const std::span<const Source> sources = units.context->problem.sources;
  const bool lit_by_planes = std::any_of(sources.begin(), sources.end(), [](const Source& source) {
    return source.kind == SourceKind::plane;
  });
  if (group.plane == nullptr && lit_by_planes) start = std::min(start, 0.0);
  start -= group.has_filaments() ? units.length(units.context->plan.standoff) : 0;

  const double across =
      distances(planes, grid.across()).high + (optics.has_layers() ? planes.length() : 0);
  const double crossing = optics.index.high * std::hypot(across, along);
  const double fade = fade_periods * 2 * pi * units.band.top / units.band.slowest;
  recall = {.whole = crossing + fade / 2, .fade = std::max(crossing / 2, fade)};
  // A run that is not much longer is kept whole.
  const double run = std::max(units.time(units.context->problem.run.end) - start, 0.0) + 1;
  const double excess = run - 2 * recall.span();
  const double rings = excess > 0 ? ringing() : 0;
  const bool whole_run = excess < rings;
  recall.whole += rings;
  if (whole_run) recall = {.whole = run};
  if (group.plane == nullptr) choose_periods(whole_run && !lit_by_planes);
}

double MapSampling::ringing() const {
  // An order that grazes the sheet, or is guided along it, never leaves.
  if (group_.period() > 0) return longest_ringing;
  double longest = 0;
  group_.for_each([&](const RadiatingCurrent& current) {
    if (current.source == nullptr || !optics_->has_layers()) return;
    longest = std::max(longest, ringing_time(*group_.units, *current.source));
  });
  return std::min(longest, longest_ringing);
}

/// If all waves come from the sources, and all are recalled, only the sources' images matter.
void MapSampling::choose_periods(bool from_sources) {
  const double travel = recall.span() / optics_->index.low;
  const double margin = 4 * std::max(grid_->cell.x, grid_->cell.y);
  horizon = grid_->along().high + travel;
  group_.for_each([&](const RadiatingCurrent& current) {
    const double reach =
        std::min(distances(current.extent, grid_->along()).high, grid_->along().high + horizon);
    if (current.source != nullptr || !from_sources) {
      wave_period_ = std::max(wave_period_, reach + travel + margin);
    }
    const bool sharp = std::isinf(current.bandwidth);
    double& period = sharp ? sharp_period_ : smooth_period_;
    period = std::max(period, 1.1 * reach + margin);
    if (!sharp) smooth_bandwidth_ = std::max(smooth_bandwidth_, visible(current).end());
  });
  sharp_period_ = std::min(sharp_period_, wave_period_);
  smooth_period_ = std::clamp(smooth_period_, sharp_period_, wave_period_);
}

RollOff MapSampling::visible(const RadiatingCurrent& current) const noexcept {
  const MapUnits& units = *group_.units;
  const double x = units.length(current.plane);
  const double along = group_.plane == nullptr ? distances(current.extent, grid_->along()).low : 0;
  double nearest = std::max({std::hypot(distances({x, x}, grid_->across()).low, along),
                             grid_->cell.x, grid_->cell.y / 2});
  double strong = 1.3 * optics_->index.high;
  if (group_.has_filaments() && current.source == nullptr) {
    // They make up for their standoff with strong currents at the scale of their spacing.
    const Plan& plan = units.context->plan;
    nearest += units.length(plan.standoff);
    strong = std::max(strong, pi * plan.filaments / units.length(plan.points * plan.spacing));
  }
  // The blur along y has died away at the nearest cell.
  const RollOff blur{.edge = strong + 5 / nearest, .width = 2 / nearest};
  if (blur.end() < current.bandwidth) return blur;
  return {.edge = current.bandwidth * (1 + 1e-3) + 1e-9, .width = 1e-12};
}

double MapSampling::period_at(double wavenumber) const {
  // Plasmons on a metal's face travel at any wavenumber, but ever more slowly.
  const double least_tail = optics_->dispersive ? 0.4 : 0;
  const auto up_to = [&](double limit, double period) {
    if (!(limit * period > 0)) return 0.0;
    const double square = wavenumber * wavenumber / (limit * limit);
    const double tail = std::clamp(least_phase / (limit * period), least_tail, 1.0);
    return period * ((1 - tail) / (1 + square * square) + tail / std::sqrt(1 + square));
  };
  return sharp_period_ + up_to(smooth_bandwidth_, smooth_period_ - sharp_period_) +
         up_to(1.7 * optics_->index.high, wave_period_ - smooth_period_);
}

std::size_t MapSampling::wavenumbers(double limit, std::span<float> nodes,
                                     std::span<float> weights) const noexcept {
  const bool orders = group_.plane != nullptr;
  const double period = group_.period();
  const auto spacing = [&](double k) {
    const double length = orders ? period : period_at(k);
    return length > 0 ? 2 * pi / length : unbounded;
  };
  // The nodes follow dk/dn = spacing(k), here by Runge and Kutta's rule.
  const auto advanced = [&](double k, double by) {
    const double first = by * spacing(k);
    const double second = by * spacing(k + first / 2);
    const double third = by * spacing(k + second / 2);
    return k + (first + 2 * (second + third) + by * spacing(k + third)) / 6;
  };
  std::size_t count = 0;
  for (double k = orders ? 0 : advanced(0, 0.5); k < limit; k = advanced(k, 1), ++count) {
    if (count == most_wavenumbers) return count_of(unbounded);
    if (count >= nodes.size()) continue;
    nodes[count] = static_cast<float>(k);
    const double both_signs = k > 0 ? 2 : 1;
    weights[count] = static_cast<float>(orders ? both_signs : spacing(k) / pi);
  }
  return count;
}

}  // namespace sheetwave::detail
