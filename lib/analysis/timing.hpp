// When and how often a job must be sampled for its Fourier transform to be right.
#pragma once

#include <array>
#include <vector>

#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

/// The highest order of sideband that is looked for at first.
inline constexpr int sideband_orders = 8;

[[nodiscard]] bool has_continuous_wave(const Problem& problem);

/// The weights of a run's samples in a transform.
struct Window {
  /// s. The weight falls smoothly from one to zero during these; or, if `steady`, they hold
  /// Nuttall's bell, whose side lobes are below −93 dB.
  reference::Interval times{unbounded, unbounded};
  bool steady = false;

  [[nodiscard]] double operator()(double time) const;
  /// The factor with which a steady tone gives its own amplitude.
  [[nodiscard]] double gain() const;
};

/// The ways to end the run, from a plain cut to a slow fade. A cut suits what dies away in time,
/// and a fade keeps what still rings from rippling all other frequencies.
[[nodiscard]] std::vector<Window> endings(const Problem& problem);

/// Three windows that end ever later, the last at `stretch` times the run's length after its pulse.
/// If that is above one, they all take in the whole pulse and the layers' first echo.
[[nodiscard]] std::array<Window, 3> later_windows(const Problem& problem, double stretch);

/// s: by when all pulses have reached the sample, and ended.
[[nodiscard]] double pulses_passed(const Problem& problem);

/// s: from a source to the sample.
[[nodiscard]] double flight_time(const Problem& problem, const Source& source);

/// The job with a run that starts before anything happens, and whose samples alias nothing.
[[nodiscard]] study::Job fully_sampled(study::Job job, int sidebands = sideband_orders);

}  // namespace sheetwave::analysis
