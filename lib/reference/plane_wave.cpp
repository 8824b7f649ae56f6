#include "sheetwave/reference/plane_wave.hpp"

#include <cmath>
#include <numbers>

#include "interface.hpp"

namespace sheetwave::reference {

PlaneResponse plane_response(const Sheet& sheet, Incidence incidence, double frequency, double y) {
  const bool tm = incidence.polarization == Polarization::tm;
  const Amplitudes incident = tm ? Amplitudes{.ez = 1} : Amplitudes{.hz = sheet.index_before};
  const auto [before, after] = media(sheet, incidence.angle);
  const Complex s(0, 2 * std::numbers::pi * frequency);
  const Scattered scattered = scatter(admittance(sheet.terms, s, y), before, after, incident);
  const auto outgoing = [tm](const Amplitudes& wave, double index) {
    return tm ? Outgoing{wave.ez, wave.hz / index} : Outgoing{wave.hz / index, wave.ez};
  };
  return with_powers({.reflected = outgoing(scattered.reflected, sheet.index_before),
                      .transmitted = outgoing(incident + scattered.transmitted, sheet.index_after)},
                     sheet, incidence);
}

PlaneResponse with_powers(PlaneResponse amplitudes, const Sheet& sheet, Incidence incidence) {
  const auto weigh = [](Outgoing& wave, double flux) {
    wave.co_power = flux * std::norm(wave.co);
    wave.cross_power = flux * std::norm(wave.cross);
  };
  const auto [before, after] = media(sheet, incidence.angle);
  weigh(amplitudes.reflected, 1);
  weigh(amplitudes.transmitted, after.normal.real() / before.normal.real());

  // Stokes parameters. A right-handed turn takes TE's electric field to TM's, and TM's to −TE's.
  const Outgoing& wave = amplitudes.transmitted;
  const double handedness = incidence.polarization == Polarization::te ? 1 : -1;
  const Complex mixed = 2 * handedness * std::conj(wave.co) * wave.cross;
  const double linear = std::norm(wave.co) - std::norm(wave.cross);
  amplitudes.rotation = std::atan2(mixed.real(), linear) / 2;
  amplitudes.ellipticity = std::atan2(-mixed.imag(), std::hypot(mixed.real(), linear)) / 2;
  return amplitudes;
}

}  // namespace sheetwave::reference
