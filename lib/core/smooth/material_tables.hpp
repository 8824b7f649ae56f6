// The sheets' terms at a layout's sites, as the march wants them.
#pragma once

#include "march/material.hpp"
#include "smooth/layout.hpp"

namespace sheetwave::detail {

template <class Real>
[[nodiscard]] MaterialTables<Real> material_tables(Arena& arena, const Layout& layout) noexcept;

}  // namespace sheetwave::detail
