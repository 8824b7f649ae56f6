// A pulse's frequencies. Those of a sampled one take an FFT, so the last few are remembered.
#pragma once

#include "sheetwave/problem.hpp"
#include "sheetwave/reference/pulse.hpp"

namespace sheetwave::app {

/// In Hz: where the spectrum is above 1% of its peak.
[[nodiscard]] reference::Interval lit_band(const Pulse& pulse);
/// The same, for a tenth.
[[nodiscard]] reference::Interval strong_band(const Pulse& pulse);

/// As analysis::main_frequency().
[[nodiscard]] double main_frequency_of(const Problem& problem);

}  // namespace sheetwave::app
