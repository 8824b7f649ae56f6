// Which parts the filament scheme is made of, for a given problem.

#include <algorithm>

#include "filament/beam.hpp"
#include "filament/line.hpp"
#include "filament/march.hpp"
#include "filament/planner.hpp"
#include "filament/station.hpp"
#include "march/plane_march.hpp"
#include "solver/engine.hpp"
#include "solver/entry.hpp"
#include "solver/incidence.hpp"

namespace sheetwave::detail {
namespace filament {
namespace {

template <class Real>
std::span<const Light*> add_lights(Engine& engine, Arena& arena, const Layout& layout) {
  const Context& context = engine.context();
  const std::span<const Light*> lights = arena.array<const Light*>(context.problem.sources.size());
  std::size_t count = 0;
  for (const Source& source : context.problem.sources) {
    Light* light = nullptr;
    if (source.kind == SourceKind::line) light = arena.create<Line<Real>>(context, layout, source);
    if (source.kind == SourceKind::beam) light = arena.create<Beam<Real>>(context, layout, source);
    if (light == nullptr) continue;
    engine.add(light);
    lights[count++] = light;
  }
  return lights.first(count);
}

template <class Real>
void add_filaments(Engine& engine, Arena& arena) {
  const Context& context = engine.context();
  // The parts keep pointers to the layout, so it goes into the block if there is one.
  const Layout local(context);
  const Layout* stored = arena.objects(1, [&](std::size_t) { return local; }).data();
  const Layout& layout = stored != nullptr ? *stored : local;

  const std::span<const Light*> lights = add_lights<Real>(engine, arena, layout);
  if (layout.channels.size() == 0) return;
  auto* march = arena.create<March<Real>>(context, layout, lights);
  engine.add(march);
  const auto slopes = march != nullptr ? march->slopes() : std::span<const History<Real>>{};
  for (std::size_t probe = 0; probe < context.problem.probes.size(); ++probe) {
    if (context.problem.probes[probe].field == Field::incident) continue;
    engine.add(arena.create<Station<Real>>(context, layout, slopes, probe));
  }
}

template <class Real>
void assemble(Engine& engine, Arena& arena) {
  add_plane_marches<Real>(engine, arena);
  if (engine.context().plan.aperture != Aperture::point) add_filaments<Real>(engine, arena);
  add_incidence<Real>(engine, arena);
}

}  // namespace
}  // namespace filament

template <class Real>
Plan plan_filaments(const Problem& problem, const Settings& settings) noexcept {
  return filament::complete_plan(problem, settings,
                                 blank_plan<Real>(Scheme::filament, filament::assemble<Real>));
}

}  // namespace sheetwave::detail

namespace sheetwave {

template Plan plan<float, Scheme::filament>(const Problem&, const Settings&) noexcept;
template Plan plan<double, Scheme::filament>(const Problem&, const Settings&) noexcept;

}  // namespace sheetwave
