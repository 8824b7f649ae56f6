// Refusals and warnings in a scene's own terms: file, line, key and remedy.
#pragma once

#include <string>
#include <vector>

#include "sheetwave/scene/scene.hpp"

namespace sheetwave::scene {

struct Diagnostic {
  std::string file{};
  int line = 0;           ///< counted from 1; 0 if no line is at fault
  std::string key{};      ///< dotted, as an override takes it: "sheet.term.0.bias"
  std::string message{};  ///< what is wrong, and what to change
  bool io = false;        ///< true if a file could not be loaded, which is no fault of its contents
};

/// "file:line: key: message", without the parts that are empty.
[[nodiscard]] std::string to_string(const Diagnostic& diagnostic);

/// A failure of check(), plan() or the march on `scene.job()`, with its figure in human units.
[[nodiscard]] Diagnostic explain(const Scene& scene, const Status& status);

/// Why read() would refuse the scene; empty if it would not. For scenes edited in memory.
[[nodiscard]] std::vector<Diagnostic> errors(const Scene& scene, bool needs_probe = true);

/// The error of a scene that has no probe, where one is needed.
[[nodiscard]] Diagnostic nothing_recorded(const Scene& scene);

/// What is doubtful in a scene that has no errors.
[[nodiscard]] std::vector<Diagnostic> warnings(const Scene& scene);

/// What is doubtful in a march of the scene that reached its end: a missed tolerance, a rough
/// estimate, absorbing ends, a large boundary error, or a field that still grows.
[[nodiscard]] std::vector<Diagnostic> warnings(const Scene& scene, const study::Outcome& outcome);

/// Why a march stopped early, with `diverged` or `runaway_gain`, and how far its samples are good.
[[nodiscard]] Diagnostic explain_stop(const Scene& scene, const study::Record& record);

/// The warning for spectra or a pattern that are off by `ringing` because the run ended too soon.
[[nodiscard]] Diagnostic still_ringing(const Scene& scene, double ringing);

/// The warning for a run whose error estimate did not meet the scene's tolerance, with the remedy
/// for what stood in the way.
[[nodiscard]] Diagnostic missed_tolerance(const Scene& scene, double error_estimate,
                                          study::Obstacle obstacle = study::Obstacle::settings);

/// The warning for an error estimate that no finer march could check, for this reason.
[[nodiscard]] Diagnostic rough_estimate(const Scene& scene, study::Obstacle obstacle);

}  // namespace sheetwave::scene
