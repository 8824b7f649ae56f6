// A uniform, static sheet's convolution j = Y ∗ u at a row of sites, as a recursion:
// j = instant · u + remembered.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "filament/channel_set.hpp"
#include "filament/recursion.hpp"
#include "model/context.hpp"

namespace sheetwave::detail::filament {

template <class Real>
class Material {
 public:
  Material(Arena& arena, const Context& context, ChannelSet channels, std::size_t sites);

  void reset() const;

  [[nodiscard]] Eigen::Matrix4<Real> instant() const;
  /// The currents that past fields make in this step.
  [[nodiscard]] const ChannelArrays<Real>& remembered() const { return remembered_; }

  /// Takes this step's fields, and moves on to the next step.
  void commit(const ChannelArrays<Real>& fields) const;

 private:
  using States = std::array<Real, 2>;

  /// The two-state system between one field and the currents.
  struct Element {
    Recursion::Kind kind = Recursion::Kind::instant;
    std::uint8_t field = 0;
    std::array<States, 2> carry{};  ///< by rows
    States input{};
    std::array<States, channel_count> output{};  ///< for each current
    /// [state][site]: x less this step's share, and for the bilinear rule then the last midpoint.
    Real* states = nullptr;
  };

  void advance(const Element& element, const Real* field) const;

  std::size_t sites_;
  ChannelArrays<Real> remembered_;
  std::span<Element> elements_;
};

}  // namespace sheetwave::detail::filament
