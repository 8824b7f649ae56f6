// The transforms of the strips' functions, at the wavenumbers over which their fields are summed.
// Only k ≥ 0 is kept: at −k a transform is its conjugate.
#pragma once

#include <span>

#include "base/complex_batch.hpp"
#include "smooth/strips.hpp"

namespace sheetwave::detail {

/// A rule for ∫ dk/2π over k > 0, or for the orders of a period.
class WavenumberRule {
 public:
  /// A march's harmonics.
  explicit WavenumberRule(const Harmonics& harmonics) noexcept;
  /// For the strips' own radiation, and their paths from the lines and to the probes. Over the
  /// light cone it is as fine as the run is long, and beyond it only as the strips are wide.
  WavenumberRule(const Layout& layout, const Strips& strips) noexcept;

  std::size_t count = 0;
  /// About this wavenumber the sum over whole transforms gives way to one over the edges' waves.
  double handover = unbounded;
  double handover_width = 1;
  double handover_reach = 0;  ///< to each side

  [[nodiscard]] GaussNode node(std::size_t index) const noexcept;
  /// The share of a wavenumber that is before the handover.
  [[nodiscard]] double share(double wavenumber) const noexcept;
  /// The number of nodes below a wavenumber.
  [[nodiscard]] std::size_t below(double wavenumber) const noexcept;

 private:
  double step_ = 0;
  double growth_ = 0;  ///< what the step gains in the end
  double knee_ = 0;    ///< the node by which it has gained half of that
  double softness_ = 1;
};

/// The rule for the edges' waves, from the handover to infinity. They vary as 1/k.
class TailRule {
 public:
  TailRule(const WavenumberRule& rule, const Strips& strips) noexcept;

  [[nodiscard]] std::size_t count() const {
    return (handover_panels + even_panels_ + shrinking_panels) * gauss8.size();
  }
  [[nodiscard]] GaussNode node(std::size_t index) const noexcept;

 private:
  static constexpr std::size_t handover_panels = 2;
  static constexpr std::size_t shrinking_panels = 5;

  WavenumberRule rule_;
  std::size_t even_panels_ = 1;
};

/// All functions at the nodes of a rule, in batches.
class StripSpectra {
 public:
  StripSpectra(Arena& scratch, const Strips& strips, const WavenumberRule& rule) noexcept;

  /// Fills one more batch. Returns true while more remain.
  bool prepare(const Strips& strips) noexcept;

  [[nodiscard]] const WavenumberRule& rule() const { return rule_; }
  [[nodiscard]] std::size_t batches() const { return wavenumbers_.size(); }
  [[nodiscard]] const ComplexBatch& wavenumbers(std::size_t batch) const {
    return wavenumbers_[batch];
  }
  [[nodiscard]] const ComplexBatch& weights(std::size_t batch) const { return weights_[batch]; }
  /// Of all unknowns.
  [[nodiscard]] std::span<const ComplexBatch> transforms(std::size_t batch) const {
    return transforms_.subspan(batch * work_.size(), work_.size());
  }

 private:
  WavenumberRule rule_;
  std::span<ComplexBatch> wavenumbers_;
  std::span<ComplexBatch> weights_;
  std::span<ComplexBatch> transforms_;
  std::span<Complex> work_;
  std::size_t filled_ = 0;
};

}  // namespace sheetwave::detail
