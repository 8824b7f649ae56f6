// The field is a sum of parts, each with its own way from frequency to time.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "contour.hpp"
#include "illumination.hpp"
#include "sheetwave/reference/exact.hpp"

namespace sheetwave::reference {

/// Work is counted in plane waves, each of which takes about 0.1 µs.
inline constexpr double work_limit = 1e9;

struct Part {
  Contour contour{};
  double origin = 0;          ///< s: the time that the contour calls zero
  double onset = -unbounded;  ///< s: the part is zero before this
  double cost = 1;            ///< of one call of `add`, at most, counted in plane waves
  /// Adds the field at each probe for the pulse exp(st).
  std::function<void(Complex s, std::span<Phasors> fields)> add{};
};

/// A part that is zero until `lead` after its pulse begins, and takes that as its origin.
[[nodiscard]] Part causal_part(const Run& run, const Excitation& excitation, double lead);

/// A plane wave's field among the layers and the uniform sheets.
[[nodiscard]] Part plane_part(const Problem& problem, const Excitation& excitation);

/// The same for a line or a beam, but for the next two parts.
[[nodiscard]] Part spectral_part(const Problem& problem, const Excitation& excitation);

/// What the strips, gratings and graded sheets add to all the others.
[[nodiscard]] Part pattern_part(const Problem& problem, const Excitation& excitation);

/// As steady_currents(); none if that is too much work.
[[nodiscard]] std::vector<std::vector<SteadyCurrent>> pattern_currents(
    const Problem& problem, const Excitation& excitation, std::span<const double> frequencies);

/// A line's incident field.
[[nodiscard]] Part direct_part(const Problem& problem, const Excitation& excitation);

/// The propagating part of a beam at x < 0.
[[nodiscard]] Part fan_part(const Problem& problem, const Excitation& excitation);

}  // namespace sheetwave::reference
