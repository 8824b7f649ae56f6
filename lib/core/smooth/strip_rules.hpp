// The wavenumbers over which the strips' fields are summed. Each stands for its opposite too.
#pragma once

#include "smooth/strips.hpp"

namespace sheetwave::detail {

enum class StripPaths : std::uint8_t {
  mutual,   ///< from strip to strip, up to the handover's end
  outward,  ///< from the lines, and to the probes
};

/// A rule for ∫ dk/2π over k > 0, or for the orders of a period.
class WavenumberRule {
 public:
  /// A march's harmonics.
  WavenumberRule(const Harmonics& harmonics, const Slip& slip) noexcept;
  /// Over the light cone it is as fine as the run is long, and beyond it only as the paths are
  /// long.
  WavenumberRule(const Layout& layout, const Strips& strips, StripPaths paths) noexcept;

  std::size_t count = 0;
  /// About this wavenumber the sum over whole transforms gives way to one over the edges' waves.
  double handover = unbounded;
  double handover_width = 1;
  double handover_reach = 0;  ///< to each side

  [[nodiscard]] GaussNode node(std::size_t index) const noexcept;
  /// The wavenumber by which a node's phase goes from strip to strip. It is the node's own, unless
  /// a modulation slips.
  [[nodiscard]] double carrier(std::size_t index) const noexcept;
  /// The share of a wavenumber that is before the handover.
  [[nodiscard]] double share(double wavenumber) const noexcept;

 private:
  /// The number of nodes below a wavenumber.
  [[nodiscard]] std::size_t below(double wavenumber) const noexcept;

  Slip slip_;
  double step_ = 0;
  double growth_ = 0;  ///< what the step gains in the end
  double knee_ = 0;    ///< the node by which it has gained half of that
  double softness_ = 1;
};

/// The rule for the edges' waves, from the handover to infinity. They vary as 1/k.
class TailRule {
 public:
  TailRule(const WavenumberRule& rule, const Strips& strips) noexcept;

  [[nodiscard]] std::size_t count() const noexcept;
  [[nodiscard]] GaussNode node(std::size_t index) const noexcept;

 private:
  static constexpr std::size_t handover_panels = 2;

  WavenumberRule rule_;
  std::size_t even_panels_ = 1;
  std::size_t shrinking_panels_ = 3;
};

}  // namespace sheetwave::detail
