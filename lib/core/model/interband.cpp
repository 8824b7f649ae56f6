// With z = ħ(s + 1/τ)/2, and B(E) the share of the transitions from −E to E that Pauli blocks,
//   σ = (e²/4ħ) · (1 − (1/π) ∫ B(E) · (1/(z + iE) + 1/(z − iE)) dE),   over E > 0.

#include "model/interband.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/arena.hpp"
#include "base/elementary.hpp"
#include "base/gauss.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

constexpr double universal =
    vacuum_impedance * elementary_charge * elementary_charge / (4 * reduced_planck);
/// In radians: half of the way from the real axis of E to B's poles.
constexpr double path_angle = 0.62;
/// B is within rounding of 1 or 0 this many kT from the Fermi energy.
constexpr double thermal_reach = 30;

/// Energies are in kT.
Complex blocked_share(Complex energy, double fermi) {
  const auto occupation = [](Complex above) {
    return above.real() > 2 * thermal_reach ? 0 : 1.0 / (1.0 + exp_of(above));
  };
  return occupation(energy - fermi) + occupation(energy + fermi);
}

/// ∫ dE / (z + iE)
Complex plain_integral(Complex z, double from, double to) {
  const Complex i(0, 1);
  return -i * (log_of(z + i * to) - log_of(z + i * from));
}

/// ∫ B(E) / (z + iE) dE. Where the pole at E = iz is near the path, B's value there is taken out.
Complex blocked_integral(Complex z, double fermi) {
  const double from = std::max(fermi - thermal_reach, 0.0);
  const double to = fermi + thermal_reach;
  const Complex at_pole = z.real() < 2 ? blocked_share(Complex(0, 1) * z, fermi) : 0;
  Complex sum = plain_integral(z, 0, from) + at_pole * plain_integral(z, from, to);
  const std::size_t panels = count_of((to - from) / 1.5);
  const double width = (to - from) / static_cast<double>(panels);
  for (std::size_t panel = 0; panel < panels; ++panel) {
    for (const GaussNode& node : gauss8) {
      const double energy = from + width * (static_cast<double>(panel) + node.position);
      const double blocked =
          1 / (1 + std::exp(energy - fermi)) + 1 / (1 + std::exp(energy + fermi));
      sum += width * node.weight * (blocked - at_pole) / (z + Complex(0, energy));
    }
  }
  return sum;
}

}  // namespace

Complex interband_admittance(const Graphene& graphene, Complex s) noexcept {
  const Complex z = reduced_planck * (s + 1 / graphene.scattering_time) / 2.0;
  const double fermi = std::abs(graphene.fermi_energy);
  // A trace of warmth keeps the logarithms finite at the edge itself.
  const double thermal = std::max(boltzmann * graphene.temperature, 1e-9 * (fermi + size_of(z)));
  if (z == 0.0) return universal * (1.0 - blocked_share(0, fermi / thermal));
  const Complex blocked = blocked_integral(z / thermal, fermi / thermal) +
                          std::conj(blocked_integral(std::conj(z) / thermal, fermi / thermal));
  return universal * (1.0 - blocked / pi);
}

// Each node of a quadrature of ∫ (1 − B(E)) / (z − iE) dE is a pole. Off the real axis the
// integrand is smooth, so the path leaves E = 0 at an angle, dips under B's first pole at
// E_F + iπkT, and rises at that angle again. The trapezoidal rule then converges geometrically.
InterbandPoles::InterbandPoles(const Graphene& graphene, double top, double accuracy) noexcept
    : damping_(1 / graphene.scattering_time), pitch_(-2 * pi * path_angle / std::log(accuracy)) {
  const double edge = 2 * std::abs(graphene.fermi_energy) / reduced_planck;
  thermal_ = std::max(2 * boltzmann * graphene.temperature / reduced_planck,
                      accuracy * std::max(top, edge) / 10);
  fermi_ = edge / thermal_;
  // The arc back to the real axis, and enough loss to keep the rule's error from being gain.
  conductance_ = universal * (2 * path_angle / pi + 2 * accuracy);
  const double farthest = std::max({top, edge, pi * thermal_}) / std::sqrt(accuracy);
  last_ = static_cast<int>(count_of(std::log(farthest / (pi * thermal_)) / pitch_));
  const double faintest = universal * accuracy * std::min(top / 100, pi * thermal_);
  while (size_of((*this)[0].residue) > faintest) --first_;
}

PolePair InterbandPoles::operator[](int index) const noexcept {
  const double radius = size_of({fermi_, pi});
  const Complex growth = exp_of({pitch_ * (first_ + index), path_angle});
  const Complex sinh = pi / (2 * radius) * (growth - 1.0 / growth);
  const Complex cosh = pi / (2 * radius) * (growth + 1.0 / growth);
  const Complex root = sqrt_of(1.0 + sinh * sinh);
  const Complex energy = sinh.real() > 0 ? radius * (root + sinh) : radius / (root - sinh);
  // The last pole stands for all that would follow, whose effects fall geometrically.
  const double weight = first_ + index == last_ ? pitch_ / decayed_share(pitch_) : pitch_;
  return {Complex(0, thermal_) * energy - damping_, universal / pi * thermal_ * weight *
                                                        (1.0 - blocked_share(energy, fermi_)) *
                                                        energy * cosh / root};
}

}  // namespace sheetwave::detail
