#include "filament/layout.hpp"

#include <algorithm>
#include <cmath>

namespace sheetwave::detail::filament {
namespace {

/// The tail follows a kernel for the inverse of this many transits, and then holds it level.
constexpr double slowest_tail_rate = 3e-3;
/// Steps of ring beyond the last front. A shorter gap takes more accumulators than it saves rows.
constexpr double ring_gap = 4;

ChannelSet channels_for(const Context& context) {
  ChannelSet channels = ChannelSet::excited(context.problem.sheet, context.problem.sources);
  if (context.plan.formulation == Formulation::scattered) return channels;
  // Filaments that replace the incident field must do so even where the sheet ignores it.
  for (const Source& source : context.problem.sources) {
    if (source.kind == SourceKind::plane) continue;
    const ChannelPair pair = channels_of(source.polarization);
    channels = channels.with(pair.along_z).with(pair.along_y);
  }
  return channels;
}

/// How long after the nearest point of a row its furthest filament is heard at `place`.
double front_at(const Layout& layout, Point place) {
  double front = 0;
  for (const std::size_t end : {std::size_t{0}, layout.filaments - 1}) {
    const Point path = layout.path(end, place);
    front = std::max(front, std::hypot(path.x, path.y) - std::abs(path.x));
  }
  return front;
}

}  // namespace

std::size_t stride_of(std::size_t points, std::size_t filaments) noexcept {
  const std::size_t nearest = (points + filaments / 2) / filaments;
  return filaments == 1 ? nearest : std::min(nearest, (points - 1) / (filaments - 1));
}

HistoryLayout horizon_for(std::int64_t steps, double front, double gap) noexcept {
  return HistoryLayout::covering(steps, front, gap, slowest_tail_rate);
}

Layout::Layout(const Context& context) noexcept
    : points(static_cast<std::size_t>(context.plan.points)),
      filaments(static_cast<std::size_t>(context.plan.filaments)),
      stride(stride_of(points, filaments)),
      spacing(context.length(context.plan.spacing)),
      centre(context.length(context.plan.centre)),
      standoff(context.length(context.plan.standoff)),
      channels(channels_for(context)),
      transformed_history(context.plan.transformed_history) {
  double front = front_at(*this, {.y = y(points - 1)});
  for (const Probe& probe : context.problem.probes) {
    if (probe.field == Field::incident) continue;
    front = std::max(front, front_at(*this, context.place(probe.position)) + stencil_size);
  }
  horizon = horizon_for(context.timeline.steps, front, ring_gap);
}

}  // namespace sheetwave::detail::filament
