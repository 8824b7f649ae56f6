#include "smooth/probe_response.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "model/extent.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// A microcontroller has no flash for a second rule.
constexpr bool can_adapt = has_vectors;
/// What the branch points and a plasmon take.
constexpr double least_adaptive_nodes = 700;
/// Times the waist: the widest panel whose nodes cannot miss a beam's spectrum.
constexpr double beam_panel = 30;

/// The longest path whose phase the integrand holds, with the guided waves counted in. In metres.
double extent_of(const Problem& problem, const Source& source) {
  const bool line = source.kind == SourceKind::line;
  double furthest = 0;
  for (const Probe& probe : problem.probes) {
    furthest = std::max(
        furthest, distance(line ? source.position : Point{.y = source.offset}, probe.position));
  }
  return furthest + (line ? 0 : beam_waists * slant_waist(source)) +
         40 * Stack(problem).planes().length();
}

}  // namespace

SommerfeldRule::SommerfeldRule(const Problem& problem, const Plan& plan,
                               const Source& source) noexcept
    : fan(problem, plan, source) {
  if (source.kind == SourceKind::plane || fan.size() > 0) return;
  const Internals& internals = plan.internals;
  harmonics = {.sites = count_of(internals.span / internals.spacing * (1 - 1e-9)),
               .period = internals.span / (speed_of_light * plan.time_step)};
  nodes = static_cast<double>(harmonics.modes());
  if constexpr (can_adapt) {
    const double panels = least_adaptive_nodes + 8 * extent_of(problem, source) / internals.spacing;
    adaptive = panels < nodes;
    nodes = std::min(nodes, panels);
  }
}

ProbeResponse::ProbeResponse(Arena& scratch, const Layout& layout, const Source* source,
                             std::span<const ProbeColumn> columns, std::size_t count) noexcept
    : layout_(layout),
      rule_(layout.context->problem, layout.context->plan, *source),
      stack_(scratch, layout),
      light_(layout, stack_.surroundings(), *source),
      columns_(columns),
      integrals_(scratch.array<Integral>(count)) {
  if (!can_adapt || !rule_.adaptive) return;
  const Context& context = *layout.context;
  const double widest = source->kind == SourceKind::beam
                            ? beam_panel / context.length(slant_waist(*source))
                            : unbounded;
  quadrature_ =
      scratch.copy(AdaptiveQuadrature(integrals_, context.plan.internals.accuracy, widest));
}

void ProbeResponse::add_wave(std::span<const ProbeColumn> own, const Tangential& wave,
                             std::size_t region, const Pair& weights) const {
  for (const ProbeColumn& column : own) {
    add_component(stack_.surroundings(), wave, region, column.component, weights,
                  integrals_[static_cast<std::size_t>(&column - columns_.data())].terms);
  }
}

void ProbeResponse::add_terms(Complex s, const ComplexBatch& wavenumber,
                              const ComplexBatch& weight) {
  const Context& context = *layout_.context;
  const Source& source = light_.source();
  const Stack& stack = stack_.surroundings().stack();
  const bool plane = source.kind == SourceKind::plane;
  stack_.tune(s, wavenumber);
  light_.excite(stack_, s);
  Pair spectrum{weight, weight};
  if (rule_.fan.size() > 0) {
    spectrum.backward = ComplexBatch::of(0);
  } else if (source.kind == SourceKind::beam) {
    spectrum = light_.spectrum(s, wavenumber);
    spectrum = {spectrum.forward * weight, spectrum.backward * weight};
  }

  Pair weights;
  double weighed_at = unbounded;
  for (std::span<const ProbeColumn> rest = columns_; !rest.empty();) {
    const Polarization polarization = polarization_of(rest[0].component);
    const auto other = [&](const ProbeColumn& column) {
      return column.probe != rest[0].probe || polarization_of(column.component) != polarization;
    };
    const std::span own(rest.begin(), std::find_if(rest.begin(), rest.end(), other));
    rest = rest.subspan(own.size());
    const Probe& probe = context.problem.probes[own[0].probe];
    const auto [x, y] = context.place(probe.position);
    if (std::exchange(weighed_at, y) != y) {
      const auto [forward, backward] = shifted(spectrum, wavenumber, plane ? 0 : y - light_.axis());
      weights = {forward + backward, forward - backward};
      if (plane)
        weights.backward = weights.forward =
            exp_of(s * (layout_.slowness - light_.slowness()) * y) * weights.forward;
      weights.backward = Complex(0, 1) * (wavenumber * weights.backward);
    }
    add_wave(own, light_.probe_field(stack_, probe, polarization),
             stack.region_of(probe.position.x), weights);

    // A line's own field has a closed form, and so far as it propagates, a beam's at x < 0.
    if (polarization != source.polarization || source.kind == SourceKind::line || (!plane && x < 0))
      continue;
    const double share = incident_share(context.problem, stack, source, probe);
    if (share == 0) continue;
    Tangential incident;
    light_.add_incident_field(x, share, incident);
    add_wave(own, incident, 0, weights);
  }
}

