// Old history, kept as spectra in time. Applying an epoch of samples to an epoch of future steps
// then takes 4 multiply-adds a step in place of 32, for twice the memory.
//
// This is overlap-save. An epoch of samples is padded with zeros, and the kernel is cut into
// windows two epochs long. The transform reduces their polynomials modulo z^n − i, with n the
// length of an epoch: the second half becomes the imaginary part, and no frequency is special.
#pragma once

#include <span>

#include "march/columns.hpp"
#include "march/horizon.hpp"

namespace sheetwave::detail {

/// WebAssembly is short of arithmetic, and gains up to fourfold. Wider vectors gain little.
#if defined(__wasm_simd128__)
inline constexpr bool transformed_history_pays = true;
#else
inline constexpr bool transformed_history_pays = false;
#endif

template <class Real>
class EpochSpectra {
 public:
  EpochSpectra() = default;
  /// Empty unless the horizon is transformed, which a microcontroller has no flash for.
  EpochSpectra(Arena& arena, std::size_t lanes, const HistoryLayout& horizon);

  explicit operator bool() const { return has_vectors && epochs_ > 0; }

  /// For a kernel, whose rows come in order; `depth` is their number.
  void set_weights(std::size_t row, std::size_t depth, std::span<const Real> weights) const;

  // For a signal, of which the newest epochs are kept.
  void reset();
  /// `step` counts through each epoch.
  void push(std::size_t step, std::span<const Real> sample);

  /// What `signal` adds to each step of the epoch that it has just begun, as [step][lane].
  void convolve(const EpochSpectra& signal, std::span<Real> results) const;

 private:
  /// A window of a kernel takes in the next epoch as well.
  void transform(std::size_t epoch, bool window) const;
  template <class Vector, bool single>
  void convolve(const EpochSpectra& signal, std::size_t lane, std::span<Real> results) const;

  std::size_t epochs_ = 0;
  const Real* roots_ = nullptr;
  Columns<Real> values_;
  std::size_t next_ = 0;  ///< the epoch that is being filled; older ones follow it in memory
  std::size_t filled_ = 0;
};

}  // namespace sheetwave::detail
