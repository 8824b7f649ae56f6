#include "widths.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sample.hpp"
#include "sheetwave/reference/quadrature.hpp"

namespace sheetwave::analysis {
namespace {

using std::numbers::pi;

/// The power in the far field on one side, times 2η0. `size` (m) is that of all that radiates.
double radiated_power(Radiation& radiation, std::span<const CurrentElement> elements,
                      std::size_t side, double size) {
  if (!radiation.is_transparent(side)) return 0;
  const double own = radiation.light_cone(side);
  const double other = radiation.light_cone(1 - side);
  // The power has a square root at each light cone, which a sine in between makes smooth.
  std::vector<double> cones{-own, own};
  if (other > 0 && other < own) cones = {-own, -other, other, own};
  double power = 0;
  for (std::size_t part = 1; part < cones.size(); ++part) {
    const double middle = (cones[part] + cones[part - 1]) / 2;
    const double half = (cones[part] - cones[part - 1]) / 2;
    const int panels = 2 + static_cast<int>(pi * own * size / reference::gauss_phase);
    for (int panel = 0; panel < panels; ++panel) {
      for (const auto [position, weight] : reference::gauss_rule()) {
        const double angle = pi * (panel + position) / panels;
        radiation.aim(middle + half * std::cos(angle));
        const auto [tm, te] = radiation.flux(side, radiation.radiated(elements)[side]);
        power += weight * half * std::sin(angle) / (2 * panels) * (tm + te);
      }
    }
  }
  return power;
}

/// The work that the background's field does on the currents, times 2η0.
double taken_power(Radiation& radiation, std::span<const CurrentElement> elements,
                   const Amplitudes& wave, double k) {
  radiation.aim(k);
  std::ignore = radiation.scattered(wave);
  double power = 0;
  for (const auto& [position, moments, length] : elements) {
    const reference::Tangential fields = radiation.fields_at(position.x, wave);
    const Complex lag = std::polar(1.0, -k * position.y);
    for (std::size_t channel = 0; channel < fields.size(); ++channel)
      power += (lag * fields[channel] * std::conj(moments[channel])).real();
  }
  return power;
}

}  // namespace

bool has_widths(const Problem& problem) {
  return has_one_plane_wave(problem) && is_static(problem) && has_strips_in_background(problem) &&
         (problem.probes.empty() || !has_continuous_wave(problem));
}

std::vector<Widths> widths_of(const Problem& problem, const CurrentHistory& history,
                              const Window& window, std::span<const double> frequencies) {
  const Source& source = problem.sources[0];
  const std::vector<double>& times = history.record.waveforms.times;
  const Transform transform(times, window, frequencies);
  const std::vector<Complex> pulse = pulse_spectrum(problem, times, transform);
  std::vector<std::vector<CurrentElement>> currents = current_spectra({&history, 1}, transform);
  Radiation radiation(reference::Stack(problem, reference::Stack::Sheets::uniform));
  const std::vector<double>& planes = radiation.stack().planes();
  const double size = 2 * (half_extent(problem) + planes.back() - planes.front());
  std::vector<Widths> widths;
  for (std::size_t bin = 0; bin < frequencies.size(); ++bin) {
    std::vector<CurrentElement>& elements = currents[bin];
    keep_strips(elements, problem);
    radiation.set_frequency(frequencies[bin]);
    Amplitudes wave = amplitudes_of(source);
    for (Complex& amplitude : wave) amplitude *= pulse[bin];
    const double taken =
        taken_power(radiation, elements, wave, radiation.light_cone(0) * std::sin(source.angle));
    const auto [tm, te] = radiation.flux(0, wave);
    const double intensity = (tm + te) / std::cos(source.angle);
    const double radiated =
        radiated_power(radiation, elements, 0, size) + radiated_power(radiation, elements, 1, size);
    widths.push_back({radiated / intensity, taken / intensity});
  }
  return widths;
}

}  // namespace sheetwave::analysis
