// The field is a sum of parts, each with its own way from frequency to time.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "contour.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::reference {

struct Part {
  Contour contour{};
  double origin = 0;          ///< s: the time that the contour calls zero
  double onset = -unbounded;  ///< s: the part is zero before this
  double cost = 1;            ///< of one call of `add`, at most, counted in plane waves
  /// Adds the field at each probe for the pulse exp(st).
  std::function<void(Complex s, std::span<Phasors> fields)> add{};
};

/// A source with its pulse centred near time zero, so that exp(st) stays in range.
struct Excitation {
  Source source{};
  Amplitudes wave{};  ///< V/m: its polarisation and amplitude, per second of length for a line
  Interval times{};   ///< s: of the pulse, without the delay
};

[[nodiscard]] inline Point in_seconds(Point point) {
  return {point.x / speed_of_light, point.y / speed_of_light};
}

/// A part that is zero until `lead` after its pulse begins, and takes that as its origin.
[[nodiscard]] Part causal_part(const Run& run, const Excitation& excitation, double lead);

/// All of a plane wave's field.
[[nodiscard]] Part plane_part(const Problem& problem, const Excitation& excitation);

/// What the sheet makes of a line or beam, and their incident field beyond the sheet.
[[nodiscard]] Part spectral_part(const Problem& problem, const Excitation& excitation);

/// A line's incident field on its own side of the sheet.
[[nodiscard]] Part direct_part(const Problem& problem, const Excitation& excitation);

/// The propagating part of a beam at x < 0.
[[nodiscard]] Part fan_part(const Problem& problem, const Excitation& excitation);

/// A beam's profile is below rounding this many widths from its middle.
inline constexpr double beam_extent = 5.5;

/// In seconds: the half width of a beam's footprint on the sheet.
[[nodiscard]] double footprint(const Source& beam);

/// ∫ profile · exp(−s·v·sin θ) · exp(−ikv) dv, with v from the beam's middle.
[[nodiscard]] Complex beam_spectrum(const Source& beam, Complex s, Complex k);

}  // namespace sheetwave::reference
