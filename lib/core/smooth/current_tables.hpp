// Where a march's currents flow, for its auxiliary sources.
#pragma once

#include "march/current_reader.hpp"
#include "smooth/layout.hpp"
#include "smooth/strips.hpp"

namespace sheetwave::detail {

/// Those in the harmonics.
template <class Real>
[[nodiscard]] CurrentTables<Real> harmonic_currents(Arena& arena, const Layout& layout) noexcept;

template <class Real>
[[nodiscard]] CurrentTables<Real> strip_currents(Arena& arena, const Layout& layout,
                                                 const Strips& strips) noexcept;

}  // namespace sheetwave::detail
