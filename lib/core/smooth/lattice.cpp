#include "smooth/lattice.hpp"

#include <algorithm>
#include <cmath>
#include <complex>
#include <numbers>

#include "base/simd.hpp"
#include "model/extent.hpp"

namespace sheetwave::detail {
namespace {

/// Steps behind its front by which a kernel is smooth on the scale of a stencil.
constexpr double settling_steps = 24;
/// From this far into an absorbing end on, the series resistance would upset Gregory's rule.
constexpr double cautious_depth = 0.4;

bool is_even_about(const Problem& problem, double centre) {
  return std::all_of(problem.sources.begin(), problem.sources.end(), [&](const Source& source) {
    if (source.kind == SourceKind::line) return source.position.y == centre;
    return source.kind == SourceKind::plane || (source.offset == centre && source.angle == 0);
  });
}

/// The lag at which the last wave front has crossed the lattice, or reached a probe or line.
double last_front(const Context& context, const Layout& layout) {
  double front = std::max(layout.span(), static_cast<double>(context.timeline.lead));
  const auto reach = [&](Point position) {
    const auto [x, y] = context.place(position);
    front = std::max(front, std::hypot(x, layout.furthest(y)) - std::abs(x));
  };
  for (const Probe& probe : context.problem.probes) reach(probe.position);
  for (const Source& source : context.problem.sources) {
    if (source.kind == SourceKind::line) reach(source.position);
  }
  return front;
}

template <class Real>
Layout layout_of(const Context& context) {
  const Plan& plan = context.plan;
  Layout layout{.periodic = plan.aperture == Aperture::periodic,
                .points = static_cast<std::size_t>(plan.points),
                .spacing = context.length(plan.spacing),
                .centre = context.length(plan.centre)};
  if (layout.periodic) {
    layout.modes = (layout.points + 1) / 2;
    layout.lanes = round_up(layout.modes, chunk_lanes<Real>);
    layout.parts = is_even_about(context.problem, plan.centre) ? 1 : 2;
    layout.horizon = Horizon::whole(context.timeline.steps);
  } else {
    layout.modes = layout.lanes = Fft<Real>::size_for(round_up(layout.points, chunk_lanes<Real>));
    layout.horizon =
        Horizon::covering(context.timeline.steps, last_front(context, layout),
                          source_reach * layout.spacing + settling_steps, tail_accuracy<Real>);
  }
  layout.horizon = layout.horizon.transformed_if(plan.transformed_history);
  return layout;
}

}  // namespace

double Layout::wavenumber_step() const { return 2 * std::numbers::pi / span(); }

double Layout::furthest(double position) const { return std::abs(position - centre) + span() / 2; }

Sites sites_of(const Context& context, const Layout& layout) noexcept {
  if (layout.periodic) return {.count = layout.site_count()};
  Sites sites{.count = layout.site_count(),
              .first = context.metres(layout.y(0)),
              .spacing = context.plan.spacing,
              .end = layout.points};
  if (context.plan.aperture == Aperture::absorbing) {
    const double end = absorbing_share * static_cast<double>(layout.points) / 2;
    sites.cautious = std::min(count_of((1 - cautious_depth) * end), layout.points / 2);
    sites.begin = sites.cautious;
    sites.end -= sites.cautious;
    return sites;
  }
  // Each point stands for the cell around it, and a strip may cover only part of its outer cells.
  const double bare =
      (layout.span() - context.length(context.problem.sheet.width)) / layout.spacing / 2;
  if (bare > 0) {
    const double whole = std::floor(bare + 1e-9);
    sites.begin = std::min(static_cast<std::size_t>(whole), (layout.points - 1) / 2);
    sites.end -= sites.begin;
    sites.edge_share = 1 - (bare - whole) * (sites.end - sites.begin == 1 ? 2 : 1);
  }
  return sites;
}

double end_resistance(const Layout& layout, std::size_t point) noexcept {
  if (point >= layout.points) return 0;
  const double outwards = std::abs(layout.y(point) - layout.centre) / (layout.span() / 2);
  const double depth = std::max(1 - (1 - outwards) / absorbing_share, 0.0);
  return depth * depth * depth / (1 - depth);
}

template <class Real>
Lattice<Real>::Lattice(Arena& arena, const Context& context) : Layout(layout_of<Real>(context)) {
  if (!periodic) transform_ = PaddedTransform<Real>(arena, lanes);
}

template <class Real>
void Lattice<Real>::to_spectrum(std::span<const Real> sites, std::span<Real> spectrum) const {
  if (periodic) {
    std::copy(sites.begin(), sites.end(), spectrum.begin());
  } else {
    transform_.forward(sites, spectrum);
  }
}

template <class Real>
void Lattice<Real>::to_sites(std::span<Real> spectrum, std::span<Real> sites) const {
  if (periodic) {
    std::copy(spectrum.begin(), spectrum.end(), sites.begin());
  } else {
    transform_.backward(spectrum, sites);
  }
}

template <class Real>
void Lattice<Real>::set_observer(double y, bool lateral, std::span<Real> weights) const {
  if (!periodic) {
    std::fill(weights.begin(), weights.end(), 1 / static_cast<Real>(lanes));
    return;
  }
  const std::complex<double> half_turn = std::polar(1.0, wavenumber(0) * (y - centre));
  const std::complex<double> turn = half_turn * half_turn;
  std::complex<double> phase = lateral ? half_turn * std::complex<double>(0, 1) : half_turn;
  for (std::size_t mode = 0; mode < modes; ++mode, phase *= turn) {
    weights[mode] = static_cast<Real>(phase.real());
    if (parts == 2) weights[lanes + mode] = static_cast<Real>(phase.imag());
  }
}

template class Lattice<float>;
template class Lattice<double>;

}  // namespace sheetwave::detail
