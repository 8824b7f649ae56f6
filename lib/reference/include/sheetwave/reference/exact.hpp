// The exact solution for static sheets among layers. It is found for each wavenumber and
// complex frequency and then transformed back, so it shares nothing with the marching schemes.
#pragma once

#include <array>
#include <complex>
#include <memory>
#include <span>
#include <vector>

#include "sheetwave/problem.hpp"
#include "sheetwave/status.hpp"
#include "sheetwave/study/waveforms.hpp"

namespace sheetwave::reference {

struct Solution {
  Status status{};
  study::Waveforms waveforms{};  ///< components that a probe does not ask for read as zero
};

/// The samples that a perfect Solver would give. Uniform sheets are exact to about −150 dB.
/// Patterned ones go by Galerkin's method, to about −130 dB. Refuses a sheet that is modulated
/// or active, a streamed source, a run without an end, and minutes of work.
[[nodiscard]] Solution solve(const Problem& problem);

/// (η0·Jy, η0·Jz, Ky, Kz) at a node of a quadrature rule, times the share of a period that it has.
struct SteadyCurrent {
  Point position{};
  std::array<std::complex<double>, 4> moments{};
};

struct SteadyCurrents {
  Status status{};
  std::vector<std::vector<SteadyCurrent>> at_frequency{};
};

/// On the patterned sheets of a periodic sample, at some `frequencies` (Hz). The first source is a
/// plane wave, taken on the sample's first plane, and may be past the critical angle.
[[nodiscard]] SteadyCurrents steady_currents(const Problem& problem,
                                             std::span<const double> frequencies);

/// solve(), a slice at a time, for a program that must keep drawing.
class GradualSolution {
 public:
  /// Only plans the work. What the problem points at must outlive the last advance().
  explicit GradualSolution(const Problem& problem);
  GradualSolution(const GradualSolution&) = delete;
  GradualSolution(GradualSolution&&) noexcept;
  GradualSolution& operator=(const GradualSolution&) = delete;
  GradualSolution& operator=(GradualSolution&&) noexcept;
  ~GradualSolution();

  /// Works for about a millisecond, or on a patterned sheet for one frequency, which may take a
  /// hundred. Returns true while more remains.
  bool advance();
  /// The share of the work that is done.
  [[nodiscard]] double progress() const;
  /// The status is known from the start; the waveforms are empty until the work is done.
  [[nodiscard]] const Solution& solution() const { return solution_; }

 private:
  class Work;
  std::unique_ptr<Work> work_;
  Solution solution_;
};

}  // namespace sheetwave::reference
