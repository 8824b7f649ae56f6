// The transforms F of the strips' functions at the nodes of a rule, in batches. At −k a transform
// is its conjugate.
#pragma once

#include <span>

#include "smooth/illumination.hpp"
#include "smooth/strip_rules.hpp"

namespace sheetwave::detail {

class StripSpectra {
 public:
  StripSpectra(Arena& scratch, const Strips& strips, const WavenumberRule& rule) noexcept;

  /// Fills one more batch. Returns true while more remain.
  bool prepare() noexcept;

  [[nodiscard]] std::size_t batches() const { return wavenumbers_.size(); }
  [[nodiscard]] const ComplexBatch& wavenumbers(std::size_t batch) const {
    return wavenumbers_[batch];
  }
  [[nodiscard]] const ComplexBatch& weights(std::size_t batch) const { return weights_[batch]; }

  /// The current at one port, at k and at −k.
  [[nodiscard]] Pair expand(std::size_t batch, std::size_t port,
                            std::span<const Complex> amounts) const noexcept;
  /// Adds Σ conj(F) · field to the port's unknowns, over k and −k.
  void test(std::size_t batch, std::size_t port, const Pair& fields,
            std::span<Complex> tested) const noexcept;

 private:
  [[nodiscard]] std::span<double> shape(std::size_t batch, std::size_t index) const {
    return shapes_.subspan((batch * strips_->shapes() + index) * batch_lanes, batch_lanes);
  }
  [[nodiscard]] ComplexBatch& phase(std::size_t batch, const StripPart& part) const {
    return phases_[batch * strips_->places() + part.place];
  }

  const Strips* strips_;
  WavenumberRule rule_;
  std::span<ComplexBatch> wavenumbers_;
  std::span<ComplexBatch> weights_;
  // F is (−i)ⁿ times a real shape, times the phase of a piece's centre.
  std::span<double> shapes_;
  std::span<ComplexBatch> phases_;
  std::span<double> work_;
  std::size_t filled_ = 0;
};

}  // namespace sheetwave::detail
