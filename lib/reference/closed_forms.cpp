// The parts of the field that need no sum over real wavenumbers.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "part.hpp"
#include "quadrature.hpp"

namespace sheetwave::reference {
namespace {

using std::numbers::pi;

constexpr int bessel_nodes = 260;

/// K0(z) and K1(z) for Re z > 0, from ∫ exp(−z − t) · (t² + 2zt)^∓½ dt by the trapezoid rule in log
/// t.
std::array<Complex, 2> bessel_k(Complex z) {
  constexpr double step = 0.3;
  const double shrink = std::exp(-step);
  Complex zeroth = 0;
  Complex first = 0;
  double t = 45;
  for (int node = 0; node < bessel_nodes; ++node, t *= shrink) {
    const Complex root = std::sqrt(t * (t + 2.0 * z));
    const double weight = step * t * std::exp(-t);
    zeroth += weight / root;
    first += weight * root;
  }
  return {std::exp(-z) * zeroth, std::exp(-z) * first / z};
}

/// Whether the probe sees the incident field on the side of the sheet that has the sign of `x`.
bool sees_incident(const Probe& probe, double x) {
  return probe.field != Field::scattered && probe.position.x * x > 0;
}

double fan_panels(double frequency, double distance, double width) {
  return std::ceil(pi * frequency * (distance + 3 * width) / gauss_phase) + 1;
}

/// Sums plane waves over their angle φ, where k = is·sin φ.
void add_fan(Phasors& sum, const Excitation& excitation, Point at, Complex s) {
  const Source& beam = excitation.source;
  const double width = footprint(beam);
  const double spread = 2 * beam_extent / (width * s.imag());
  const double low = std::asin(std::max(std::sin(beam.angle) - spread, -1.0));
  const double high = std::asin(std::min(std::sin(beam.angle) + spread, 1.0));
  const double share = (high - low) / pi;
  const auto panels =
      static_cast<int>(fan_panels(share * std::abs(s), std::hypot(at.x, at.y), width));
  const double panel = (high - low) / panels;
  for (int index = 0; index < panels; ++index) {
    for (const GaussNode& node : gauss_rule()) {
      const double angle = low + (index + node.position) * panel;
      const double cosine = std::cos(angle);
      const double sine = std::sin(angle);
      const Complex measure = Complex(0, -1) * s * cosine * node.weight * panel / (2 * pi);
      const Complex amplitude = measure * beam_spectrum(beam, s, Complex(0, sine) * s) *
                                std::exp(-s * (at.x * cosine + at.y * sine));
      add_wave(sum, excitation.wave, {cosine}, 1, amplitude, -sine * amplitude);
    }
  }
}

}  // namespace

Part plane_part(const Problem& problem, const Excitation& excitation) {
  const auto sides = media(problem.sheet, excitation.source.angle);
  const double slowness = problem.sheet.index_before * std::sin(excitation.source.angle);
  double lead = unbounded;
  for (const Probe& probe : problem.probes) {
    const Point at = in_seconds(probe.position);
    const double across = at.x > 0 ? std::min(sides[0].normal.real(), sides[1].normal.real())
                                   : sides[0].normal.real();
    lead = std::min(lead, at.y * slowness + at.x * across);
  }
  Part part = causal_part(problem.run, excitation, lead);
  part.cost = 3 * static_cast<double>(problem.probes.size());
  part.add = [=](Complex s, std::span<Phasors> fields) {
    const Amplitudes& incident = excitation.wave;
    const Scattered waves =
        scatter(admittance(problem.sheet.terms, s), sides[0], sides[1], incident);
    for (std::size_t index = 0; index < fields.size(); ++index) {
      const Point at = in_seconds(problem.probes[index].position);
      const auto add = [&](const Amplitudes& wave, const Medium& medium, double direction,
                           double sign) {
        const Complex delay = at.y * slowness + direction * at.x * medium.normal - lead;
        const Complex phasor = sign * std::exp(-s * delay);
        add_wave(fields[index], wave, medium, direction, phasor, -slowness * phasor);
      };
      const Field field = problem.probes[index].field;
      if (field == Field::incident || (field == Field::total && at.x < 0))
        add(incident, sides[0], 1, 1);
      if (field == Field::incident) continue;
      if (at.x < 0) {
        add(waves.reflected, sides[0], -1, 1);
      } else {
        add(incident + waves.transmitted, sides[1], 1, 1);
        if (field == Field::scattered) add(incident, sides[0], 1, -1);
      }
    }
  };
  return part;
}

Part direct_part(const Problem& problem, const Excitation& excitation) {
  const Point line = in_seconds(excitation.source.position);
  const auto lit = [=](const Probe& probe) { return sees_incident(probe, line.x); };
  if (std::none_of(problem.probes.begin(), problem.probes.end(), lit)) return {};
  Part part = causal_part(problem.run, excitation, 0);
  part.cost = bessel_nodes * static_cast<double>(problem.probes.size());
  part.add = [=](Complex s, std::span<Phasors> fields) {
    for (std::size_t index = 0; index < fields.size(); ++index) {
      if (!lit(problem.probes[index])) continue;
      const Point at = in_seconds(problem.probes[index].position);
      const double distance = std::hypot(at.x - line.x, at.y - line.y);
      const auto [k0, k1] = bessel_k(s * distance);
      const Complex z = -s * k0 / (2 * pi);
      // −∂/∂r of z, over s·r. Here it plays the part of γ/s along x, and of −ik/s along y.
      const Complex radial = -s * k1 / (2 * pi * distance);
      add_wave(fields[index], excitation.wave, {0}, 1, z, -radial * (at.y - line.y));
      fields[index][1] += radial * (at.x - line.x) * excitation.wave.hz;
      fields[index][4] -= radial * (at.x - line.x) * excitation.wave.ez;
    }
  };
  return part;
}

Part fan_part(const Problem& problem, const Excitation& excitation) {
  const Source& beam = excitation.source;
  const auto from_middle = [offset = beam.offset](const Probe& probe) {
    return in_seconds({probe.position.x, probe.position.y - offset});
  };
  double distance = 0;
  for (const Probe& probe : problem.probes) {
    const Point at = from_middle(probe);
    if (sees_incident(probe, -1)) distance = std::max(distance, std::hypot(at.x, at.y));
  }
  if (distance == 0) return {};

  const double width = footprint(beam);
  const double pulse = std::isfinite(excitation.times.high) ? excitation.times.high : 0;
  const double reach = std::max(problem.run.end - beam.delay, beam.delay - problem.run.start) +
                       std::max(pulse, -excitation.times.low) + distance + 2 * beam_extent * width;
  Part part{.contour = one_sided_contour(beam.pulse, reach), .origin = beam.delay};
  // A wide beam lights a narrow fan.
  const double share = std::min(1.0, 2 * std::sqrt(2 * beam_extent / (width * part.contour.top)));
  part.cost = gauss_order * fan_panels(share * part.contour.top, distance, width) *
              static_cast<double>(problem.probes.size());
  part.add = [=](Complex s, std::span<Phasors> fields) {
    for (std::size_t index = 0; index < fields.size(); ++index) {
      const Probe& probe = problem.probes[index];
      if (sees_incident(probe, -1)) add_fan(fields[index], excitation, from_middle(probe), s);
    }
  };
  return part;
}

}  // namespace sheetwave::reference
