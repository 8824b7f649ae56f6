// Every material model reduced to one form, which is all that the rest of the core knows of it.
#pragma once

#include <Eigen/Core>
#include <complex>

#include "numerics/range.hpp"
#include "sheetwave/sheet.hpp"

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
  const Profile* resonance = nullptr;  ///< Hz; points into the term
  double time_unit = 1;                ///< s

  /// ω0, in this response's time unit, at `y` (m) and `time` (s).
  [[nodiscard]] double natural_frequency(double y, double time) const noexcept;
  /// The admittance, for a resonance at `natural` = ω0.
  [[nodiscard]] Eigen::Matrix4cd at(std::complex<double> s, double natural) const noexcept;
};

/// The response of `term`, without its scale, with rates counted per `time_unit` seconds.
[[nodiscard]] Response response_of(const Term& term, double time_unit = 1) noexcept;

[[nodiscard]] Range range_of(const Profile& profile) noexcept;
[[nodiscard]] bool varies_along_y(const Profile& profile) noexcept;
[[nodiscard]] bool varies_in_time(const Profile& profile) noexcept;
/// ∂/∂t of the profile, in its unit per second.
[[nodiscard]] double rate_of_change(const Profile& profile, double y, double time) noexcept;

[[nodiscard]] bool varies_along_y(const Sheet& sheet) noexcept;
[[nodiscard]] bool varies_in_time(const Sheet& sheet) noexcept;

/// Calls `visit` with every profile of the sheet.
template <class Visitor>
void for_each_profile(const Sheet& sheet, Visitor visit) {
  for (const Term& term : sheet.terms) {
    visit(term.scale);
    if (const auto* lorentz = std::get_if<Lorentz>(&term.model)) visit(lorentz->resonance);
  }
}

}  // namespace sheetwave::detail
