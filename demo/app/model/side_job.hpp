// Work that cannot be cut into slices short enough for a frame. A worker does it, from the scene's
// parcel, and sends the result back as bare numbers.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "sheetwave/scene/scene.hpp"

namespace sheetwave::app {

enum class SideJob : std::uint8_t {
  exact_pattern,     ///< the exact solution for patterned sheets, at the live run's samples
  grating_response,  ///< a march of its own with a plane wave, at the first source's angle
  finer_march,       ///< at the live run's samples, to measure an error that the planner doubts
};

/// What becomes of a plane wave's power at one frequency, over all orders.
struct PowerShares {
  double frequency = 0;  ///< Hz
  double reflected = 0;
  double transmitted = 0;
  double error = 0;  ///< an estimate, for each share

  [[nodiscard]] double absorbed() const { return 1 - reflected - transmitted; }
};

/// Whether the problem's exact solution or response, whichever `job` finds, takes that job. For a
/// finer march, ask Recipe::is_doubtful().
[[nodiscard]] bool needs(SideJob job, const Problem& problem);

/// Empty if the job is refused or fails.
[[nodiscard]] std::vector<double> do_side_job(SideJob job, const scene::Scene& scene);

/// The result of `exact_pattern`, for the run that gave `marched`. Empty if the job has failed.
[[nodiscard]] study::Waveforms unpack_waveforms(std::span<const double> numbers,
                                                const study::Waveforms& marched);
/// The result of `finer_march`: the error of `marched`. Empty if the job has failed.
[[nodiscard]] std::optional<double> unpack_error(std::span<const double> numbers,
                                                 std::span<const Probe> probes,
                                                 const study::Waveforms& marched);
/// The result of `grating_response`, by ascending frequency.
[[nodiscard]] std::vector<PowerShares> unpack_shares(std::span<const double> numbers);

}  // namespace sheetwave::app
