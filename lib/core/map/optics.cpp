#include "map/optics.hpp"

#include <algorithm>
#include <cmath>
#include <complex>

#include "base/elementary.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail {
namespace {

/// On the first face, of the plane wave with the slowness `slant` along y.
Complex reflection(const MapUnits& units, Polarization polarization, double slant, Complex s) {
  const bool tm = polarization == Polarization::tm;
  Complex echo = 0;
  Complex behind = 0;
  for (std::size_t region = units.stack.size(); region-- > 0;) {
    Layer layer = units.stack[region];
    layer.conductivity = std::min(layer.conductivity, 1e20);
    const Complex epsilon = permittivity(layer, s * units.band.top);
    const Complex decay = std::sqrt(s * s * (epsilon - slant * slant));
    const Complex admittance = tm ? decay : decay / epsilon;
    if (layer.to < unbounded) {
      const Complex face = (admittance - behind) / (admittance + behind);
      echo = (face + echo) / (1.0 + face * echo);
      if (region > 0) echo *= exp_of(-2 * units.length(layer.to - layer.from) * decay);
    }
    behind = admittance;
  }
  return echo;
}

}  // namespace

Optics::Optics(const MapUnits& units) noexcept {
  constexpr int tones = 64;
  for (std::size_t region = 0; region < units.stack.size(); ++region) {
    const Layer layer = units.stack[region];
    if (region > 0) faces.include(units.length(layer.from));
    if (is_conductor(layer)) continue;
    index.include(front_index(layer));
    if (is_transparent(layer)) continue;
    dispersive = true;
    for (int tone = 1; tone <= tones; ++tone) {
      const double omega = static_cast<double>(tone) / tones;
      const Complex n = std::sqrt(permittivity(layer, Complex(1e-2, omega) * units.band.top));
      // A wave that dies within half a wavelength does not travel.
      if (-n.imag() < 0.7 * n.real()) index.high = std::max(index.high, n.real() * omega);
    }
  }
}

/// A resonance that decays at the rate δ gives the reflection a slope of about 1/δ.
double ringing_time(const MapUnits& units, const Source& source) noexcept {
  constexpr int tones = 1024;
  constexpr double decay_times = 7;
  const Problem& problem = units.context->problem;
  const Band band = band_of(source.pulse, problem.run);
  const double slant =
      source.kind == SourceKind::line ? 0 : units.stack.incident_index() * std::sin(source.angle);
  double steepest = 0;
  Complex previous = 0;
  for (int tone = 1; tone <= tones; ++tone) {
    const double omega = static_cast<double>(tone) / tones;
    const Complex echo = reflection(units, source.polarization, slant, {1e-5, omega});
    const double frequency = omega * units.band.top;
    if (tone > 1 && frequency > band.bottom(1e-2) && frequency < band.top(1e-2)) {
      steepest = std::max(steepest, size_of(echo - previous) * tones);
    }
    previous = echo;
  }
  return decay_times * steepest;
}

}  // namespace sheetwave::detail
