#include "read/film.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::fit {
namespace {

bool lower(const SpectralPoint& a, const SpectralPoint& b) { return a.frequency < b.frequency; }

}  // namespace

Outcome<Spectrum> within_band(Spectrum spectrum, const Settings& settings) {
  std::vector<double> frequencies;
  frequencies.reserve(spectrum.size());
  for (const SpectralPoint& point : spectrum) frequencies.push_back(point.frequency);
  if (const auto refusal = check_band(frequencies, settings)) return *refusal;
  std::erase_if(spectrum, [&](const auto& point) { return !settings.in_band(point.frequency); });
  std::stable_sort(spectrum.begin(), spectrum.end(), lower);
  for (const auto& [frequency, value] : spectrum) {
    if (std::abs(value) < 1e30) continue;
    return Refusal{"The data is infinite, or above 1e30, at " +
                   shown(frequency, Dimension::frequency) +
                   ". Mend it, or leave it out with --band."};
  }
  return {spectrum};
}

Spectrum complex_index(Spectrum n, Spectrum k) {
  if (k.empty()) return n;
  std::stable_sort(k.begin(), k.end(), lower);
  std::erase_if(
      n, [&](const auto& point) { return lower(point, k.front()) || lower(k.back(), point); });
  for (SpectralPoint& point : n) {
    const auto above = std::lower_bound(k.begin(), k.end(), point, lower);
    double extinction = above->value.real();
    if (above->frequency > point.frequency) {
      const SpectralPoint& below = above[-1];
      const double share =
          (point.frequency - below.frequency) / (above->frequency - below.frequency);
      extinction = below.value.real() + share * (extinction - below.value.real());
    }
    point.value.imag(extinction);
  }
  return n;
}

Outcome<Data> film_of_index(Spectrum index, const Settings& settings) {
  for (SpectralPoint& point : index) point.value *= point.value;
  return film_of_permittivity(std::move(index), settings);
}

Outcome<Data> film_of_permittivity(Spectrum permittivity, const Settings& settings) {
  if (!settings.thickness) {
    return Refusal{"A material's constants need the film's thickness, as in --thickness 0.34nm."};
  }
  const auto [points, error] = within_band(std::move(permittivity), settings);
  if (error) return {.error = error};
  double losses = 0;
  for (const SpectralPoint& point : points)
    losses += point.value.imag() / (1 + std::abs(point.value));
  Measurement measurement{.time_sign = settings.time_sign};
  if (settings.time_sign == 0 && losses != 0) measurement.time_sign = losses > 0 ? -1 : 1;

  SpectralPoint thickest;
  for (const auto& [frequency, value] : points) {
    const double phase = 2 * std::numbers::pi * frequency * *settings.thickness / speed_of_light;
    const Complex relative = measurement.time_sign < 0 ? std::conj(value) : value;
    measurement.samples.push_back(electric_sample(frequency, Complex(0, phase) * (relative - 1.0)));
    const double inside = phase * std::sqrt(std::max(std::abs(value), 1.0));
    if (inside > thickest.value.real()) thickest = {frequency, inside};
  }
  Data data{
      .readings = {std::move(measurement)},
      .options = {"thickness", "time-sign"},
      .notes = {"The sheet stands for a film of " + shown(*settings.thickness, Dimension::length) +
                " in place of vacuum, and is isotropic in its plane."},
      .if_not_causal = "Check that both parts belong to one measurement, and the columns' order."};
  if (const auto refusal = judge_thickness(thickest.value.real(), thickest.frequency, data))
    return *refusal;
  return {std::move(data)};
}

std::optional<Refusal> judge_thickness(double phase, double frequency, Data& data) {
  constexpr double doubtful = 0.25;
  constexpr double hopeless = 1.5;
  if (phase < doubtful) return {};
  const std::string facts = "at " + shown(frequency, Dimension::frequency) +
                            " a wave turns or decays by " + shown(phase, Dimension::number) +
                            " rad in it";
  const std::string remedy = " Narrow --band, check --thickness, or make it a [[layer]].";
  if (phase > hopeless)
    return Refusal{"The sample is too thick to be a sheet: " + facts + '.' + remedy};
  // A slab's sin φ stands where a sheet has φ.
  data.warnings.push_back({.message = "The sample is too thick to be a true sheet: " + facts +
                                      ", for an error of about " + percent(phase * phase / 6) +
                                      '.' + remedy});
  return {};
}

}  // namespace sheetwave::fit
