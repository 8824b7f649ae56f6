// A line or a beam as a sum of plane waves exp(iky), each of which the stack scatters on its own.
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

/// The way from the source to a probe, in m.
struct Path {
  double across = 0;  ///< along x, by which evanescent waves decay
  double along = 0;   ///< along y, at least
  double spread = 0;  ///< by how much `along` may be more
};

/// The trapezoid rule in u, where k = knee · sinh(u · step / knee). Below the knee it repeats the
/// source every 2π/step, beyond the light cone. Above it lie only waves too slow to come from
/// nearer images. It is the same at every frequency, or the images would not be causal.
class WavenumberRule {
 public:
  WavenumberRule() = default;
  /// For `span` seconds and frequencies up to `top` (rad/s). The source has nothing above `limit`.
  WavenumberRule(const Stack& stack, std::span<const Path> paths, double span, double top,
                 double limit = unbounded);

  /// 1/m; `node` counts from zero.
  [[nodiscard]] double wavenumber(double node) const;
  [[nodiscard]] double node(double k) const;
  /// With the factor 1/2π, for a sum over both k and −k.
  [[nodiscard]] double weight(double k) const;

  /// Falls smoothly from one to zero where waves are too slow to come as far as `path` goes.
  [[nodiscard]] double taper(const Path& path, double k) const;
  /// The wavenumber past which nothing gets along `path`, at `s`.
  [[nodiscard]] double reach(const Stack& stack, const Path& path, Complex s) const;

 private:
  double step_ = 0;
  double knee_ = 0;
  double phase_ = 0;  ///< a wave at k travels no farther than this over k
};

WavenumberRule::WavenumberRule(const Stack& stack, std::span<const Path> paths, double span,
                               double top, double limit) {
  double widest = 0;
  for (const Path& path : paths) widest = std::max(widest, path.along + path.spread);
  const double period = 1.1 * span * stack.top_speed() + widest;
  step_ = 2 * pi / period;
  phase_ = 1.1 * span * top;
  knee_ = 2 * top / stack.top_speed();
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

class PlaneWaveSum {
 public:
  PlaneWaveSum(const Problem& problem, const Excitation& excitation)
      : probes_(problem.probes), light_(problem, excitation), lead_(light_.lead()) {
    const bool line = excitation.source.kind == SourceKind::line;
    width_ = line ? 0 : footprint(excitation.source);
    for (const Probe& probe : probes_) {
      const double along = std::abs(probe.position.y - light_.origin().y);
      paths_.push_back(line ? Path{light_.shortest_path(probe.position.x), along}
                            : Path{.spread = along + beam_extent * width_});
    }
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
  /// The range of |k| that matters.
  [[nodiscard]] Interval wavenumbers(Complex s) const {
    if (width_ > 0) {
      const double middle = std::abs(light_.slant(s).real());
      // Followed back from x = 0, its evanescent waves grow.
      const double back = std::max(-light_.stack().planes().front(), 0.0);
      const double spread = 2 * (beam_extent + 2 * back / width_) / width_;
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
  double lead_;
  std::vector<Path> paths_;
  double width_;  ///< of a beam
  WavenumberRule rule_;
};

}  // namespace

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
