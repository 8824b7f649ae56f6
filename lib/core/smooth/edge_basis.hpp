// Functions on a strip from u = −1 to 1 that have a current's behaviour at its edges:
// (1 − u²)^(λ − ½) times Gegenbauer's polynomials. Their transforms are J_(n+λ)(z) / z^λ.
#pragma once

#include <cstdint>
#include <span>

#include "base/elementary.hpp"

namespace sheetwave::detail {

/// Each is 2λ.
enum class Edge : std::uint8_t {
  singular,  ///< a current along the edge of a perfect conductor
  finite,    ///< any other current along an edge
  root,      ///< a current across it, which vanishes as a square root
  linear,    ///< the same where the term is nonlocal, so that the charge stays finite
};

/// At u = cos θ.
void edge_values(Edge edge, double theta, std::span<double> values) noexcept;

/// ∫ f(u) · exp(−izu) du, for z ≥ 0.
void edge_transforms(Edge edge, double z, std::span<Complex> transforms) noexcept;

/// Beyond their number the transforms are E(z)·exp(−iz) + (−1)ⁿ·conj(E(z))·exp(iz), a wave from
/// each edge. This gives E, which does not oscillate.
void edge_waves(Edge edge, double z, std::span<Complex> amplitudes) noexcept;

}  // namespace sheetwave::detail
