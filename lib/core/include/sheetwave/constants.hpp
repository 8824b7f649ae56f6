// Physical constants in SI (CODATA 2018).
#pragma once

#include <limits>

namespace sheetwave {

inline constexpr double speed_of_light = 299792458.0;         // m/s
inline constexpr double vacuum_impedance = 376.730313668;     // Ω
inline constexpr double elementary_charge = 1.602176634e-19;  // C
inline constexpr double electron_volt = elementary_charge;    // J
inline constexpr double electron_mass = 9.1093837015e-31;     // kg
inline constexpr double reduced_planck = 1.054571817e-34;     // J·s
inline constexpr double boltzmann = 1.380649e-23;             // J/K

/// The width of a sheet without edges, or the end of a run without one.
inline constexpr double unbounded = std::numeric_limits<double>::infinity();

}  // namespace sheetwave
