// The parts of the field that need no sum over real wavenumbers.
#include <algorithm>
#include <cmath>
#include <numbers>

#include "part.hpp"
#include "sheetwave/reference/quadrature.hpp"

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

double fan_panels(double wavenumber, double distance, double width) {
  return std::ceil(pi * wavenumber * (distance + 3 * width) / gauss_phase) + 1;
}

/// Sums plane waves over their angle φ, where k = iκ·sin φ and κ = index·s/c.
void add_fan(Phasors& sum, const Excitation& excitation, double index, Point at, Complex s) {
  const Source& beam = excitation.source;
  const Complex kappa = index / speed_of_light * s;
  const double width = footprint(beam);
  const double spread = 2 * beam_extent / (width * kappa.imag());
  const double low = std::asin(std::max(std::sin(beam.angle) - spread, -1.0));
  const double high = std::asin(std::min(std::sin(beam.angle) + spread, 1.0));
  const double share = (high - low) / pi;
  const auto panels =
      static_cast<int>(fan_panels(share * std::abs(kappa), std::hypot(at.x, at.y), width));
  const double panel = (high - low) / panels;
  for (int count = 0; count < panels; ++count) {
    for (const GaussNode& node : gauss_rule()) {
      const double angle = low + (count + node.position) * panel;
      const double cosine = std::cos(angle);
      const double sine = std::sin(angle);
      const Complex measure = Complex(0, -1) * kappa * cosine * node.weight * panel / (2 * pi);
      const Complex amplitude = measure * beam_spectrum(beam, kappa, Complex(0, sine) * kappa) *
                                std::exp(-kappa * (at.x * cosine + at.y * sine));
      const Medium medium{.permittivity = index * index, .ratio = {index * cosine, cosine / index}};
      add_fields(sum, medium.fields(excitation.wave, {}), amplitude, -index * sine * amplitude);
    }
  }
}

/// How long (s) after the pulse's own time a plane wave can first be at `at`.
double earliest_arrival(const Illumination& light, Point at) {
  const Stack& stack = light.stack();
  const double along = stack.front_index(0) * std::sin(light.source().angle);
  const double across = stack.front_index(0) * std::cos(light.source().angle);
  double passed = across * stack.planes().front();
  if (at.x > stack.planes().back()) {
    const double index = stack.front_index(stack.planes().size());
    passed +=
        std::sqrt(std::max(index * index - along * along, 0.0)) * (at.x - stack.planes().back());
  }
  return (along * at.y + std::min(across * at.x, passed)) / speed_of_light;
}

}  // namespace

Part plane_part(const Problem& problem, const Excitation& excitation) {
  Illumination light(problem, excitation);
  double lead = unbounded;
  for (const Probe& probe : problem.probes)
    lead = std::min(lead, earliest_arrival(light, probe.position));
  Part part = causal_part(problem.run, excitation, lead);
  part.cost = 3 * static_cast<double>(problem.probes.size() + light.stack().planes().size());
  part.add = [light, lead, probes = problem.probes](Complex s, std::span<Phasors> fields) mutable {
    const Complex ik = Complex(0, 1) * light.slant(s);
    light.set_frequency(s);
    light.set_wavenumber(light.slant(s));
    for (std::size_t index = 0; index < fields.size(); ++index) {
      const Complex exponent = s * lead + ik * probes[index].position.y;
      add_fields(fields[index], light.fields(probes[index], exponent), 1, ik * speed_of_light / s);
    }
  };
  return part;
}

Part direct_part(const Problem& problem, const Excitation& excitation) {
  const Illumination light(problem, excitation);
  const auto lit = [&](const Probe& probe) { return light.has_closed_form(probe); };
  if (std::none_of(problem.probes.begin(), problem.probes.end(), lit)) return {};
  Part part = causal_part(problem.run, excitation, 0);
  part.cost = bessel_nodes * static_cast<double>(problem.probes.size());
  part.add = [=](Complex s, std::span<Phasors> fields) {
    const Complex epsilon = permittivity(light.stack().regions()[light.region()], s);
    const Complex kappa = std::sqrt(epsilon * s * s) / speed_of_light;
    const auto [electric, magnetic] = excitation.wave;
    for (std::size_t index = 0; index < fields.size(); ++index) {
      if (!light.has_closed_form(problem.probes[index])) continue;
      const double x = problem.probes[index].position.x - light.origin().x;
      const double y = problem.probes[index].position.y - light.origin().y;
      const double distance = std::hypot(x, y);
      const auto [k0, k1] = bessel_k(kappa * distance);
      const Complex z = -s / speed_of_light * k0 / (2 * pi);
      // The field that circles the line, over the distance.
      const Complex curl = kappa * k1 / (2 * pi * distance);
      add_fields(fields[index],
                 {curl * y * magnetic, -curl * x * magnetic, z * electric, -curl * y * electric,
                  curl * x * electric, z * epsilon * magnetic},
                 1, 1);
    }
  };
  return part;
}

Part fan_part(const Problem& problem, const Excitation& excitation) {
  const Illumination light(problem, excitation);
  const Source& beam = excitation.source;
  const auto from_middle = [offset = beam.offset](const Probe& probe) {
    return Point{probe.position.x, probe.position.y - offset};
  };
  double distance = 0;
  for (const Probe& probe : problem.probes) {
    const Point at = from_middle(probe);
    if (light.has_closed_form(probe)) distance = std::max(distance, std::hypot(at.x, at.y));
  }
  if (distance == 0) return {};

  const double index = light.stack().front_index(0);
  const double width = footprint(beam);
  const double pulse = std::isfinite(excitation.times.high) ? excitation.times.high : 0;
  const double reach = std::max(problem.run.end - beam.delay, beam.delay - problem.run.start) +
                       std::max(pulse, -excitation.times.low) +
                       (distance + 2 * beam_extent * width) * index / speed_of_light;
  Part part{.contour = one_sided_contour(beam.pulse, reach), .origin = beam.delay};
  // A wide beam lights a narrow fan.
  const double top = part.contour.top * index / speed_of_light;
  const double share = std::min(1.0, 2 * std::sqrt(2 * beam_extent / (width * top)));
  part.cost = gauss_order * fan_panels(share * top, distance, width) *
              static_cast<double>(problem.probes.size());
  part.add = [=](Complex s, std::span<Phasors> fields) {
    for (std::size_t which = 0; which < fields.size(); ++which) {
      const Probe& probe = problem.probes[which];
      if (light.has_closed_form(probe))
        add_fan(fields[which], excitation, index, from_middle(probe), s);
    }
  };
  return part;
}

}  // namespace sheetwave::reference
