// Functions on a strip from u = −1 to 1 that have a current's behaviour at its edges:
// (1 − u²)^(λ − ½) times Gegenbauer's polynomials. Their transforms are J_(n+λ)(z) / z^λ.
//
// What happens nearer to an edge than the polynomials resolve is left to layers: exponentials, each
// a factor thinner than the last. Function n is even or odd as n is.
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

struct EdgeBasis {
  Edge edge = Edge::root;
  std::size_t polynomials = 0;
  std::size_t layers = 0;  ///< each makes two functions
  double thinning = 0;     ///< nepers, from each layer's thickness to the next

  [[nodiscard]] std::size_t size() const { return polynomials + 2 * layers; }
  /// In u.
  [[nodiscard]] double thickness(std::size_t layer) const noexcept;

  // Each of these sets size() entries.

  /// At u = cos θ.
  void set_values(double theta, std::span<double> values) const noexcept;
  /// ∫ f(u) · exp(−izu) du is (−i)ⁿ times these.
  void set_transforms(double z, std::span<double> transforms) const noexcept;
  /// For z beyond the polynomials' number those are √2 · Re(h · exp(iz)), a wave from each edge.
  /// This gives h, which does not oscillate.
  void set_waves(double z, std::span<Complex> amplitudes) const noexcept;
};

/// (−i)ⁿ
[[nodiscard]] inline Complex quarter_turns(std::size_t n) {
  constexpr std::array<Complex, 4> turns{{{1, 0}, {0, -1}, {-1, 0}, {0, 1}}};
  return turns[n % 4];
}

}  // namespace sheetwave::detail
