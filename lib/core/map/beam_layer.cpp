#include "map/beam_layer.hpp"

#include <cmath>
#include <numbers>

#include "map/fan_layer.hpp"
#include "model/extent.hpp"

namespace sheetwave::detail {
namespace {

/// Behind published filaments the scattered field is a small difference from the beam, whose near
/// field must then be better. A wider band leaves less to it.
constexpr double published_margin = 1.5;

CurrentRow row_of(const Stage& stage, const Source& beam) {
  const double waist = stage.context->length(slant_waist(beam));
  const double axis = stage.context->length(beam.offset);
  const double reach = drawn_waists * waist;
  const double wavenumber = stage.top * std::abs(std::sin(beam.angle)) + 2 * drawn_waists / waist;
  const double spacing = std::numbers::pi / wavenumber;
  const bool published = stage.context->plan.formulation == Formulation::published;
  return {.points = count_of(2 * reach / spacing) + 1,
          .spacing = spacing,
          .centre = axis,
          .top = stage.top * (published ? published_margin : 1),
          .spectrum = {.edge = wavenumber, .width = 0.1 / waist},
          .seen = {axis - reach, axis + reach}};
}

}  // namespace

BeamLayer::BeamLayer(Arena& arena, const Stage& stage, const Source& source)
    : Radiator(arena, stage, row_of(stage, source),
               {.list = {Voice{source.polarization, true, {0, 2}}}, .count = 1},
               {Side{-1, stage.sides[1].begin, stage.sides[1].begin}, stage.sides[1]}),
      source_(&source) {}

void BeamLayer::read_drive(std::size_t /*index*/, double time, std::span<float> drive) const {
  const Context& context = *stage().context;
  const double waist = context.length(slant_waist(*source_));
  const double sine = std::sin(source_->angle);
  for (std::size_t point = 0; point < drive.size(); ++point) {
    const double y = row().y(point) - row().centre;
    const double envelope = std::exp(-y * y / (waist * waist));
    drive[point] =
        flushed(static_cast<float>(envelope * context.waveform(*source_, time - y * sine)));
  }
}

void BeamLayer::paint(const Frame& frame, const Part* /*parts*/) {
  radiate(frame, incident_factor(stage(), *source_, frame.field, stage().sides[1]));
}

}  // namespace sheetwave::detail
