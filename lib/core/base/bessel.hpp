#pragma once

#include <span>

namespace sheetwave::detail {

/// J0 and J1 at (m + ½) · `step` for every index m, to 1e-9. The length is a multiple of
/// chunk_lanes<double>. Set-up is mostly this, and a whole row at once is many times faster than
/// a library's function for one value.
void bessel_row(double step, std::span<double> j0, std::span<double> j1) noexcept;

/// exp(−x) · I0(x) and exp(−x) · I1(x), for x ≥ 0.
[[nodiscard]] double scaled_bessel_i0(double x) noexcept;
[[nodiscard]] double scaled_bessel_i1(double x) noexcept;

}  // namespace sheetwave::detail
