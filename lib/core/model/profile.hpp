// How a sheet's parameters vary, along y and in time.
#pragma once

#include "base/range.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

[[nodiscard]] Range range_of(const Profile& profile) noexcept;
[[nodiscard]] bool varies_along_y(const Profile& profile) noexcept;
[[nodiscard]] bool varies_in_time(const Profile& profile) noexcept;

/// The most that a table's slope changes at one of its `knots`, over a `step`, as a share of its
/// largest value. Zero without knots.
[[nodiscard]] double sharpest_bend(std::span<const double> knots, const Profile& table,
                                   double step) noexcept;

[[nodiscard]] bool varies_along_y(const Sheet& sheet) noexcept;
[[nodiscard]] bool varies_in_time(const Sheet& sheet) noexcept;

/// Calls `visit` with every profile of the sheet.
template <class Visitor>
void for_each_profile(const Sheet& sheet, Visitor visit) {
  for (const Term& term : sheet.terms) {
    visit(term.scale);
    if (const auto* lorentz = std::get_if<Lorentz>(&term.model)) visit(lorentz->resonance);
  }
}

template <class Visitor>
void for_each_profile(const Problem& problem, Visitor visit) {
  for (const Sheet& sheet : sheets_of(problem)) for_each_profile(sheet, visit);
}

}  // namespace sheetwave::detail
