// The surroundings of the sheets: uniform layers between planes of constant x. Vacuum fills the
// rest. All values are in SI.
#pragma once

#include <complex>
#include <span>

#include "sheetwave/constants.hpp"

namespace sheetwave {

/// Adds plasma² / (resonance² − f² + i·f·damping/2π) to a layer's permittivity at the frequency f.
struct Oscillator {
  double plasma = 0;     ///< Hz
  double resonance = 0;  ///< Hz; zero for Drude's free carriers
  double damping = 0;    ///< 1/s
};

struct Layer {
  double from = 0;          ///< m; may be −unbounded
  double to = unbounded;    ///< m
  double permittivity = 1;  ///< relative, and far above the frequencies of the terms
  double conductivity = 0;  ///< S/m; `unbounded` for a perfect conductor
  std::span<const Oscillator> terms{};
  /// Of a circuit board, at `frequency`, where `permittivity` then holds too. Both change slowly
  /// over the decades around it, as causality demands.
  double loss_tangent = 0;
  double frequency = 0;  ///< Hz
};

/// The relative permittivity, conduction included, of any layer but a perfect conductor. Time goes
/// as exp(st), with `s` in 1/s.
[[nodiscard]] std::complex<double> permittivity(const Layer& layer,
                                                std::complex<double> s) noexcept;

}  // namespace sheetwave
