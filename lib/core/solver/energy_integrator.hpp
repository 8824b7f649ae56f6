// Sums the flows of energy over time.
#pragma once

#include <array>

#include "model/context.hpp"
#include "sheetwave/solver.hpp"

namespace sheetwave::detail {

class EnergyIntegrator {
 public:
  EnergyIntegrator(Arena& arena, const Context& context) noexcept;

  void reset() noexcept;
  /// Takes one step's flows, in the core's units.
  void record(const Energy& power) noexcept;
  /// The energy up to `time`, in SI.
  [[nodiscard]] Energy at(double time) const noexcept;

 private:
  double unit_ = 0;           ///< of energy; zero if no balance is kept
  std::span<double> sums_;    ///< of each account's power, and then its last power
  DelayLine<double> totals_;  ///< row n is the energy up to time n − ½
};

}  // namespace sheetwave::detail