void ProbeResponse::sum_evenly(Complex s) {
  const Harmonics& harmonics = rule_.harmonics;
  const bool plane = light_.source().kind == SourceKind::plane;
  for (std::size_t batch = 0; batch < batches_for(rule_.fan.size()); ++batch)
    add_terms(s, rule_.fan.wavenumbers(s, batch), rule_.fan.amplitudes(batch));
  for (std::size_t batch = 0; batch < batches_for(harmonics.modes()) && rule_.fan.size() == 0;
       ++batch) {
    ComplexBatch weight = ComplexBatch::of(1 / harmonics.period);
    const std::size_t first = batch * batch_lanes;
    if (first == 0) weight.real[0] /= 2;
    for (std::size_t mode = std::max(first, (harmonics.sites + 1) / 2); mode < first + batch_lanes;
         ++mode)
      weight.real[mode - first] *= mode < harmonics.modes() ? 0.5 : 0;
    add_terms(s,
              plane ? ComplexBatch::of(Complex(0, light_.slowness()) * s)
                    : wavenumbers_of(harmonics, batch),
              weight);
  }
  for (Integral& integral : integrals_) integral.total = sum_of(integral.terms);
}

void ProbeResponse::sum_adaptively(Complex s) {
  const Stack& stack = stack_.surroundings().stack();
  const double top = pi / rule_.harmonics.spacing();
  // Only the two half spaces have branch points.
  const auto branch_point = [&](const Layer& layer) {
    if (is_conductor(layer)) return 0.0;
    const Complex index = sqrt_of(permittivity(layer, s / layout_.context->plan.time_step));
    return std::min(std::abs((s * index).imag()), top);
  };
  const auto [first, second] =
      std::minmax({branch_point(stack[0]), branch_point(stack[stack.size() - 1])});
  for (const Range range : {Range{0, first}, Range{first, second}, Range{second, top}}) {
    quadrature_->integrate(range, s.real(),
                           [&](const ComplexBatch& wavenumber, const ComplexBatch& weight) {
                             add_terms(s, wavenumber, 1 / (2 * pi) * weight);
                           });
  }
  quadrature_->remember_size();
}

void ProbeResponse::evaluate(Complex s, std::size_t /*chunk*/,
                             std::span<ComplexBatch> signals) noexcept {
  std::fill(integrals_.begin(), integrals_.end(), Integral{});
  can_adapt&& rule_.adaptive ? sum_adaptively(s) : sum_evenly(s);
  Phasors direct{};
  for (std::size_t index = 0; index < columns_.size(); ++index) {
    const ProbeColumn& column = columns_[index];
    if (index == 0 || column.probe != columns_[index - 1].probe) {
      direct = {};
      light_.add_direct_field(s, layout_.context->problem.probes[column.probe], direct);
    }
    signals[index / batch_lanes].set(index % batch_lanes,
                                     integrals_[index].total + direct[index_of(column.component)]);
  }
}

}  // namespace sheetwave::detail
