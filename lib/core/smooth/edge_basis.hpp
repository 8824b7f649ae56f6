// Functions on a strip from u = −1 to 1 that have a current's behaviour at its edges:
// (1 − u²)^(λ − ½) times Gegenbauer's polynomials. Their transforms are J_(n+λ)(z) / z^λ.
#pragma once

#include <array>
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

/// ∫ f(u) · exp(−izu) du is (−i)ⁿ times these.
void edge_transforms(Edge edge, double z, std::span<double> transforms) noexcept;

/// For z beyond their number, the product of two transforms is a part that oscillates, and one that
/// does not: Re(conj(a) · b) of these, which are the waves from the edges.
void edge_waves(Edge edge, double z, std::span<Complex> amplitudes) noexcept;

/// (−i)ⁿ
[[nodiscard]] inline Complex quarter_turns(std::size_t n) {
  constexpr std::array<Complex, 4> turns{{{1, 0}, {0, -1}, {-1, 0}, {0, 1}}};
  return turns[n % 4];
}

}  // namespace sheetwave::detail
