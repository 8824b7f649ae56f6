// Every material model reduced to one form, which is all that the rest of the core knows of it.
#pragma once

#include <Eigen/Core>
#include <complex>

#include "model/profile.hpp"

namespace sheetwave::detail {

/// A term's admittance is gain · f(s), plus the conjugate term if it is a pole pair.
struct Response {
  enum class Form : std::uint8_t {
    conductance,     ///< f = 1
    susceptibility,  ///< f = s
    pole_pair,       ///< f = 1 / (s − pole)
    resonance,       ///< f = s / (s² + damping·s + ω0²), with ω0 from `resonance`
  };
  Form form = Form::conductance;
  Eigen::Matrix4cd gain = Eigen::Matrix4cd::Zero();
  std::complex<double> pole{};
  double damping = 0;
  const Profile* resonance = nullptr;   ///< Hz; points into the term
  double time_unit = 1;                 ///< s
  const Graphene* interband = nullptr;  ///< whose interband part adds to the above; in the term
  double nonlocal_speed = 0;            ///< over c

  /// True if two states at each place describe the term.
  [[nodiscard]] bool is_rational() const { return interband == nullptr && nonlocal_speed == 0; }
  /// ω0, in this response's time unit, at `y` (m) and `time` (s).
  [[nodiscard]] double natural_frequency(double y, double time) const noexcept;
  /// The admittance, for a resonance at `natural` = ω0, and a wavenumber k given as (ck)².
  [[nodiscard]] Eigen::Matrix4cd at(std::complex<double> s, double natural,
                                    std::complex<double> squared_wavenumber = 0) const noexcept;
};

/// A perfect conductor's admittance: no field is left that a double could hold.
inline constexpr double perfect_conductance = 1e15;

/// The response of `term`, without its scale, with rates counted per `time_unit` seconds.
[[nodiscard]] Response response_of(const Term& term, double time_unit = 1) noexcept;

}  // namespace sheetwave::detail
