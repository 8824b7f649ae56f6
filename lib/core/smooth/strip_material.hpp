// The strips' terms and functions at their Gauss nodes, as the march wants them.
#pragma once

#include "march/strip_feedback.hpp"
#include "smooth/strips.hpp"

namespace sheetwave::detail {

/// Sets the material's part of the tables.
void set_strip_material(Arena& arena, const Layout& layout, const Strips& strips,
                        StripFeedbackTables& tables) noexcept;

}  // namespace sheetwave::detail
