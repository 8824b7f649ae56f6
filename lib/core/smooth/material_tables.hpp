// The sheets' terms at a layout's sites, as the march wants them.
#pragma once

#include "march/material.hpp"
#include "model/response.hpp"
#include "smooth/layout.hpp"

namespace sheetwave::detail {

/// For sites `spacing` apart from the `first` on (m), of a sinusoid with so many `turns` a metre.
[[nodiscard]] Modulation modulation_of(const Context& context, const Profile& profile, double turns,
                                       double first, double spacing) noexcept;

/// For a sheet with these channels, as bits. Its parameters are yet to be set.
template <class Real>
[[nodiscard]] TermTable<Real> term_table(Arena& arena, const Context& context,
                                         const Response& response, std::uint8_t carried) noexcept;

template <class Real>
[[nodiscard]] MaterialTables<Real> material_tables(Arena& arena, const Layout& layout) noexcept;

}  // namespace sheetwave::detail
