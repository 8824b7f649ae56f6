// A line or a beam as a sum of plane waves exp(iky), each of which the stack scatters on its own.
#include "wavenumbers.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "part.hpp"

namespace sheetwave::reference {
namespace {

using std::numbers::pi;

/// A wave is left out once it has decayed by this many nepers on its way.
constexpr double decay_limit = 28;

/// The taper is erfc, in units of k·along this wide, which blurs nothing over half of the path.
constexpr double taper_width = 20;
constexpr double taper_extent = 5;

class PlaneWaveSum {
 public:
  PlaneWaveSum(const Problem& problem, const Excitation& excitation)
      : probes_(problem.probes), light_(problem, excitation) {
    const bool line = excitation.source.kind == SourceKind::line;
    width_ = line ? 0 : footprint(excitation.source);
    for (const Probe& probe : probes_) {
      const double along = std::abs(probe.position.y - light_.origin().y);
      paths_.push_back(line ? Path{light_.shortest_path(probe.position.x), along}
                            : Path{.spread = along + beam_extent * width_});
    }
    if (line) return;
    // The rim of an oblique beam meets x = 0 before its middle does.
    const double rim = beam_extent * width_ * std::abs(std::sin(excitation.source.angle));
    lead_ = -(rim + depth()) * light_.stack().front_index(0) / speed_of_light;
  }

  [[nodiscard]] double lead() const { return lead_; }

  void choose_rule(double span, double top) {
    const double limit = width_ > 0 ? wavenumbers({0, top}).high : unbounded;
    rule_ = WavenumberRule(light_.stack(), paths_, span, top, limit);
  }

  [[nodiscard]] double count(Complex s) const {
    const Interval range = wavenumbers(s);
    return rule_.node(range.high) - rule_.node(range.low) + 2;
  }

  [[nodiscard]] double cost(Complex s) const {
    return count(s) * static_cast<double>(probes_.size() + 4 * light_.stack().planes().size());
  }

  void operator()(Complex s, std::span<Phasors> fields) {
    light_.set_frequency(s);
    const double first = std::floor(rule_.node(wavenumbers(s).low));
    const auto nodes = static_cast<std::int64_t>(count(s));
    for (std::int64_t node = 0; node < nodes; ++node)
      add_pair(s, rule_.wavenumber(first + static_cast<double>(node)), fields);
  }

 private:
  /// How far the sample reaches in front of the plane on which a beam is defined.
  [[nodiscard]] double depth() const { return std::max(-light_.stack().planes().front(), 0.0); }

  /// The range of |k| that matters.
  [[nodiscard]] Interval wavenumbers(Complex s) const {
    if (width_ > 0) {
      const double middle = std::abs(light_.slant(s).real());
      const double spread = 2 * beam_extent / width_;
      return {std::max(middle - spread, 0.0), middle + spread};
    }
    double high = 0;
    for (const Path& path : paths_) high = std::max(high, rule_.reach(light_.stack(), path, s));
    return {0, high};
  }

  /// Adds the waves at k and −k, which the stack scatters alike.
  void add_pair(Complex s, double k, std::span<Phasors> fields) {
    light_.set_wavenumber(k);
    const Complex up = rule_.weight(k) * light_.amplitude(k);
    const Complex down = width_ > 0 ? rule_.weight(k) * light_.amplitude(-k) : up;
    const Complex slope = Complex(0, k * speed_of_light / std::norm(s)) * std::conj(s);
    for (std::size_t index = 0; index < fields.size(); ++index) {
      const Probe& probe = probes_[index];
      const Complex turn =
          std::polar(rule_.taper(paths_[index], k), k * (probe.position.y - light_.origin().y));
      const Complex upward = up * turn;
      const Complex downward = down * std::conj(turn);
      add_fields(fields[index], light_.fields(probe, s * lead_), upward + downward,
                 slope * (upward - downward));
    }
  }

  std::span<const Probe> probes_;
  Illumination light_;
  std::vector<Path> paths_;
  double width_;  ///< of a beam
  double lead_ = 0;
  WavenumberRule rule_;
};

}  // namespace

WavenumberRule::WavenumberRule(const Stack& stack, std::span<const Path> paths, double span,
                               double top, double limit) {
  // A nonlocal sheet may carry a wave faster than the media around it, but no faster than vacuum.
  double index = 1;
  for (std::size_t region = 0; region < stack.regions().size(); ++region)
    index = std::min(index, stack.front_index(region));
  double widest = 0;
  for (const Path& path : paths) widest = std::max(widest, path.along + path.spread);
  const double period = 1.1 * span * speed_of_light / index + widest;
  step_ = 2 * pi / period;
  phase_ = 1.1 * span * top;
  knee_ = 2 * top * index / speed_of_light;
  for (const Path& path : paths) {
    const double highest = std::min(reach(stack, path, {1 / span, top}), limit);
    const double least_period = 2 * (path.along + path.spread) + 10 * path.across;
    knee_ = std::max(knee_, highest * least_period / period);
  }
  // A beam's spectrum is narrow, and would gain nothing from wider steps.
  if (std::isfinite(limit)) knee_ = std::max(knee_, 1e3 * limit);
}

double WavenumberRule::wavenumber(double node) const {
  return knee_ * std::sinh(node * step_ / knee_);
}

double WavenumberRule::node(double k) const { return knee_ / step_ * std::asinh(k / knee_); }

double WavenumberRule::weight(double k) const {
  return (k > 0 ? 1 : 0.5) * step_ * std::sqrt(1 + k * k / (knee_ * knee_)) / (2 * pi);
}

double WavenumberRule::taper(const Path& path, double k) const {
  const double excess = (k * path.along - 2 * phase_) / taper_width;
  return excess > 0 ? std::erfc(excess - taper_extent) / 2 : 1;
}

double WavenumberRule::reach(const Stack& stack, const Path& path, Complex s) const {
  double densest = 0;  // the square of the largest wavenumber that propagates anywhere
  for (const Layer& layer : stack.regions()) {
    if (layer.conductivity == unbounded) continue;
    densest = std::max(densest, -(permittivity(layer, s) * s * s).real());
  }
  return std::min(std::hypot(std::sqrt(densest) / speed_of_light, decay_limit / path.across),
                  (2 * phase_ + 2 * taper_extent * taper_width) / path.along);
}

Part spectral_part(const Problem& problem, const Excitation& excitation) {
  PlaneWaveSum sum(problem, excitation);
  Part part = causal_part(problem.run, excitation, sum.lead());
  if (part.contour.count == 0) return part;
  sum.choose_rule(problem.run.end - part.onset, part.contour.top);
  part.cost = sum.cost({1 / (problem.run.end - part.onset), part.contour.top});
  part.add = sum;
  return part;
}

}  // namespace sheetwave::reference
