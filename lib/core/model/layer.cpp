#include "sheetwave/layer.hpp"

#include <numbers>

#include "base/elementary.hpp"

namespace sheetwave {
namespace {

using detail::Complex;

/// Djordjević and Sarkar's even spread of Debye relaxations, over six decades about `omega`.
Complex relaxations(Complex s, double omega) {
  constexpr double spread = 1e3;
  return detail::log_of((omega * spread + s) / (omega / spread + s));
}

}  // namespace

Complex permittivity(const Layer& layer, Complex s) noexcept {
  constexpr double two_pi = 2 * std::numbers::pi;
  Complex sum = layer.permittivity;
  if (layer.conductivity != 0) sum += layer.conductivity * vacuum_impedance * speed_of_light / s;
  for (const Oscillator& term : layer.terms) {
    const double plasma = two_pi * term.plasma;
    const double natural = two_pi * term.resonance;
    sum += plasma * plasma / (s * (s + term.damping) + natural * natural);
  }
  if (layer.loss_tangent != 0) {
    const double omega = two_pi * layer.frequency;
    const Complex stated = relaxations({0, omega}, omega);
    sum -= layer.permittivity * layer.loss_tangent / stated.imag() *
           (relaxations(s, omega) - stated.real());
  }
  return sum;
}

}  // namespace sheetwave
