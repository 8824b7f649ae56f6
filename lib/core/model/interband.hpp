// Kubo's interband conductivity of graphene.
#pragma once

#include <complex>

#include "sheetwave/sheet.hpp"

namespace sheetwave::detail {

/// η0·σ at `s` (1/s), whose real part is not negative. It is good to about 1e-11.
[[nodiscard]] std::complex<double> interband_admittance(const Graphene& graphene,
                                                        std::complex<double> s) noexcept;

}  // namespace sheetwave::detail
