// The readers of a scene's larger tables.
#pragma once

#include "read/section.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::scene::detail {

[[nodiscard]] Sheet read_sheet(const Value& table);
[[nodiscard]] Layer read_layer(const Value& table);

/// An index or a permittivity, which people often know as a complex number. It is 1 if absent.
[[nodiscard]] double read_real(const Value& value);

/// `run` helps to notice a pulse file whose times are not in seconds.
[[nodiscard]] std::vector<Source> read_sources(const Value& tables, const Run& run,
                                               const ReadOptions& options, Report& report);

/// The required key `position`.
[[nodiscard]] Point read_position(Section& section);

}  // namespace sheetwave::scene::detail
