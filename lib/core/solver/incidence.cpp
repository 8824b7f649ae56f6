#include "solver/incidence.hpp"

#include <algorithm>
#include <cmath>

#include "model/extent.hpp"
#include "solver/engine.hpp"

namespace sheetwave::detail {

void PlaneIncidence::add_fields(double time, std::span<FieldVector> probes) const {
  const Problem& problem = context_->problem;
  const Point direction{std::cos(source_->angle), std::sin(source_->angle)};
  for (std::size_t index = 0; index < probes.size(); ++index) {
    const Probe& probe = problem.probes[index];
    if (probe.field == Field::scattered) continue;
    const double delay =
        arrival(problem.sheet, *source_, probe.position) / context_->plan.time_step;
    add_plane_wave(probes[index], source_->polarization, context_->waveform(*source_, time - delay),
                   direction, problem.sheet.index_before);
  }
}

template <class Real>
void add_incidence(Engine& engine, Arena& arena) {
  const Context& context = engine.context();
  const std::span<const Probe> probes = context.problem.probes;
  for (const Source& source : context.problem.sources) {
    const auto sees_incident = [&](const Probe& probe) {
      return incident_share(context, source, probe) != 0;
    };
    if (std::none_of(probes.begin(), probes.end(), sees_incident)) continue;
    if (source.kind == SourceKind::plane) {
      engine.add(arena.create<PlaneIncidence>(context, source));
    } else if (source.kind == SourceKind::line) {
      engine.add(arena.create<LineIncidence<Real>>(context, source));
    } else {
      for (std::size_t index = 0; index < probes.size(); ++index) {
        if (sees_incident(probes[index]) && probes[index].position.x < 0) {
          engine.add(arena.create<BeamApproach>(context, source, index));
        }
      }
    }
  }
}

template void add_incidence<float>(Engine&, Arena&);
template void add_incidence<double>(Engine&, Arena&);

}  // namespace sheetwave::detail
