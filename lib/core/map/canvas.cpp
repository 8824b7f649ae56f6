#include "map/canvas.hpp"

#include <algorithm>

#include "map/beam_layer.hpp"
#include "map/fan_layer.hpp"
#include "map/line_layer.hpp"
#include "map/plane_layer.hpp"
#include "map/sheet_layer.hpp"

namespace sheetwave::detail {

Canvas::Canvas(Arena& arena, const Context& context, Grid grid, const Part* parts) noexcept
    : stage_(context, grid), parts_(parts) {
  const std::span<const Source> sources = context.problem.sources;
  const auto is_plane = [](const Source& source) { return source.kind == SourceKind::plane; };
  if (std::any_of(sources.begin(), sources.end(), is_plane)) add(arena.create<PlaneLayer>(stage_));
  for (const Source& source : sources) {
    if (source.kind == SourceKind::line) add(arena.create<LineLayer>(stage_, source));
    if (source.kind != SourceKind::beam) continue;
    if (stage_.sides[0].size() > 0) add(arena.create<FanLayer>(stage_, source));
    if (stage_.sides[1].size() > 0) add(arena.create<BeamLayer>(stage_, source));
  }
  if (context.plan.aperture != Aperture::point) add(arena.create<SheetLayer>(stage_));
}

void Canvas::add(Layer* layer) {
  if (layer == nullptr) return;
  layer->next = layers_;
  layers_ = layer;
}

void Canvas::reset() {
  for (Layer* layer = layers_; layer != nullptr; layer = layer->next) layer->reset();
}

void Canvas::advance(std::int64_t step, StepReport& /*report*/) {
  for (Layer* layer = layers_; layer != nullptr; layer = layer->next) layer->advance(step, parts_);
}

void Canvas::paint(const Frame& frame) const noexcept {
  for (Layer* layer = layers_; layer != nullptr; layer = layer->next) layer->paint(frame, parts_);
  const auto scale = [](std::span<float> cells, double unit) {
    for (float& cell : cells) cell = static_cast<float>(unit * static_cast<double>(cell));
  };
  scale(frame.ez, stage_.context->field_unit);
  scale(frame.hz, stage_.context->field_unit / vacuum_impedance);
}

}  // namespace sheetwave::detail
