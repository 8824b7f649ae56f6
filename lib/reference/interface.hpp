// The transition conditions solved for one plane wave, which may be evanescent or damped.
// Throughout this library H stands for η0·H, and a length for the time that light takes over it.
#pragma once

#include <array>
#include <complex>

#include "sheetwave/reference/plane_wave.hpp"

namespace sheetwave::reference {

using Complex = std::complex<double>;

/// In the order of Component.
using Phasors = std::array<Complex, 6>;

/// A half space, as a wave exp(st + iky − γ|x|) sees it.
struct Medium {
  Complex normal{};  ///< γ/s, which is n·cos θ if the wave propagates
  double permittivity = 1;
};

/// The z components of a wave, which fix the other four.
struct Amplitudes {
  Complex ez{};
  Complex hz{};

  [[nodiscard]] Amplitudes operator+(const Amplitudes& other) const {
    return {ez + other.ez, hz + other.hz};
  }
};

/// The waves that leave the sheet: all that is not the incident wave on its way in.
struct Scattered {
  Amplitudes reflected{};
  Amplitudes transmitted{};  ///< less the incident amplitudes, so that a weak sheet loses no digits
};

/// For a wave that comes through `near` and travels towards +x (`direction` 1) or −x (−1).
[[nodiscard]] Scattered scatter(const ChannelMatrix& admittance, const Medium& near,
                                const Medium& far, const Amplitudes& incident,
                                double direction = 1);

/// Adds a wave that travels in `direction`. `even` multiplies its y and z components; `odd`, which
/// includes the factor ik/s, its x components.
void add_wave(Phasors& sum, const Amplitudes& wave, const Medium& medium, double direction,
              Complex even, Complex odd);

/// The two sides of `sheet` for a plane wave at `angle` in the first, at positive frequencies.
[[nodiscard]] std::array<Medium, 2> media(const Sheet& sheet, double angle);

}  // namespace sheetwave::reference
