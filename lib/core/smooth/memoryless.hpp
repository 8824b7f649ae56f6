// Plane waves on a sample that is one plane between transparent media. Every response is then a
// gain and a delay, so the march needs no history, and is exact for all time.
#pragma once

#include <span>

#include "march/current_reader.hpp"
#include "smooth/responses.hpp"

namespace sheetwave::detail {

/// The gain along a path that ends on the plane.
[[nodiscard]] double instant_gain(const Layout& layout, const Path& path) noexcept;

template <class Real>
[[nodiscard]] SourceTable<Real> instant_table(Arena& arena, const Layout& layout,
                                              const Source& source) noexcept;

template <class Real>
[[nodiscard]] std::span<const Ray<Real>> rays_of(Arena& arena, const Layout& layout) noexcept;
/// The longest delay from the plane to a probe.
[[nodiscard]] double latest_ray(const Layout& layout) noexcept;

}  // namespace sheetwave::detail
