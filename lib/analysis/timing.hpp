// When and how often a job must be sampled for its Fourier transform to be right.
#pragma once

#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

/// The highest order of sideband that is looked for.
inline constexpr double sideband_orders = 8;

/// The highest frequency (Hz) at which the sheet is modulated; zero if it is static.
[[nodiscard]] double modulation_frequency(const Sheet& sheet);

[[nodiscard]] bool has_continuous_wave(const Problem& problem);

/// The times (s) in which the run's continuous waves count as steady: the last three quarters of
/// what follows their start.
[[nodiscard]] reference::Interval steady_times(const Problem& problem, reference::Interval run);

/// Nuttall's window, with side lobes below −93 dB, at `share` of its length. Zero outside 0 to 1.
[[nodiscard]] double bell(double share);

/// The share of a run, at its end, that shows whether the sheet has rung down.
inline constexpr double last_part = 0.1;

/// Falls smoothly from one to zero during `fade`.
[[nodiscard]] double fade_out(reference::Interval fade, double time);

/// The job with a run that starts before anything happens, and whose samples alias nothing.
[[nodiscard]] study::Job fully_sampled(study::Job job);

/// Refuses a job to which fully_sampled() gave more samples than are worth keeping in memory.
[[nodiscard]] study::Outcome simulate_if_small(const study::Job& job, const study::Watcher& watch);

}  // namespace sheetwave::analysis
