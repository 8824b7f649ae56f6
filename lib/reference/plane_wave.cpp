#include "sheetwave/reference/plane_wave.hpp"

#include <cmath>
#include <numbers>

#include "sheetwave/reference/stack.hpp"

namespace sheetwave::reference {
namespace {

StackWaves waves_in(const Stack& stack, double angle, double frequency) {
  const double omega = 2 * std::numbers::pi * frequency;
  StackWaves waves(stack);
  waves.set_frequency({0, omega});
  waves.set_wavenumber(-omega / speed_of_light * stack.front_index(0) * std::sin(angle));
  return waves;
}

PlaneResponse with_powers(PlaneResponse amplitudes, const StackWaves& waves,
                          Polarization polarization) {
  const auto co = static_cast<std::size_t>(polarization);
  const auto weigh = [&](Outgoing& wave, const Medium& medium) {
    const std::array flux{medium.ratio[0].real(),
                          medium.ratio[1].real() * std::abs(medium.permittivity)};
    const double incident = waves.medium(0).ratio[0].real();
    wave.co_power = flux[co] / incident * std::norm(wave.co);
    wave.cross_power = flux[1 - co] / incident * std::norm(wave.cross);
  };
  weigh(amplitudes.reflected, waves.medium(0));
  weigh(amplitudes.transmitted, waves.medium(waves.stack().planes().size()));

  // Stokes parameters. A right-handed turn takes TE's electric field to TM's, and TM's to −TE's.
  const Outgoing& wave = amplitudes.transmitted;
  const double handedness = polarization == Polarization::te ? 1 : -1;
  const Complex mixed = 2 * handedness * std::conj(wave.co) * wave.cross;
  const double linear = std::norm(wave.co) - std::norm(wave.cross);
  amplitudes.rotation = std::atan2(mixed.real(), linear) / 2;
  amplitudes.ellipticity = std::atan2(-mixed.imag(), std::hypot(mixed.real(), linear)) / 2;
  return amplitudes;
}

}  // namespace

PlaneResponse plane_response(const Problem& sample, Incidence incidence, double frequency,
                             double y) {
  StackWaves waves = waves_in(Stack(sample, Stack::Sheets::all, y), incidence.angle, frequency);
  const bool tm = incidence.polarization == Polarization::tm;
  waves.add_arrival(0, 1, tm ? Amplitudes{1, 0} : Amplitudes{0, waves.stack().front_index(0)});
  waves.solve();
  const auto outgoing = [&](const Amplitudes& wave, std::size_t region) {
    if (waves.stack().regions()[region].conductivity == unbounded) return Outgoing{};
    const Complex te = wave[1] / std::sqrt(waves.medium(region).permittivity);
    return tm ? Outgoing{wave[0], te} : Outgoing{te, wave[0]};
  };
  return with_powers({.reflected = outgoing(waves.reflected(), 0),
                      .transmitted = outgoing(waves.transmitted(), waves.stack().planes().size())},
                     waves, incidence.polarization);
}

PlaneResponse plane_response(const Sheet& sheet, Incidence incidence, double frequency, double y) {
  return plane_response(Problem{.sheet = sheet}, incidence, frequency, y);
}

PlaneResponse with_powers(PlaneResponse amplitudes, const Problem& sample, Incidence incidence,
                          double frequency) {
  return with_powers(amplitudes,
                     waves_in(Stack(sample, Stack::Sheets::none), incidence.angle, frequency),
                     incidence.polarization);
}

PlaneResponse with_powers(PlaneResponse amplitudes, const Sheet& sheet, Incidence incidence) {
  // Its two media are the same at any frequency.
  return with_powers(amplitudes, Problem{.sheet = sheet}, incidence, 1);
}

}  // namespace sheetwave::reference
