// How a sheet's parameters vary, along y and in time.
#pragma once

#include "base/range.hpp"
#include "sheetwave/sheet.hpp"

namespace sheetwave::detail {

[[nodiscard]] Range range_of(const Profile& profile) noexcept;
[[nodiscard]] bool varies_along_y(const Profile& profile) noexcept;
[[nodiscard]] bool varies_in_time(const Profile& profile) noexcept;
/// The value for a point of a lattice. A table's kinks would alias there, so it is weighted by the
/// point's share in the interpolant instead of being sampled.
[[nodiscard]] double value_on_lattice(const Profile& profile, double y, double spacing,
                                      double time) noexcept;
/// ∂/∂t of the profile, in its unit per second.
[[nodiscard]] double rate_of_change(const Profile& profile, double y, double time) noexcept;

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

}  // namespace sheetwave::detail
