#include "map/plane_layer.hpp"

#include <algorithm>
#include <cmath>

#include "map/trace.hpp"
#include "march/plane_march.hpp"
#include "model/extent.hpp"

namespace sheetwave::detail {
namespace {

double longest_crossing(const Stage& stage) {
  const Sheet& sheet = stage.context->problem.sheet;
  const double diagonal = stage.distances(stage.both_sides(), {stage.x(0), stage.y(0)}).high;
  return diagonal * std::max(sheet.index_before, sheet.index_after);
}

}  // namespace

PlaneLayer::PlaneLayer(Arena& arena, const Stage& stage)
    : stage_(&stage),
      step_(trace_phase / stage.top),
      room_(Trace::room(arena, longest_crossing(stage), step_)) {}

void PlaneLayer::paint_incident(const Frame& frame, const Source& source, Side side) const {
  const Context& context = *stage_->context;
  const double index = context.problem.sheet.index_before;
  // Behind a substrate the leaving wave is the whole field.
  const bool replaced =
      side.sign > 0 && index != context.problem.sheet.index_after && frame.field != Field::incident;
  const float factor =
      incident_factor(*stage_, source, frame.field, side) - (replaced ? 1.0F : 0.0F);
  if (factor == 0) return;
  const Point slowness{index * std::cos(source.angle), index * std::sin(source.angle)};
  const auto wave = [&](double delay) { return context.waveform(source, frame.time - delay); };
  Trace::of(wave, stage_->extent(side, slowness), step_, room_)
      .paint(*stage_, side, slowness, {}, factor, frame.cells(source.polarization));
}

void PlaneLayer::paint_leaving(const Frame& frame, const Part* parts, double angle,
                               Side side) const {
  const Sheet& sheet = stage_->context->problem.sheet;
  const double index = side.sign < 0 ? sheet.index_before : sheet.index_after;
  const Point direction = leaving_direction(sheet, angle, side.sign);
  const Point slowness{index * direction.x, index * direction.y};
  for (const Polarization polarization : {Polarization::tm, Polarization::te}) {
    const auto wave = [&](double delay) {
      double sum = 0;
      for (const Part* part = parts; part != nullptr; part = part->next) {
        sum += part->leaving_wave(angle, side.sign, polarization, frame.time - delay);
      }
      return sum;
    };
    Trace::of(wave, stage_->extent(side, slowness), step_, room_)
        .paint(*stage_, side, slowness, {}, 1, frame.cells(polarization));
  }
}

void PlaneLayer::paint(const Frame& frame, const Part* parts) {
  const Problem& problem = stage_->context->problem;
  for (auto source = problem.sources.begin(); source != problem.sources.end(); ++source) {
    if (source->kind != SourceKind::plane) continue;
    const auto same_direction = [&](const Source& other) {
      return other.kind == SourceKind::plane && other.angle == source->angle;
    };
    const bool leaves = frame.field != Field::incident && needs_one_point(problem.sheet, *source) &&
                        std::none_of(problem.sources.begin(), source, same_direction);
    for (const Side side : stage_->sides) {
      if (side.size() == 0) continue;
      paint_incident(frame, *source, side);
      if (leaves) paint_leaving(frame, parts, source->angle, side);
    }
  }
}

}  // namespace sheetwave::detail
