#include "smooth/station.hpp"

#include <algorithm>
#include <cmath>

#include "base/arrays.hpp"

namespace sheetwave::detail {
namespace {

constexpr std::size_t component_count = std::tuple_size_v<FieldVector>;

/// A periodic lattice's tables depend on the distance alone, and an open one's on y as well.
bool share_tables(const Context& context, const Probe& first, const Probe& second) {
  return std::abs(first.position.x) == std::abs(second.position.x) &&
         (context.plan.aperture == Aperture::periodic || first.position.y == second.position.y);
}

bool sees(const Probe& probe, Emitter emitter, const Radiation& radiation) {
  if (radiation.current != emitter.channel || (probe.components & bit(radiation.component)) == 0) {
    return false;
  }
  if (emitter.beam) return probe.field != Field::scattered && probe.position.x > 0;
  return probe.field != Field::incident;
}

/// Calls `visit(emitter, radiation)` for all that the probes of `leader`'s group need.
template <class Visitor>
void for_each_link(const Context& context, std::span<const Emitter> emitters, const Probe& leader,
                   Visitor visit) {
  const std::span<const Probe> probes = context.problem.probes;
  for (const Emitter emitter : emitters) {
    for (const Radiation& radiation : radiations) {
      if (std::any_of(probes.begin(), probes.end(), [&](const Probe& probe) {
            return share_tables(context, leader, probe) && sees(probe, emitter, radiation);
          })) {
        visit(emitter, radiation);
      }
    }
  }
}

KernelSet kernels_of(const Context& context, std::span<const Emitter> emitters,
                     const Probe& leader) {
  KernelSet kernels;
  for_each_link(context, emitters, leader,
                [&](Emitter, const Radiation& radiation) { kernels.add(radiation.kernel); });
  return kernels;
}

}  // namespace

template <class Real>
bool Station<Real>::is_needed(const Context& context, const Currents<Real>& currents,
                              std::size_t probe) {
  const std::span<const Probe> probes = context.problem.probes;
  const std::span<const Probe> earlier = probes.first(probe);
  return std::none_of(
             earlier.begin(), earlier.end(),
             [&](const Probe& other) { return share_tables(context, other, probes[probe]); }) &&
         !kernels_of(context, currents.emitters(), probes[probe]).empty();
}

template <class Real>
Station<Real>::Station(Arena& arena, const Context& context, const Lattice<Real>& lattice,
                       const Currents<Real>& currents, std::size_t first_probe)
    : context_(&context),
      currents_(&currents),
      distance_(std::abs(context.length(context.problem.probes[first_probe].position.x))),
      tabulator_(arena, lattice, context.place(context.problem.probes[first_probe].position),
                 kernels_of(context, currents.emitters(), context.problem.probes[first_probe])) {
  const std::span<const Probe> probes = context.problem.probes;
  const Probe& leader = probes[first_probe];
  std::array<std::pair<Emitter, const Radiation*>, 2 * radiations.size()> wanted{};
  std::size_t link_count = 0;
  for_each_link(context, currents.emitters(), leader,
                [&](Emitter emitter, const Radiation& radiation) {
                  wanted[link_count++] = {emitter, &radiation};
                });
  links_ = arena.objects(link_count, [&](std::size_t index) {
    const auto [emitter, radiation] = wanted[index];
    return Link{emitter, radiation, {arena, tabulator_.table(radiation->kernel), lattice.parts}};
  });

  const auto belongs = [&](const Probe& probe) { return share_tables(context, leader, probe); };
  const auto member_count =
      static_cast<std::size_t>(std::count_if(probes.begin(), probes.end(), belongs));
  std::size_t candidate = first_probe;
  members_ = arena.objects(member_count, [&](std::size_t) {
    while (!belongs(probes[candidate])) ++candidate;
    return Member{candidate++, arena.array<Real>(lattice.spectrum_size(), 2)};
  });
  for (const Member& member : members_) {
    const double y = context.length(probes[member.probe].position.y);
    lattice.set_observer(y, false, member.weights.first(lattice.spectrum_size()));
    lattice.set_observer(y, true, member.weights.last(lattice.spectrum_size()));
  }
  fields_ = DelayLine<Real>(arena, member_count * component_count,
                            std::min(static_cast<double>(context.timeline.lead) + distance_,
                                     static_cast<double>(context.timeline.steps)));
}

template <class Real>
void Station<Real>::reset() {
  for (const Link& link : links_) link.convolution.reset();
  fields_.reset();
}

template <class Real>
void Station<Real>::advance(std::int64_t /*step*/, StepReport& /*report*/) {
  const std::span<Real> row = fields_.push();
  for (const Link& link : links_) {
    const Radiation& radiation = *link.radiation;
    const auto observe = [&](std::size_t offset, std::span<const Real> values) SHEETWAVE_INLINE {
      for (std::size_t index = 0; index < members_.size(); ++index) {
        const auto& [probe_index, weights] = members_[index];
        const Probe& probe = context_->problem.probes[probe_index];
        if (!sees(probe, link.emitter, radiation)) continue;
        const std::size_t first = offset + (is_lateral(radiation.kernel) ? weights.size() / 2 : 0);
        row[index * component_count + index_of(radiation.component)] +=
            static_cast<Real>(radiation.factor(probe.position.x)) *
            dot(values, weights.subspan(first));
      }
    };
    link.convolution.evaluate(currents_->history(link.emitter), observe);
  }
}

template <class Real>
void Station<Real>::add_fields(double time, std::span<FieldVector> probes) const {
  const Stencil stencil = value_stencil(time - distance_ - WaveSymbols::first_delay);
  for (std::size_t index = 0; index < members_.size(); ++index) {
    const std::size_t probe = members_[index].probe;
    for (std::size_t component = 0; component < component_count; ++component) {
      if ((context_->problem.probes[probe].components >> component & 1U) == 0) continue;
      probes[probe][component] += fields_.read(stencil, index * component_count + component);
    }
  }
}

template class Station<float>;
template class Station<double>;

}  // namespace sheetwave::detail
