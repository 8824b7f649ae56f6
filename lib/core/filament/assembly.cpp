// Which parts the filament scheme is made of, for a given problem.

#include <algorithm>

#include "filament/beam.hpp"
#include "filament/incidence.hpp"
#include "filament/line.hpp"
#include "filament/march.hpp"
#include "filament/plane_march.hpp"
#include "filament/probe_operator.hpp"
#include "filament/scheme.hpp"

namespace sheetwave::detail::filament {
namespace {

template <class Real>
std::span<const IncidentField*> add_incident_fields(const Context& context, Schedule& schedule,
                                                    Arena& arena, const Layout& layout) {
  const std::span<const IncidentField*> lights =
      arena.array<const IncidentField*>(context.problem.sources.size());
  std::size_t count = 0;
  for (const Source& source : context.problem.sources) {
    IncidentField* light = nullptr;
    if (source.kind == SourceKind::line) light = arena.create<Line<Real>>(context, layout, source);
    if (source.kind == SourceKind::beam) light = arena.create<Beam<Real>>(context, layout, source);
    if (light == nullptr) continue;
    schedule.add(light);
    lights[count++] = light;
  }
  return lights.first(count);
}

template <class Real>
void add_filaments(const Context& context, Schedule& schedule, Arena& arena) {
  // The parts keep pointers to the layout, so it goes into the block if there is one.
  const Layout local(context);
  const Layout* stored = arena.objects(1, [&](std::size_t) { return local; }).data();
  const Layout& layout = stored != nullptr ? *stored : local;

  const std::span<const IncidentField*> lights =
      add_incident_fields<Real>(context, schedule, arena, layout);
  if (layout.channels.size() == 0) return;
  auto* march = arena.create<March<Real>>(context, layout, lights);
  schedule.add(march);
  const auto slopes = march != nullptr ? march->slopes() : std::span<const History<Real>>{};
  for (std::size_t probe = 0; probe < context.problem.probes.size(); ++probe) {
    if (context.problem.probes[probe].field == Field::incident) continue;
    schedule.add(arena.create<ProbeOperator<Real>>(context, layout, slopes, probe));
  }
}

}  // namespace

template <class Real>
void assemble(const Context& context, Schedule& schedule, Arena& arena) {
  add_plane_marches<Real>(context, schedule, arena);
  if (context.plan.aperture != Aperture::point) add_filaments<Real>(context, schedule, arena);
  add_incidence<Real>(context, schedule, arena);
}

template void assemble<float>(const Context&, Schedule&, Arena&);
template void assemble<double>(const Context&, Schedule&, Arena&);

}  // namespace sheetwave::detail::filament
