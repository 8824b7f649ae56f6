#include "smooth/strip_spectra.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::detail {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;

double soft_ramp(double x) { return std::max(x, 0.0) + log_of_one_plus(std::exp(-std::abs(x))); }
double soft_step(double x) { return 1 / (1 + std::exp(-x)); }

}  // namespace

WavenumberRule::WavenumberRule(const Harmonics& harmonics) noexcept
    : count(harmonics.modes()), step_(harmonics.wavenumber(1)) {}

WavenumberRule::WavenumberRule(const Layout& layout, const Strips& strips) noexcept {
  const Context& context = *layout.context;
  const Problem& problem = context.problem;
  const double nepers = -std::log(10 * context.plan.internals.accuracy);
  // The product of two edges' waves turns as fast as those are far apart, and sums to nothing
  // under an edge of this width.
  handover_width = 2.5 * std::sqrt(nepers) / strips.closest_edges();
  handover_reach = std::sqrt(nepers) * handover_width;
  double start = std::max(2 * strips.light(), strips.guided());
  double nearest = unbounded;
  Range extent = strips.extent();
  for (const Strip& strip : strips.all()) {
    start = std::max(start, (1.4 * static_cast<double>(strip.functions) + 4) / strip.half);
    const auto include = [&](Point place) {
      nearest = std::min(nearest, context.length(std::abs(place.x - strip.x)));
      extent.include(context.length(place.y));
    };
    for (const Probe& probe : problem.probes) include(probe.position);
    for (const Source& source : problem.sources) {
      if (source.kind == SourceKind::line) include(source.position);
    }
  }
  handover = start + handover_reach;
  if (layout.plane_wave != nullptr) {
    step_ = layout.harmonics.wavenumber(1);
  } else {
    const auto ticks =
        static_cast<double>(std::min(context.timeline.steps, context.plan.internals.history));
    step_ = full_turn / (ticks / Stack(problem).fastest_index() + 1.2 * extent.length() +
                         strips.closest_edges());
    growth_ = std::max(full_turn / (1.2 * (extent.length() + strips.closest_edges())) - step_, 0.0);
    // A guided wave is the slower the shorter it is, so its images may be nearer in proportion.
    softness_ = std::max(3.0, strips.guided() > 0 ? strips.light() / step_ : 0);
    knee_ = 1.1 * strips.light() / step_ + softness_ * std::log(1 + 4 * growth_ / step_);
  }
  count = below(std::max(handover + handover_reach, strips.light() + nepers / nearest));
}

GaussNode WavenumberRule::node(std::size_t index) const noexcept {
  const auto u = static_cast<double>(index);
  const double above = (u - knee_) / softness_;
  const double beneath = (-u - knee_) / softness_;
  return {step_ * u + growth_ * softness_ * (soft_ramp(above) - soft_ramp(beneath)),
          (index == 0 ? 0.5 : 1) * (step_ + growth_ * (soft_step(above) + soft_step(beneath))) /
              full_turn};
}

double WavenumberRule::share(double wavenumber) const noexcept {
  return std::erfc((wavenumber - handover) / handover_width) / 2;
}

std::size_t WavenumberRule::below(double wavenumber) const noexcept {
  std::size_t low = 0;
  std::size_t high = count_of(wavenumber / step_);
  while (low < high) {
    const std::size_t middle = (low + high) / 2;
    node(middle).position < wavenumber ? low = middle + 1 : high = middle;
  }
  return high;
}

TailRule::TailRule(const WavenumberRule& rule, const Strips& strips) noexcept : rule_(rule) {
  for (const Strip& strip : strips.all()) {
    // Two functions' waves drift apart in phase by up to this much.
    const double phase = static_cast<double>(strip.functions * strip.functions) /
                         (2 * strip.half * (rule.handover - rule.handover_reach));
    even_panels_ = std::max(even_panels_, count_of(phase / 8));
  }
}

GaussNode TailRule::node(std::size_t index) const noexcept {
  const GaussNode& gauss = gauss8[index % gauss8.size()];
  const std::size_t panel = index / gauss8.size();
  if (panel < handover_panels) {
    const double wavenumber =
        rule_.handover + rule_.handover_reach * (static_cast<double>(panel) + gauss.position - 1);
    return {wavenumber,
            (1 - rule_.share(wavenumber)) * rule_.handover_reach * gauss.weight / full_turn};
  }
  // Panels in t = end/k: even ones down to a quarter, and then each a sixth of the one before.
  const auto later = static_cast<double>(panel - handover_panels);
  const auto even = static_cast<double>(even_panels_);
  Range range{1 - 0.75 * (later + 1) / even, 1 - 0.75 * later / even};
  if (later >= even) {
    range.high = 0.25 * std::exp((even - later) * std::log(6.0));
    range.low = later + 1 < even + shrinking_panels ? range.high / 6 : 0;
  }
  const double t = range.low + range.length() * gauss.position;
  const double end = rule_.handover + rule_.handover_reach;
  return {end / t, end / (t * t) * range.length() * gauss.weight / full_turn};
}

StripSpectra::StripSpectra(Arena& scratch, const Strips& strips,
                           const WavenumberRule& rule) noexcept
    : rule_(rule),
      wavenumbers_(scratch.array<ComplexBatch>(batches_for(rule.count))),
      weights_(scratch.array<ComplexBatch>(batches_for(rule.count))),
      transforms_(scratch.array<ComplexBatch>(batches_for(rule.count), strips.unknowns())),
      work_(scratch.array<Complex>(strips.unknowns())) {}

bool StripSpectra::prepare(const Strips& strips) noexcept {
  if (filled_ == batches()) return false;
  for (std::size_t lane = 0; lane < std::min(batch_lanes, rule_.count - filled_ * batch_lanes);
       ++lane) {
    const GaussNode node = rule_.node(filled_ * batch_lanes + lane);
    wavenumbers_[filled_].real[lane] = node.position;
    weights_[filled_].real[lane] = node.weight;
    strips.for_each_block([&](const StripBlock& block) {
      const Strip& strip = *block.strip;
      edge_transforms(strip.edges[block.channel], node.position * strip.half,
                      work_.first(strip.functions));
      const Complex factor = std::polar(strip.half, -node.position * block.centre);
      for (std::size_t n = 0; n < strip.functions; ++n)
        transforms_[filled_ * work_.size() + block.first + n].set(lane, factor * work_[n]);
    });
  }
  ++filled_;
  return true;
}

}  // namespace sheetwave::detail
