// How a sample varies along y: its strips, and its period. All in SI.
#pragma once

#include <algorithm>

#include "model/profile.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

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

struct Periodicity {
  double period = 0;  ///< zero if the sample is the same at every y
  Code fault = Code::ok;
  std::size_t sheet = 0;  ///< the one at fault
};
/// Of the sheets but for isolated strips, on the clock of a plane wave of some `slowness` (s/m).
[[nodiscard]] Periodicity periodicity_of(const Problem& problem, double slowness) noexcept;

/// True if a plane wave sees the same sample at every y, so that one point of it is enough.
[[nodiscard]] bool needs_one_point(const Problem& problem, const Source& source) noexcept;
/// True if that holds for every source.
[[nodiscard]] bool needs_one_point(const Problem& problem) noexcept;

}  // namespace sheetwave::detail
