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

  /// Where the nodes stop being as fine as the run is long.
  [[nodiscard]] double fine_end() const noexcept { return step_ * knee_; }
  /// The number of nodes below a wavenumber.
  [[nodiscard]] std::size_t below(double wavenumber) const noexcept;

 private:
  Slip slip_;
  double step_ = 0;
  double growth_ = 0;  ///< what the step gains in the end
  double knee_ = 0;    ///< the node by which it has gained half of that
  double softness_ = 1;
};

/// The mutual rule, with no more nodes than the transforms need, however long the run is. Where it
/// is far finer than those vary, they are interpolated on panels of Chebyshev's nodes, each of
/// which takes its share of the fine nodes' terms.
class CondensedRule {
 public:
  static constexpr std::size_t panel_nodes = 32;

  CondensedRule(WavenumberRule fine, const Strips& strips, double accuracy) noexcept;

  [[nodiscard]] std::size_t count() const { return count_; }
  /// Those of the panels, which come first.
  [[nodiscard]] std::size_t condensed() const { return panels_ * panel_nodes; }
  /// The fine node that one of the others is.
  [[nodiscard]] std::size_t fine_node(std::size_t index) const {
    return index - condensed() + replaced_;
  }
  /// The first fine node within a panel.
  [[nodiscard]] std::size_t first_within(std::size_t panel) const noexcept;
  // These two are for the panels' nodes.
  [[nodiscard]] double position(std::size_t index) const noexcept;
  [[nodiscard]] double cardinal(std::size_t index, double wavenumber) const noexcept;

 private:
  WavenumberRule fine_;
  double width_ = 0;  ///< of a panel
  std::size_t panels_ = 0;
  std::size_t replaced_ = 0;  ///< fine nodes
  std::size_t count_ = 0;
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
