// A line or a beam as a sum of plane waves exp(iky), each of which the sheet scatters on its own.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "part.hpp"

namespace sheetwave::reference {
namespace {

using std::numbers::pi;

/// A line's waves are left out once they have decayed by this many nepers on their way to a probe.
constexpr double decay_limit = 28;

/// The trapezoid rule in u, where k = knee · sinh(u · step / knee). Below the knee it repeats the
/// source every 2π/step. Above it lie only surface waves, too slow to come from nearer images.
struct Rule {
  double step = 0;
  double knee = 0;

  [[nodiscard]] double wavenumber(double u) const { return knee * std::sinh(u * step / knee); }
  [[nodiscard]] double index(double k) const { return knee / step * std::asinh(k / knee); }
  [[nodiscard]] double weight(double k) const {
    return (k > 0 ? 1 : 0.5) * step * std::sqrt(1 + k * k / (knee * knee)) / (2 * pi);
  }
};

class PlaneWaveSum {
 public:
  PlaneWaveSum(const Problem& problem, const Excitation& excitation)
      : problem_(problem),
        excitation_(excitation),
        is_line_(excitation.source.kind == SourceKind::line),
        centre_(
            in_seconds(is_line_ ? excitation.source.position : Point{0, excitation.source.offset})),
        width_(is_line_ ? 0 : footprint(excitation.source)) {
    for (const Probe& probe : problem.probes) {
      const Point at = in_seconds(probe.position);
      shortest_path_ = std::min(shortest_path_, std::abs(centre_.x) + std::abs(at.x));
      widest_offset_ = std::max(widest_offset_, std::abs(at.y - centre_.y));
    }
  }

  /// The rim of an oblique beam meets the sheet before its middle does.
  [[nodiscard]] double lead() const {
    return -beam_extent * width_ * std::abs(std::sin(excitation_.source.angle));
  }

  /// Keeps the source's images from the probes for `span`, at frequencies up to `top`.
  void choose_rule(double span, double top) {
    const double period = 1.1 * span + widest_offset_ + beam_extent * width_;
    const double shortest_period =
        2 * widest_offset_ + 10 * shortest_path_ + 2 * beam_extent * width_;
    rule_ = {.step = 2 * pi / period,
             .knee = is_line_ ? std::max(4 * top, wavenumbers(top).high * shortest_period / period)
                              : 1e3 * wavenumbers(top).high};
  }

  [[nodiscard]] double count(double frequency) const {
    const Interval range = wavenumbers(frequency);
    return rule_.index(range.high) - rule_.index(range.low) + 2;
  }

  void operator()(Complex s, std::span<Phasors> fields) const {
    const ChannelMatrix sheet = admittance(problem_.sheet.terms, s);
    const double first = std::floor(rule_.index(wavenumbers(s.imag()).low));
    const auto nodes = static_cast<std::int64_t>(count(s.imag()));
    for (std::int64_t node = 0; node < nodes; ++node) {
      add_pair(sheet, s, rule_.wavenumber(first + static_cast<double>(node)), fields);
    }
  }

 private:
  /// The range of |k| that matters at `frequency` (rad/s).
  [[nodiscard]] Interval wavenumbers(double frequency) const {
    if (is_line_) return {0, std::hypot(frequency, decay_limit / shortest_path_)};
    const double middle = frequency * std::abs(std::sin(excitation_.source.angle));
    const double spread = 2 * beam_extent / width_;
    return {std::max(middle - spread, 0.0), middle + spread};
  }

  /// Adds the waves at k and −k, which the sheet scatters alike.
  void add_pair(const ChannelMatrix& sheet, Complex s, double k, std::span<Phasors> fields) const {
    const Complex gamma = std::sqrt(s * s + k * k);
    const Complex per_s = std::conj(s) / std::norm(s);
    const Medium vacuum{gamma * per_s};
    const double direction = centre_.x > 0 ? -1 : 1;
    const Amplitudes& incident = excitation_.wave;
    const Scattered waves = scatter(sheet, vacuum, vacuum, incident, direction);
    const Complex up = is_line_ ? -0.5 / vacuum.normal : beam_spectrum(excitation_.source, s, k);
    const Complex down = is_line_ ? up : beam_spectrum(excitation_.source, s, -k);

    for (std::size_t index = 0; index < fields.size(); ++index) {
      const Probe& probe = problem_.probes[index];
      const Point at = in_seconds(probe.position);
      const bool beyond = at.x * direction > 0;
      Amplitudes wave;
      if (probe.field != Field::incident) wave = beyond ? waves.transmitted : waves.reflected;
      if (probe.field != Field::scattered && beyond) wave = wave + incident;
      const Complex travel =
          rule_.weight(k) * std::exp(s * lead() - gamma * (std::abs(centre_.x) + std::abs(at.x)));
      const Complex turn = std::polar(1.0, k * (at.y - centre_.y));
      const Complex upward = travel * up * turn;
      const Complex downward = travel * down * std::conj(turn);
      add_wave(fields[index], wave, vacuum, beyond ? direction : -direction, upward + downward,
               Complex(0, k) * per_s * (upward - downward));
    }
  }

  Problem problem_;
  Excitation excitation_;
  bool is_line_;
  Point centre_;
  double width_;
  double shortest_path_ = unbounded;
  double widest_offset_ = 0;
  Rule rule_;
};

}  // namespace

double footprint(const Source& beam) {
  return beam.waist / (std::cos(beam.angle) * speed_of_light);
}

Complex beam_spectrum(const Source& beam, Complex s, Complex k) {
  const double width = footprint(beam);
  const Complex argument = width * (s * std::sin(beam.angle) + Complex(0, 1) * k) / 2.0;
  return std::sqrt(pi) * width * std::exp(argument * argument);
}

Part spectral_part(const Problem& problem, const Excitation& excitation) {
  PlaneWaveSum sum(problem, excitation);
  Part part = causal_part(problem.run, excitation, sum.lead());
  if (part.contour.count == 0) return part;
  sum.choose_rule(problem.run.end - part.onset, part.contour.top);
  part.cost = sum.count(part.contour.top) * static_cast<double>(problem.probes.size() + 4);
  part.add = sum;
  return part;
}

}  // namespace sheetwave::reference
