#include "map/stage.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/tones.hpp"

namespace sheetwave::detail {
namespace {

/// The share of its peak at which a spectrum counts as faint.
constexpr double faint = 1e-3;
/// In radians a step. A march knows nothing of what is faster.
constexpr double highest_top = std::numbers::pi;
/// No field differs across so little, and its inverse is still far from overflowing.
constexpr double least_cell = 1e-12;
/// A fade takes at least this many periods.
constexpr double fade_periods = 4;

/// Samples that change as fast as they can leave corners in their interpolant, which reach higher.
double corner_margin(const Pulse& pulse, double top) {
  const bool rough =
      pulse.shape == Shape::sampled && top * pulse.sample_interval > std::numbers::pi;
  return rough ? 3 : 1;
}

}  // namespace

double ramp(double share) noexcept {
  const double s = std::clamp(share, 0.0, 1.0);
  return s * s * s * (10 + s * (6 * s - 15));
}

double RollOff::operator()(double value) const noexcept {
  return value < end() ? std::erfc((value - edge) / width) / 2 : 0;
}

Stage::Stage(const Context& given_context, Grid grid) noexcept
    : context(&given_context),
      columns(static_cast<std::size_t>(grid.columns)),
      rows(static_cast<std::size_t>(grid.rows)) {
  const Problem& problem = context->problem;
  const Point low = context->place(problem.view.low);
  const Point high = context->place(problem.view.high);
  cell = {std::max((high.x - low.x) / grid.columns, least_cell),
          std::max((high.y - low.y) / grid.rows, least_cell)};
  first_ = {low.x + cell.x / 2, low.y + cell.y / 2};
  const std::size_t before = std::min(count_of(-first_.x / cell.x - 1e-6), columns);
  sides = {Side{-1, 0, before}, Side{1, before, columns}};

  for (const Source& source : problem.sources) {
    const Tones tones(problem, source, faint, 1);
    top = std::max(
        top, tones.top() * corner_margin(source.pulse, tones.top()) * context->plan.time_step);
    typical = std::max(typical, tones.typical() * context->plan.time_step);
    slowest = std::min(slowest, tones.typical() * context->plan.time_step);
  }
  top = std::min(top, highest_top);
  typical = std::min(typical, top);
}

Range Stage::extent(Side side, Point slope, Point origin) const noexcept {
  Range values = empty_range;
  for (const double across : {x(side.begin), x(side.end - 1)}) {
    for (const double along : {y(0), y(rows - 1)}) {
      values.include(slope.x * (across - origin.x) + slope.y * (along - origin.y));
    }
  }
  return values;
}

Range Stage::distances(Side side, Point point) const noexcept {
  const Range across = extent(side, {1, 0}, point);
  const Range along = extent(side, {0, 1}, point);
  const auto least = [](Range range) { return std::max({range.low, -range.high, 0.0}); };
  const auto most = [](Range range) { return std::max(-range.low, range.high); };
  return {std::hypot(least(across), least(along)), std::hypot(most(across), most(along))};
}

Recall Stage::recall(double distance) const noexcept {
  const double fade = fade_periods * 2 * std::numbers::pi / slowest;
  return {.whole = distance + fade / 2, .fade = std::max(distance / 2, fade)};
}

}  // namespace sheetwave::detail
