#pragma once

#include <array>

#include "base/elementary.hpp"

namespace sheetwave::detail {

/// exp(z)·K0(z) and exp(z)·K1(z), for Re z ≥ 0: the wave of a line, without its delay.
[[nodiscard]] std::array<Complex, 2> scaled_bessel_k(Complex z) noexcept;

}  // namespace sheetwave::detail
