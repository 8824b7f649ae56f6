// Where a pulse lies in frequency and in time. A streamed pulse is not known ahead, and gives
// zeros.
#pragma once

#include <complex>

#include "sheetwave/source.hpp"

namespace sheetwave::reference {

struct Interval {
  double low = 0;
  double high = 0;
};

/// ∫ pulse(t) · exp(−st) dt, in seconds, with `s` in 1/s. A continuous wave has poles at its
/// carrier, and needs Re s > 0.
[[nodiscard]] std::complex<double> laplace_transform(const Pulse& pulse, std::complex<double> s);

/// The Fourier transform at `frequency` (Hz), in seconds. A continuous wave gives that of a
/// Gaussian pulse of its width: the frequencies that its start lights.
[[nodiscard]] std::complex<double> spectrum(const Pulse& pulse, double frequency);

/// The frequencies (Hz) outside which the spectrum is below `level` times its peak.
[[nodiscard]] Interval band(const Pulse& pulse, double level);

/// The times (s) outside which the pulse is below `level` times its peak.
[[nodiscard]] Interval duration(const Pulse& pulse, double level);

}  // namespace sheetwave::reference
