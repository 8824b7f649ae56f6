#include "radiation.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sample.hpp"

namespace sheetwave::analysis {

bool is_on_strip(std::span<const CurrentElement> elements, std::size_t index,
                 const Problem& problem) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  // A uniform sheet has one point for all of it, or even ones. A strip beside it has Gauss's.
  const auto are_even = [&](std::size_t first) {
    if (first >= elements.size() - 1) return false;
    const double gap = elements[first + 1].position.y - elements[first].position.y;
    return elements[first].length == elements[first + 1].length &&
           std::abs(gap - elements[first].length) < 1e-6 * gap;
  };
  const auto is_there = [&](const Sheet& sheet) {
    return reference::is_uniform(sheet) && is_on(sheet, elements[index].position.x);
  };
  return std::none_of(sheets.begin(), sheets.end(), is_there) ||
         (elements[index].length > 0 && !are_even(index) && !are_even(index - 1));
}

void keep_strips(std::vector<CurrentElement>& elements, const Problem& problem) {
  std::vector<CurrentElement> kept;
  for (std::size_t index = 0; index < elements.size(); ++index) {
    if (is_on_strip(elements, index, problem)) kept.push_back(elements[index]);
  }
  elements = std::move(kept);
}

void Radiation::set_frequency(double frequency) {
  const double omega = 2 * std::numbers::pi * frequency;
  vacuum_wavenumber_ = omega / speed_of_light;
  waves_.set_frequency({0, omega});
}

void Radiation::aim(double k) {
  k_ = k;
  waves_.set_wavenumber(k);
}

double Radiation::light_cone(std::size_t side) const {
  if (stack().regions()[region(side)].conductivity == unbounded) return 0;
  return vacuum_wavenumber_ * std::sqrt(std::max(medium(side).permittivity.real(), 0.0));
}

bool Radiation::is_transparent(std::size_t side) const {
  return light_cone(side) > 0 && !is_lossy(side);
}

const reference::Medium& Radiation::medium(std::size_t side) const {
  return waves_.medium(region(side));
}

std::array<double, 2> Radiation::flux(std::size_t side, const Amplitudes& wave) const {
  if (stack().regions()[region(side)].conductivity == unbounded) return {};
  const Amplitudes& ratio = medium(side).ratio;
  return {ratio[0].real() * std::norm(wave[0]), ratio[1].real() * std::norm(wave[1])};
}

std::array<Amplitudes, 2> Radiation::radiated(std::span<const CurrentElement> elements) {
  reference::Tangential sum{};
  for (std::size_t index = 0; index < elements.size(); ++index) {
    const auto& [position, moments, length] = elements[index];
    const Complex lead = std::polar(1.0, k_ * position.y);
    for (std::size_t channel = 0; channel < sum.size(); ++channel)
      sum[channel] += lead * moments[channel];
    if (index + 1 < elements.size() && elements[index + 1].position.x == position.x) continue;
    waves_.add_currents(stack().nearest_plane(position.x), sum);
    sum = {};
  }
  waves_.solve();
  return {waves_.reflected(), waves_.transmitted()};
}

std::array<Amplitudes, 2> Radiation::scattered(const Amplitudes& wave) {
  waves_.add_arrival(0, 1, wave);
  waves_.solve();
  return {waves_.reflected(), waves_.transmitted()};
}

reference::Tangential Radiation::fields_at(double x, const Amplitudes& wave) const {
  const std::size_t plane = stack().nearest_plane(x);
  return waves_.mean_fields(plane, plane == 0 ? wave : Amplitudes{});
}

Amplitudes amplitudes_of(const Source& source) {
  if (source.polarization == Polarization::tm) return {source.amplitude, 0};
  return {0, vacuum_impedance * source.amplitude};
}

}  // namespace sheetwave::analysis
