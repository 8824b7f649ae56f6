// How a sheet shares out a plane wave at normal incidence, as a guide for the planners.
#pragma once

#include <Eigen/Core>

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// A column is never judged on a finer scale than this share of the strongest.
inline constexpr double weakest_scale = 0.01;

/// Under a wave of unit strength.
[[nodiscard]] Eigen::Vector4cd currents_for(const Eigen::Matrix4cd& admittance,
                                            Polarization polarization) noexcept;

/// Sums over the band, each weighted by the spectrum.
struct Outgoing {
  double incident = 0;
  double currents = 0;
  double reflected = 0;
  double transmitted = 0;

  void add(double weight, const Eigen::Vector4cd& j, Polarization polarization) noexcept;
  /// On which an error is judged.
  [[nodiscard]] double scale() const noexcept;
};

/// By how much a relative error in the currents is magnified in the weaker outgoing wave.
[[nodiscard]] double sensitivity(const Problem& problem) noexcept;

}  // namespace sheetwave::detail
