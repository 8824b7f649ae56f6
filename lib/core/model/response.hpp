// Every material model reduced to one form, which is all that the rest of the core knows of it.
#pragma once

#include <Eigen/Core>
#include <complex>

#include "model/profile.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// Which fields drive which currents.
using Couplings = Eigen::Array<bool, 4, 4>;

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
  [[nodiscard]] Couplings couplings() const noexcept;
  /// The current that one of a field's two states makes. They are f(s) times the field, or for a
  /// pole pair the real and the imaginary part of that.
  [[nodiscard]] double output(std::size_t current, std::size_t field,
                              std::size_t state) const noexcept;
  /// ω0, in this response's time unit, at `y` (m) and `time` (s).
  [[nodiscard]] double natural_frequency(double y, double time) const noexcept;
  /// The admittance, for a resonance at `natural` = ω0, and a wavenumber k given as (ck)².
  [[nodiscard]] Eigen::Matrix4cd at(std::complex<double> s, double natural,
                                    std::complex<double> squared_wavenumber = 0) const noexcept;
};

/// A perfect conductor's admittance: it leaves a field below any tolerance.
inline constexpr double perfect_conductance = 1e12;

/// The response of `term`, without its scale, with rates counted per `time_unit` seconds.
[[nodiscard]] Response response_of(const Term& term, double time_unit = 1) noexcept;

/// The sum of the terms, with their scales at `y` (m) and time zero. Rates count as above.
[[nodiscard]] Eigen::Matrix4cd admittance_of(std::span<const Term> terms, double time_unit,
                                             std::complex<double> s, double y,
                                             std::complex<double> squared_wavenumber) noexcept;

[[nodiscard]] Couplings couplings_of(const Sheet& sheet) noexcept;
[[nodiscard]] bool is_nonlocal(const Sheet& sheet) noexcept;
[[nodiscard]] bool has_rational_terms(const Problem& problem) noexcept;

}  // namespace sheetwave::detail
