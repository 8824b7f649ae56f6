// The exact solution for static sheets among layers. It is found for each wavenumber and
// complex frequency and then transformed back, so it shares nothing with the marching schemes.
#pragma once

#include <memory>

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

/// The same, a slice at a time, for a program that must keep drawing.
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
