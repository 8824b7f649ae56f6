// The main results as numbers and sentences, for the plots and for those who cannot see them.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "model/studio.hpp"

namespace sheetwave::app {

/// The live run's error against the exact solution, in dB, once that is known.
[[nodiscard]] std::optional<double> error_against_exact(const LiveRun& run);

/// What the sample does to a plane wave of `frequency` (Hz), in closed form; or for a grating, at
/// the nearest frequency that was marched. Nothing if neither is known.
[[nodiscard]] std::optional<PowerShares> shares_at(const Survey& run, double frequency);
/// The same at the frequency on show, as a sentence; empty if it is not known.
[[nodiscard]] std::string response_in_words(const Survey& run);

/// The direction of the strongest radiation, such as "20.5°"; empty if there is no pattern.
[[nodiscard]] std::string main_lobe(const LiveRun& run);

/// The grid, the steps and the memory.
[[nodiscard]] std::string cost_of(const Recipe& recipe);

/// How the boundary error compares with −25 dB, where the paper's T_max ends.
[[nodiscard]] std::string stability_of(const LiveRun& run);

/// A caution if the live run has been found to be visibly off; otherwise empty.
[[nodiscard]] std::string doubt_of(const LiveRun& run);

/// What is wrong with the picture, if anything is.
struct Notice {
  std::string heading{};
  std::string details{};
};
[[nodiscard]] Notice notice_of(const Studio& studio);

/// What is absorbed, or still stored, in the sheets and the layers. Needs an incident energy.
[[nodiscard]] inline double kept_by_sample(const Energy& energy) {
  return energy.incident + energy.supplied - energy.reflected - energy.transmitted;
}

[[nodiscard]] std::vector<std::string> findings(const Studio& studio);

}  // namespace sheetwave::app
