#include "smooth/strip_rules.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

namespace sheetwave::detail {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
/// From each of the tail's last panels to the next.
constexpr double shrinkage = 6;

double soft_ramp(double x) { return std::max(x, 0.0) + log_of_one_plus(std::exp(-std::abs(x))); }
double soft_step(double x) { return 1 / (1 + std::exp(-x)); }

}  // namespace

WavenumberRule::WavenumberRule(const Harmonics& harmonics, const Slip& slip) noexcept
    : count(harmonics.modes()), slip_(slip), step_(harmonics.wavenumber(1)) {}

WavenumberRule::WavenumberRule(const Layout& layout, const Strips& strips,
                               StripPaths paths) noexcept
    : slip_(strips.slip()) {
  const Context& context = *layout.context;
  const Problem& problem = context.problem;
  const double nepers = -std::log(10 * context.plan.internals.accuracy);
  // The product of two edges' waves turns as fast as those are far apart, and sums to nothing
  // under an edge of this width.
  handover_width = 2.5 * std::sqrt(nepers) / strips.closest_edges();
  handover_reach = std::sqrt(nepers) * handover_width;
  const double past_waves = std::max(2 * strips.light(), strips.guided());
  double start = past_waves;
  double nearest = unbounded;
  Range extent = strips.extent();
  for (const Strip& strip : strips.all()) {
    for (const StripPiece& piece : strips.pieces(strip))
      start = std::max(start, (1.4 * static_cast<double>(piece.polynomials) + 4) / piece.half);
    const auto include = [&](Point place) {
      nearest = std::min(nearest, context.length(std::abs(place.x - strip.x)));
      if (paths == StripPaths::outward) extent.include(context.length(place.y));
    };
    for (const Probe& probe : problem.probes) include(probe.position);
    for (const Source& source : problem.sources) {
      if (source.kind == SourceKind::line) include(source.position);
    }
  }
  handover = start + handover_reach;
  const double coarsest = full_turn / (1.2 * (extent.length() + strips.closest_edges()));
  if (strips.period() == unbounded) {
    const auto ticks =
        static_cast<double>(std::min(context.timeline.steps, context.plan.internals.history));
    step_ = full_turn / (ticks / Stack(problem).fastest_index() + 1.2 * extent.length() +
                         strips.closest_edges());
    growth_ = std::max(coarsest - step_, 0.0);
    // A guided wave is the slower the shorter it is, so its images may be nearer in proportion.
    softness_ = std::max(3.0, strips.guided() > 0 ? strips.light() / step_ : 0);
    knee_ = 1.1 * strips.light() / step_ + softness_ * std::log(1 + 4 * growth_ / step_);
  } else {
    step_ = full_turn / strips.period();
    // Past all waves, narrow strips no longer feel their period, and its orders may thin out.
    if (paths == StripPaths::mutual && strips.cells() == 1 && !slip_ && coarsest > 4 * step_) {
      growth_ = coarsest - step_;
      softness_ = 3;
      knee_ = past_waves / step_ + softness_ * (std::log(growth_ / step_) + nepers + 5);
    }
  }
  count = below(handover + handover_reach);
  if (paths == StripPaths::mutual) return;
  // A narrow strip's near field grows as a power of the wavenumber, against its decay.
  count = std::max(below(strips.light() + nepers / nearest),
                   std::min(below(strips.light() + 1.8 * nepers / nearest), count));
}

double WavenumberRule::carrier(std::size_t index) const noexcept {
  return slip_ ? step_ * static_cast<double>(index) : node(index).position;
}

