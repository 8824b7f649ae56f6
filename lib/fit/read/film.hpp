// From a material's constants to the admittance of a thin film of it.
#pragma once

#include <vector>

#include "measurement.hpp"

namespace sheetwave::fit {

struct SpectralPoint {
  double frequency = 0;  ///< Hz
  Complex value{};
};

/// In any order.
using Spectrum = std::vector<SpectralPoint>;

/// By ascending frequency, and only what lies in the band.
[[nodiscard]] Outcome<Spectrum> within_band(Spectrum spectrum, const Settings& settings);

/// n + ik at n's frequencies, as far as k is known. Both are given as real values.
[[nodiscard]] Spectrum complex_index(Spectrum n, Spectrum k);

[[nodiscard]] Outcome<Data> film_of_index(Spectrum index, const Settings& settings);

/// Its losses tell its sign of time.
[[nodiscard]] Outcome<Data> film_of_permittivity(Spectrum permittivity, const Settings& settings);

/// Warns of, or refuses, a thickness in which the wave turns by this `phase` (rad).
[[nodiscard]] std::optional<Refusal> judge_thickness(double phase, double frequency, Data& data);

}  // namespace sheetwave::fit
