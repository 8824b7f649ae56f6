#include "filament/incidence.hpp"

#include <algorithm>
#include <cmath>

#include "model/extent.hpp"

namespace sheetwave::detail::filament {

void PlaneIncidence::add_fields(double time, std::span<FieldVector> probes) const {
  const Problem& problem = context_->problem;
  const Point direction{std::cos(source_->angle), std::sin(source_->angle)};
  for (std::size_t index = 0; index < probes.size(); ++index) {
    const Probe& probe = problem.probes[index];
    if (probe.field == Field::scattered) continue;
    const double delay =
        arrival(Stack(problem), *source_, probe.position) / context_->plan.time_step;
    add_plane_wave(probes[index], source_->polarization, context_->waveform(*source_, time - delay),
                   direction, problem.sheet.index_before);
  }
}

template <class Real>
void add_incidence(const Context& context, Schedule& schedule, Arena& arena) {
  const std::span<const Probe> probes = context.problem.probes;
  for (const Source& source : context.problem.sources) {
    const auto sees_incident = [&](const Probe& probe) {
      return incident_share(context, source, probe) != 0;
    };
    if (std::none_of(probes.begin(), probes.end(), sees_incident)) continue;
    if (source.kind == SourceKind::plane) {
      schedule.add(arena.create<PlaneIncidence>(context, source));
    } else if (source.kind == SourceKind::line) {
      schedule.add(arena.create<LineIncidence<Real>>(context, source));
    }
  }
}

template void add_incidence<float>(const Context&, Schedule&, Arena&);
template void add_incidence<double>(const Context&, Schedule&, Arena&);

}  // namespace sheetwave::detail::filament
