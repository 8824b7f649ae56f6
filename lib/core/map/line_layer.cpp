#include "map/line_layer.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/spectrum.hpp"

namespace sheetwave::detail {
namespace {

/// The heights are scale · ln(1 + exp(u)) at these steps in u. They crowd towards z = 0, where the
/// integrand varies on the scale of r, and are evenly spaced higher up.
constexpr double node_step = 0.6;
/// That even spacing, in radians of the top frequency. Between samples w' may jump, and the rule
/// converges slowly.
constexpr double node_phase = 2;
constexpr double sampled_node_phase = 0.5;
/// The step between samples of w', likewise. It is short because the wake is a small remainder.
constexpr double slope_phase = 0.06;
/// The lowest height, over the least radius.
constexpr double lowest_share = 0.1;

}  // namespace

LineLayer::LineLayer(Arena& arena, const Stage& stage, const Source& source)
    : stage_(&stage),
      source_(&source),
      position_(stage.context->place(source.position)),
      onset_(stage.context->time(source.delay + onset(source.pulse, stage.context->problem.run))),
      radial_step_(std::clamp(std::min(stage.cell.x, stage.cell.y) / 4, 1e-6 / stage.top,
                              trace_phase / stage.top)),
      radii_(stage.distances(stage.both_sides(), position_)),
      recall_(stage.recall(2 * radii_.length())) {
  // The field is infinite on the line itself.
  radii_ = {std::max(radii_.low, radial_step_), std::max(radii_.high, radial_step_)};
  oldest_ = radii_.high + recall_.span();
  const double phase = source.pulse.shape == Shape::sampled ? sampled_node_phase : node_phase;
  const double scale = phase / (node_step * stage.top);
  const double lowest = std::log(lowest_share * std::min(radii_.low / scale, 1.0));
  const double highest = std::sqrt((oldest_ - radii_.low) * (oldest_ + radii_.low)) / scale;
  nodes_ = arena.array<Node>(count_of((highest - lowest) / node_step));
  slope_room_ = Trace::room(arena, oldest_ - radii_.low, slope_phase / stage.top);
  radial_room_ = Trace::room(arena, radii_.length(), radial_step_);
  place_nodes(lowest, scale);
}

void LineLayer::place_nodes(double lowest, double scale) const {
  for (std::size_t index = 0; index < nodes_.size(); ++index) {
    const double u = lowest + node_step * static_cast<double>(index);
    const double height = scale * (std::max(u, 0.0) + std::log1p(std::exp(-std::abs(u))));
    double weight = scale * node_step / (1 + std::exp(-u));
    // The first stands for the geometric series of all those below it too.
    if (index == 0) weight /= -std::expm1(-node_step);
    nodes_[index] = {height, -weight * std::numbers::inv_pi / 2};
  }
}

Trace LineLayer::radial_trace(double time) const {
  const Context& context = *stage_->context;
  const double step = slope_phase / stage_->top;
  const auto slope = [&](double delay) {
    const double rise = context.waveform(*source_, time - delay + step / 2) -
                        context.waveform(*source_, time - delay - step / 2);
    return rise / step * ramp((oldest_ - delay) / recall_.fade);
  };
  const Range delays{radii_.low, std::min(oldest_, time - onset_)};
  const Trace slopes = Trace::of(slope, delays, step, slope_room_);
  const auto field = [&](double radius) {
    double sum = 0;
    for (const Node& node : nodes_) {
      const double delay = std::sqrt(radius * radius + node.height * node.height);
      if (delay > delays.high) break;
      sum += node.weight * static_cast<double>(slopes(delay)) / delay;
    }
    return sum;
  };
  return Trace::of(field, radii_, radial_step_, radial_room_);
}

void LineLayer::paint(const Frame& frame, const Part* /*parts*/) {
  const auto factor_on = [&](Side side) {
    return incident_factor(*stage_, *source_, frame.field, side);
  };
  if (factor_on(stage_->sides[0]) == 0 && factor_on(stage_->sides[1]) == 0) return;
  if (frame.time - onset_ <= radii_.low) return;
  const Trace radial = radial_trace(frame.time);
  const std::span<float> cells = frame.cells(source_->polarization);
  for (const Side side : stage_->sides) {
    const float factor = factor_on(side);
    for (std::size_t row = 0; row < stage_->rows && factor != 0; ++row) {
      const double along = stage_->y(row) - position_.y;
      for (std::size_t column = side.begin; column < side.end; ++column) {
        const double across = stage_->x(column) - position_.x;
        const double radius = std::max(std::sqrt(across * across + along * along), radii_.low);
        cells[row * stage_->columns + column] += factor * radial(radius);
      }
    }
  }
}

}  // namespace sheetwave::detail
