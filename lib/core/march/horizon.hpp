// How much of the past a convolution keeps sample by sample, and how it sums up the rest.
//
// The kernels of two dimensions never end. But behind the wave front each is an integral
// ∫ f(λ) exp(−λt) dλ, and the trapezoid rule in log λ turns that into a few dozen exponentials.
// Samples that leave the ring fall into one decaying accumulator for each: the tail.
#pragma once

#include <cstddef>
#include <cstdint>

namespace sheetwave::detail {

/// Old history is applied to this many future steps in one pass.
inline constexpr std::size_t block_steps = 8;
/// A deep ring is passed over only once in this many.
inline constexpr std::size_t epoch_steps = 32;

/// Only filaments have tails, and they are never baked.
#ifdef SHEETWAVE_BAKED_RUNTIME
inline constexpr bool has_tails = false;
#else
inline constexpr bool has_tails = true;
#endif

struct HistoryLayout {
  std::size_t depth = 0;  ///< rows in the ring: a multiple of block_steps
  std::size_t tail = 0;   ///< accumulators; none if the run ends before the ring is full
  double fastest_rate = 0;
  bool transformed = false;  ///< old samples are applied through EpochSpectra

  /// For a run of `steps`, and kernels whose last front passes at lag `front` and is smooth
  /// `gap` lags later. The tail's weights are then good to about `accuracy`.
  [[nodiscard]] static HistoryLayout covering(std::int64_t steps, double front, double gap,
                                              double accuracy) noexcept;
  /// A ring that holds the whole run.
  [[nodiscard]] static HistoryLayout whole(std::int64_t steps) noexcept;

  /// The same, transformed if that is `wanted` and the ring is deep enough to gain.
  [[nodiscard]] HistoryLayout transformed_if(bool wanted) const {
    return {depth, tail, fastest_rate, wanted && depth > epoch_steps};
  }

  /// λ of an accumulator, per step. The last does not decay, for kernels that level off.
  [[nodiscard]] double rate(std::size_t accumulator) const noexcept;
};

/// The accuracy that a tail needs in order to be as good as the arithmetic around it.
template <class Real>
inline constexpr double tail_accuracy = sizeof(Real) == sizeof(float) ? 1e-6 : 1e-8;

/// One accumulator's share of I0(λr) · exp(−λt) dλ and of I1(λr) · exp(−λt) dλ. Summed over all of
/// them, these are 1/√(t² − r²) and t/(r·√(t² − r²)) − 1/r.
struct TailShare {
  double i0 = 0;
  double i1 = 0;
};
[[nodiscard]] TailShare tail_share(const HistoryLayout& horizon, std::size_t accumulator,
                                   double distance, double delay) noexcept;

}  // namespace sheetwave::detail
