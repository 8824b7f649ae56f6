#include "contour.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sheetwave/reference/quadrature.hpp"

namespace sheetwave::reference {
namespace {

using std::numbers::pi;

/// The frequencies (rad/s) that are summed. A measured trace has no end to its spectrum, and a
/// sharp cut would ring through the whole run, so its top is faded out.
class Passband {
 public:
  Passband(const Pulse& pulse, double span) {
    const bool sampled = pulse.shape == Shape::sampled;
    const Interval lit = band(pulse, sampled ? 1e-8 : 1e-14);
    low_ = sampled ? 0 : 2 * pi * lit.low;
    fade_ = sampled ? 12 / span : 0;
    high_ = 2 * pi * lit.high + 2 * fades * fade_;
  }

  [[nodiscard]] double low() const { return low_; }
  [[nodiscard]] double high() const { return high_; }
  [[nodiscard]] double gain(double frequency) const {
    return fade_ > 0 ? std::erfc((frequency - high_) / fade_ + fades) / 2 : 1;
  }

 private:
  static constexpr double fades = 5.5;  ///< erfc has fallen to rounding by then
  double low_;
  double high_;
  double fade_;
};

}  // namespace

Contour causal_contour(const Pulse& pulse, double span) {
  // Later periods fold back weakened by exp(−22), and rounding grows by at most exp(11).
  const double period = 2 * span;
  const double damping = 22 / period;
  const double step = 2 * pi / period;
  const Passband passband(pulse, span);
  const double first = std::floor(passband.low() / step);
  const auto node = [=](std::size_t index) {
    const Complex s(damping, (first + static_cast<double>(index)) * step);
    const double weight = (s.imag() > 0 ? 2 : 1) / period * passband.gain(s.imag());
    return Node{s, weight * laplace_transform(pulse, s)};
  };
  return {std::ceil(passband.high() / step) - first + 1, passband.high(), node};
}

Contour one_sided_contour(const Pulse& pulse, double reach) {
  // Half a panel from the axis, the poles of a continuous wave are as harmless as the phase.
  const double panel = gauss_phase / reach;
  const double damping = panel / 2;
  const Passband passband(pulse, reach);
  const double first = std::floor(passband.low() / panel);
  const auto node = [=](std::size_t index) {
    const GaussNode& gauss = gauss_rule()[index % gauss_order];
    const std::size_t panels = index / gauss_order;
    const double height = first + static_cast<double>(panels) - 1 + gauss.position;
    const Complex s = panels == 0 ? damping * gauss.position : Complex(damping, height * panel);
    const Complex length = panels == 0 ? Complex(0, -damping) : panel;  // ds / i
    return Node{s,
                length * gauss.weight / pi * passband.gain(s.imag()) * laplace_transform(pulse, s)};
  };
  return {(std::ceil(passband.high() / panel) - first + 1) * gauss_order, passband.high(), node};
}

}  // namespace sheetwave::reference
