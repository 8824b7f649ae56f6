// A wide, oblique beam as plane waves whose wavenumbers are is · slowness + κ, with κ real. Their
// amplitudes do not depend on s, so each is as causal as the middle one. In the core's units.
#pragma once

#include "base/complex_batch.hpp"
#include "model/context.hpp"

namespace sheetwave::detail {

class WaveFan {
 public:
  /// Empty unless the source is_fan().
  WaveFan(const Problem& problem, const Plan& plan, const Source& source) noexcept;

  [[nodiscard]] std::size_t size() const { return has_vectors ? size_ : 0; }
  [[nodiscard]] ComplexBatch wavenumbers(Complex s, std::size_t batch) const noexcept;
  /// At y = 0, with the trapezoidal rule's weight.
  [[nodiscard]] ComplexBatch amplitudes(std::size_t batch) const noexcept;

 private:
  /// The κ of a batch.
  [[nodiscard]] ComplexBatch offsets(std::size_t batch) const noexcept;

  std::size_t size_ = 0;
  double step_ = 0;
  double waist_ = 0;
  double axis_ = 0;
  double slowness_ = 0;
};

}  // namespace sheetwave::detail
