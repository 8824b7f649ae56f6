// How a sample varies along y: its strips, and its period. All in SI.
#pragma once

#include <algorithm>

#include "base/simd.hpp"
#include "model/profile.hpp"
#include "sheetwave/plan.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// A microcontroller has no flash for the strips' own bases, and marches them on a lattice.
inline constexpr bool has_edge_bases = has_vectors;

/// A strip as wide as its period has none.
[[nodiscard]] bool has_edges(const Sheet& sheet) noexcept;
[[nodiscard]] inline bool is_isolated_strip(const Sheet& sheet) {
  return has_edges(sheet) && sheet.period == unbounded;
}
[[nodiscard]] inline bool is_endless(const Sheet& sheet) { return !is_isolated_strip(sheet); }
[[nodiscard]] inline bool is_patterned(const Sheet& sheet) {
  return has_edges(sheet) || varies_along_y(sheet);
}

template <class Test>
[[nodiscard]] bool any_sheet(const Problem& problem, Test test) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  return std::any_of(sheets.begin(), sheets.end(), test);
}
[[nodiscard]] bool is_modulated(const Problem& problem) noexcept;

/// The y that the isolated strips span; empty_range if there are none.
[[nodiscard]] Range strips_extent(const Problem& problem) noexcept;

/// The share of the cell of length `spacing` about `y` that the sheet covers.
[[nodiscard]] double covered_share(const Sheet& sheet, double y, double spacing) noexcept;
/// The place in a table along y that stands for `y`, on a sheet that may repeat.
[[nodiscard]] double table_place(const Sheet& sheet, const Profile& profile, double y) noexcept;
/// A static profile's value for a point of a lattice. A table's kinks would alias there, so it is
/// weighted by the point's share in the interpolant instead of being sampled.
[[nodiscard]] double value_on_lattice(const Sheet& sheet, const Profile& profile, double y,
                                      double spacing) noexcept;

/// A sinusoid's turns per metre along y, on the clock t − slowness·y of an oblique plane wave.
[[nodiscard]] inline double turns_per_metre(const Profile& profile, double slowness) {
  return 1 / profile.period - profile.frequency * slowness;
}

/// A modulation's phase need not repeat after a few of a grating's periods. The currents are
/// then still a smooth function of that phase, which is sampled evenly by `cells` periods. Its n-th
/// harmonic is the order n · `turns` of those, modulo their number.
struct Slip {
  int cells = 0;      ///< zero if all repeats
  int turns = 0;      ///< of the sampled phase over all cells; prime to their number
  double excess = 0;  ///< what the true phase turns beyond that

  explicit operator bool() const { return cells > 0; }
  /// The harmonic of the phase that an order stands for.
  [[nodiscard]] int harmonic_of(std::size_t order) const noexcept;
  /// How a sinusoid of some `turns_per_cell` follows the phase: 1, −1, or 0 if it does not.
  [[nodiscard]] int sense_of(double turns_per_cell) const noexcept;
};

struct Periodicity {
  double period = 0;  ///< zero if the sample is the same at every y
  Code fault = Code::ok;
  std::size_t sheet = 0;  ///< the one at fault
};
/// Of the sheets but for isolated strips, on the clock of a plane wave of some `slowness` (s/m).
/// Where a modulation slips, it is that of all the cells that tables of some `accuracy` need. At an
/// accuracy of zero none may slip.
[[nodiscard]] Periodicity periodicity_of(const Problem& problem, double slowness,
                                         double accuracy) noexcept;
/// Only strips in bases of their own can follow a modulation that slips.
[[nodiscard]] inline double slip_accuracy(const Plan& plan) {
  return has_edge_bases && plan.internals.edge_basis ? plan.internals.accuracy : 0;
}
[[nodiscard]] Slip slip_of(const Problem& problem, double slowness, double accuracy) noexcept;

/// True if a plane wave sees the same sample at every y, so that one point of it is enough.
[[nodiscard]] bool needs_one_point(const Problem& problem, const Source& source) noexcept;
/// True if that holds for every source.
[[nodiscard]] bool needs_one_point(const Problem& problem) noexcept;

}  // namespace sheetwave::detail
