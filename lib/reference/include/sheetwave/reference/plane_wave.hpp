// What a uniform stack does to a plane wave of one frequency. Time goes as exp(+iωt).
#pragma once

#include <complex>

#include "sheetwave/problem.hpp"

namespace sheetwave::reference {

/// The wave that leaves on one side. An amplitude is Ez (TM) or η0·Hz/n (TE) on the sample's
/// first or last plane, over that of the incident wave on the first: the electric field, with the
/// signs of Fresnel's formulas.
struct Outgoing {
  std::complex<double> co{};     ///< in the incident polarisation
  std::complex<double> cross{};  ///< in the other one
  double co_power = 0;           ///< the share of the incident power
  double cross_power = 0;

  [[nodiscard]] double power() const { return co_power + cross_power; }
};

struct PlaneResponse {
  Outgoing reflected{};
  Outgoing transmitted{};
  /// rad: how far the transmitted ellipse has turned, right-handed about the direction of travel.
  double rotation = 0;
  /// rad: the arctangent of its minor over its major axis; positive if E turns right-handed too.
  double ellipticity = 0;

  [[nodiscard]] double absorption() const { return 1 - reflected.power() - transmitted.power(); }
};

/// A plane wave's polarisation and its angle (rad) from +x towards +y, in the first medium.
struct Incidence {
  Polarization polarization = Polarization::tm;
  double angle = 0;
};

/// The closed form at `frequency` (Hz, above zero), past the critical angle too. The width is
/// ignored; a sheet that varies is taken as it is at `y` (m) and time zero.
[[nodiscard]] PlaneResponse plane_response(const Problem& sample, Incidence incidence,
                                           double frequency, double y = 0);
[[nodiscard]] PlaneResponse plane_response(const Sheet& sheet, Incidence incidence,
                                           double frequency, double y = 0);

/// Fills in the powers and the ellipse from the four amplitudes, wherever those came from.
[[nodiscard]] PlaneResponse with_powers(PlaneResponse amplitudes, const Problem& sample,
                                        Incidence incidence, double frequency);
[[nodiscard]] PlaneResponse with_powers(PlaneResponse amplitudes, const Sheet& sheet,
                                        Incidence incidence);

}  // namespace sheetwave::reference
