#include "map/sheet_layer.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "filament/rows.hpp"
#include "map/fan_layer.hpp"
#include "model/extent.hpp"
#include "smooth/lattice.hpp"

namespace sheetwave::detail {
namespace {

/// The errors of filaments are part of their field, and reach this frequency, in radians per
/// spacing. They are drawn up to this multiple of the pulses' top frequency.
constexpr double noise_phase = 4.7;
constexpr double widest_band = 2.5;

/// The y of the lines, and the breadth of the beams.
Range lit_range(const Context& context) {
  Range lit = empty_range;
  for (const Source& source : context.problem.sources) {
    if (source.kind == SourceKind::line) lit.include(context.length(source.position.y));
    if (source.kind != SourceKind::beam) continue;
    for (const double waists : {-drawn_waists, drawn_waists}) {
      lit.include(context.length(source.offset + waists * slant_waist(source)));
    }
  }
  return lit;
}

CurrentRow lattice_row(const Stage& stage) {
  const Context& context = *stage.context;
  Arena counter;
  const Lattice<float> lattice(counter, context);
  CurrentRow row{.points = lattice.points,
                 .spacing = lattice.spacing,
                 .centre = lattice.centre,
                 .top = stage.top};
  if (lattice.periodic) {
    row.periodic_parts = lattice.parts;
  } else {
    const double edge = std::numbers::pi / lattice.spacing;
    row.spectrum = {.edge = edge, .width = roll_off * edge};
  }
  // Edges and grading can send waves back from anywhere.
  row.seen = context.plan.aperture == Aperture::open ? row.extent() : lit_range(context);
  return row;
}

CurrentRow filament_row(const Stage& stage, const filament::Layout& layout) {
  Arena counter;
  const filament::Rows rows(counter, layout);
  const double noise = noise_phase / rows.spacing;
  const Range whole{rows.y(0), rows.y(rows.count - 1)};
  return {.points = rows.count,
          .spacing = rows.spacing,
          .centre = whole.middle(),
          .standoff = rows.standoff,
          .top = std::clamp(noise, stage.top, widest_band * stage.top),
          .seen = whole};
}

Voice lattice_voice(std::size_t channel) {
  if (is_along_z(channel)) return {polarization_of(channel), false, {-1, -1}};
  const auto sign = static_cast<float>(channels_of(polarization_of(channel)).sign);
  return {polarization_of(channel), true, {sign, -sign}};
}

Voice filament_voice(std::size_t channel) {
  const auto factor = [&](double side) {
    return static_cast<float>(-filament::Rows::share(channel, side));
  };
  return {polarization_of(channel), false, {factor(-1), factor(1)}};
}

}  // namespace

struct SheetLayer::March {
  CurrentRow row;
  ChannelSet channels;
  Voices voices;

  explicit March(const Stage& stage) {
    const Context& context = *stage.context;
    const bool smooth = context.plan.scheme == Scheme::smooth;
    if (smooth) {
      row = lattice_row(stage);
      channels = ChannelSet::excited(context.problem.sheet, context.problem.sources);
    } else {
      const filament::Layout layout(context);
      row = filament_row(stage, layout);
      channels = layout.channels;
    }
    for (const std::uint8_t channel : channels) {
      voices.list[voices.count++] = smooth ? lattice_voice(channel) : filament_voice(channel);
    }
  }
};

SheetLayer::SheetLayer(Arena& arena, const Stage& stage) : SheetLayer(arena, stage, March(stage)) {}

SheetLayer::SheetLayer(Arena& arena, const Stage& stage, const March& march)
    : Radiator(arena, stage, march.row, march.voices, stage.sides),
      channels_(march.channels),
      past_(arena, channels_.size() * march.row.size(),
            static_cast<double>(stage.context->timeline.lead) + look_back()) {}

void SheetLayer::reset() {
  Radiator::reset();
  past_.reset();
}

void SheetLayer::advance(std::int64_t step, const Part* parts) {
  const std::span<float> newest = past_.push();
  for (const Part* part = parts; part != nullptr; part = part->next) {
    for (const std::uint8_t channel : channels_) {
      part->copy_currents(channel,
                          newest.subspan(channels_.rank(channel) * row().size(), row().size()));
    }
  }
  Radiator::advance(step, parts);
}

void SheetLayer::read_drive(std::size_t index, double time, std::span<float> drive) const {
  const double step = time + row().standoff;
  const Stencil stencil = voice(index).odd ? value_stencil(step) : slope_stencil(step);
  for (std::size_t site = 0; site < drive.size(); ++site) {
    drive[site] = flushed(static_cast<float>(past_.read(stencil, index * drive.size() + site)));
  }
}

void SheetLayer::paint(const Frame& frame, const Part* /*parts*/) {
  radiate(frame, frame.field == Field::incident ? 0 : 1);
}

}  // namespace sheetwave::detail