GaussNode WavenumberRule::node(std::size_t index) const noexcept {
  const auto u = static_cast<double>(index);
  const double weight = (index == 0 ? 0.5 : 1) / full_turn;
  if (growth_ == 0)
    return {step_ * (u + (slip_ ? slip_.harmonic_of(index) * slip_.excess : 0)), weight * step_};
  const double above = (u - knee_) / softness_;
  const double beneath = (-u - knee_) / softness_;
  return {step_ * u + growth_ * softness_ * (soft_ramp(above) - soft_ramp(beneath)),
          weight * (step_ + growth_ * (soft_step(above) + soft_step(beneath)))};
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

CondensedRule::CondensedRule(WavenumberRule fine, const Strips& strips, double accuracy) noexcept
    : fine_(fine),
      // A product of two transforms turns as fast as the strips are wide. Over a phase of 4x, its
      // interpolant errs by 2·x³²/32!.
      width_(50 * raised(accuracy / 100, 1.0 / panel_nodes) / strips.extent().length()),
      panels_(strips.period() == unbounded ? count_of(fine.fine_end() / width_) : 0),
      replaced_(first_within(panels_)) {
  if (2 * replaced_ < 3 * condensed()) panels_ = replaced_ = 0;
  count_ = fine.count - replaced_ + condensed();
}

std::size_t CondensedRule::first_within(std::size_t panel) const noexcept {
  return panel == 0 ? 0 : std::min(fine_.below(width_ * static_cast<double>(panel)), fine_.count);
}

double CondensedRule::position(std::size_t index) const noexcept {
  const std::size_t panel = index / panel_nodes;
  const double angle =
      full_turn * (static_cast<double>(index % panel_nodes) + 0.5) / (2 * panel_nodes);
  return width_ * (static_cast<double>(panel) + (1 - std::cos(angle)) / 2);
}

double CondensedRule::cardinal(std::size_t index, double wavenumber) const noexcept {
  const std::size_t panel = index / panel_nodes;
  const auto centred = [&](double k) { return 2 * (k / width_ - static_cast<double>(panel)) - 1; };
  // Chebyshev's polynomials are orthogonal over the nodes.
  const std::array places{centred(position(index)), centred(wavenumber)};
  std::array lower{1.0, 1.0};
  std::array higher = places;
  double sum = 1;
  for (std::size_t degree = 1; degree < panel_nodes; ++degree) {
    sum += 2 * higher[0] * higher[1];
    for (std::size_t at = 0; at < places.size(); ++at)
      lower[at] = std::exchange(higher[at], 2 * places[at] * higher[at] - lower[at]);
  }
  return sum / panel_nodes;
}

TailRule::TailRule(const WavenumberRule& rule, const Strips& strips) noexcept : rule_(rule) {
  for (const Strip& strip : strips.all()) {
    for (const StripPiece& piece : strips.pieces(strip)) {
      // Two functions' waves drift apart in phase by up to this much.
      const double phase = static_cast<double>(piece.polynomials * piece.polynomials) /
                           (2 * piece.half * (rule.handover - rule.handover_reach));
      even_panels_ = std::max(even_panels_, count_of(phase / 8));
      const double thinnest = piece.half * piece.basis(0).thickness(piece.layers);
      shrinking_panels_ =
          std::max(shrinking_panels_,
                   count_of(1 - std::log(thinnest * rule.handover) / std::log(shrinkage)));
    }
  }
}

std::size_t TailRule::count() const noexcept {
  return (handover_panels + even_panels_ + shrinking_panels_) * gauss8.size();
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
  // Panels in t = end/k: even ones down to a quarter, and then ones that shrink.
  const auto later = static_cast<double>(panel - handover_panels);
  const auto even = static_cast<double>(even_panels_);
  Range range{1 - 0.75 * (later + 1) / even, 1 - 0.75 * later / even};
  if (later >= even) {
    range.high = 0.25 * std::exp((even - later) * std::log(shrinkage));
    range.low =
        later + 1 < even + static_cast<double>(shrinking_panels_) ? range.high / shrinkage : 0;
  }
  const double t = range.low + range.length() * gauss.position;
  const double end = rule_.handover + rule_.handover_reach;
  return {end / t, end / (t * t) * range.length() * gauss.weight / full_turn};
}

}  // namespace sheetwave::detail
