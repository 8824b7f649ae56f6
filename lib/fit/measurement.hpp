// What every kind of data becomes: the sheet's admittance at some frequencies, and what an error in
// it does to the quantity that was measured. Time goes as exp(+iωt).
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "algebra.hpp"
#include "settings.hpp"

namespace sheetwave::fit {

/// With the admittance off by Δ, the measured quantity is off by (1 − LΔQ)⁻¹ LΔR.
struct Sample {
  double frequency = 0;  ///< Hz
  Square admittance{};
  Square left{};        ///< L
  Square right{};       ///< R
  Square feedback{};    ///< Q; empty for zero
  Square scattering{};  ///< as it was measured, if it was

  [[nodiscard]] Square error_of(const Square& other_admittance) const;
  /// The sample whose first-order error is the tangent of this one's there. Q must not be empty.
  [[nodiscard]] Sample linearised_at(const Square& other_admittance) const;
};

/// Where a row or column of the samples goes in a sheet's admittance.
struct Placement {
  Channel channel = Channel::electric_z;
  double sign = 1;
};

struct Measurement {
  std::vector<Sample> samples{};  ///< by ascending frequency
  /// An isotropic sheet has a second copy of the measured block, turned by a right angle.
  std::vector<std::vector<Placement>> copies{{{Channel::electric_z}}, {{Channel::electric_y}}};
  Index ports = 0;    ///< of the samples' `scattering` that are worth plotting
  int time_sign = 0;  ///< that the file was taken to have; zero if it has none
};

/// A file, as its reader took it.
struct Data {
  std::vector<Measurement> readings{};      ///< two if only causality can tell the sign of time
  std::vector<std::string_view> options{};  ///< those that mean something for this kind of file
  std::vector<std::string> notes{};
  std::vector<Diagnostic> warnings{};
  std::string if_not_causal{};  ///< what to check then
};

/// Both as shares of the sheet's whole effect, which is the error of having no sheet.
struct Errors {
  double worst = 0;            ///< over the effect's peak
  double rms = 0;              ///< over its r.m.s.
  double noise = 0;            ///< the part of `rms` that changes from one sample to the next
  double worst_frequency = 0;  ///< Hz

  [[nodiscard]] double larger() const { return std::max(worst, rms); }
  [[nodiscard]] bool mostly_noise() const { return noise > 0.7 * rms; }
};

[[nodiscard]] Errors errors_of(const Measurement& measurement,
                               const std::function<Square(const Sample&)>& admittance);

/// A purely electric sheet between media whose wave admittances sum to `surroundings`. Its error is
/// the relative one of its transmission, times `weight`.
[[nodiscard]] Sample electric_sample(double frequency, Complex admittance, double surroundings = 2,
                                     double weight = 1);

/// A plane wave in one of the two media.
struct Wave {
  double admittance = 1;  ///< tangential η0·H over E
  double slowness = 0;    ///< s/m, along x
};

/// Refuses an angle past the critical one.
[[nodiscard]] Outcome<Wave> wave_in(double index, Polarization polarization,
                                    const Settings& settings);

/// Refuses too few or too many of the `frequencies` (Hz) within the band.
[[nodiscard]] std::optional<Refusal> check_band(const std::vector<double>& frequencies,
                                                const Settings& settings);

/// The signs of time to try.
[[nodiscard]] std::vector<int> time_signs(const Settings& settings);

}  // namespace sheetwave::fit
