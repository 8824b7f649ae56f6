// A causal response G(s) to a sampled signal, at one instant, as Re Σ G(s_j) · F_j: the trapezoidal
// rule on Bromwich's line Re s = σ. The rule repeats with a period longer than the signal, and the
// repeats are damped by exp(−σ · period). Each F_j is a weighted sum of the samples.
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <span>

#include "map/map_grid.hpp"
#include "map/matrix.hpp"

namespace sheetwave::detail {

/// How much of the currents' past is drawn. What is older has left the view but for a faint wake.
struct Recall {
  double whole = 0;  ///< up to this age nothing is lost
  double fade = 0;   ///< the rest is let go over this long, since a sudden cut would radiate

  [[nodiscard]] double span() const { return whole + fade; }
};

class BromwichRule {
 public:
  /// The rule also holds up to `spread` before and after its instant. The samples, one for each
  /// map_tick, are kept in a ring of `slots`.
  BromwichRule(Arena& arena, Recall recall, double spread, std::size_t slots);

  /// For the instant `time` after sample 0, of a signal that is nil before `start`. Of `taken`
  /// samples the ring holds the last.
  void set(double time, double start, std::int64_t taken);

  /// A few frequencies, and those of the line after them. The few serve in its place for a G that
  /// is close to a cubic in s throughout the band, as a near field is.
  [[nodiscard]] std::span<const std::complex<double>> frequencies() const {
    return frequencies_.first(count_);
  }
  static constexpr std::size_t quasi_static = 2;
  [[nodiscard]] std::size_t most_frequencies() const { return most_; }

  /// Sets rows 2j and 2j + 1 of `spectra` to the two parts of F_j, for some frequencies from
  /// `first` on. `ring` is [slot][lane].
  void transform(const Matrix& ring, std::size_t first, std::size_t count,
                 const Matrix& spectra) const;

 private:
  /// Must be called for each frequency of the line in turn.
  void set_weights(std::size_t index) const;
  void add_quasi_static() const;

  Recall recall_;
  double spread_;
  std::size_t slots_;
  std::size_t most_;
  std::span<std::complex<double>> frequencies_;
  Matrix weights_;           ///< [frequency and part][slot]
  std::span<float> recent_;  ///< by slot: 1 within the filter's reach, and then fading
  /// By slot: the two parts of the next frequency's weight, and of the turn to the one after.
  /// Phases reach thousands of radians, which is too much for a float.
  std::array<std::span<double>, 4> phasors_;
  std::size_t count_ = 0;
  std::size_t filled_ = 0;  ///< slots
};

}  // namespace sheetwave::detail
