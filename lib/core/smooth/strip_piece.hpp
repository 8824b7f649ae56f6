// One sheet's share of a strip, and the functions that it needs. Lengths are in the core's units.
#pragma once

#include <array>
#include <cstdint>

#include "base/channels.hpp"
#include "base/range.hpp"
#include "model/context.hpp"
#include "smooth/edge_basis.hpp"

namespace sheetwave::detail {

enum class NodeRule : std::uint8_t {
  sources,   ///< for the auxiliary sources
  products,  ///< for the products of two functions
};

struct StripPiece {
  /// Null for a bridge: one function over two pieces, which takes a current across their junction.
  const Sheet* sheet = nullptr;
  double offset = 0;  ///< of its centre from the strip's
  double half = 0;    ///< of its width
  /// Where it begins and ends, among the strip's edges and junctions by rising y.
  std::array<std::size_t, 2> ends{};
  std::size_t first = 0;  ///< among the functions of a channel
  std::size_t polynomials = 1;
  std::size_t layers = 0;
  double thinning = 0;
  Edge across = Edge::root;
  Edge along = Edge::root;
  /// A trace of conduction in every channel, which keeps the impedance finite. Where the admittance
  /// has no inverse it is larger, or the impedance's digits would not survive.
  double leak = 0;

  [[nodiscard]] std::size_t functions() const { return polynomials + 2 * layers; }
  [[nodiscard]] EdgeBasis basis(std::size_t channel) const {
    return {is_along_z(channel) ? along : across, polynomials, layers, thinning};
  }

  /// Of a Gauss rule in θ, with u = cos θ. They are even, but shrink to the edges as the layers do.
  [[nodiscard]] std::size_t panels(NodeRule rule) const {
    return (rule == NodeRule::sources ? polynomials / 3 + 4 : polynomials / 2 + 2) + 2 * layers;
  }
  [[nodiscard]] Range panel(NodeRule rule, std::size_t index) const noexcept;
};

/// What the pieces' bases must resolve.
struct StripBand {
  double top = 0;    ///< in radians a tick
  double index = 0;  ///< of the densest layer
};

/// The highest wavenumber of the surface waves that some channels of a sheet would guide.
[[nodiscard]] double plasmon_wavenumber(const Context& context, const Sheet& sheet,
                                        std::uint8_t channels, StripBand band) noexcept;

/// For a piece whose sheet and width are set, and that `touches` another or not.
void choose_basis(StripPiece& piece, const Context& context, std::uint8_t channels, StripBand band,
                  bool touches) noexcept;

}  // namespace sheetwave::detail
