// From a scene to the table of an analysis, with all that its user should be told.
#pragma once

#include <string>
#include <vector>

#include "sheetwave/analysis/accuracy.hpp"
#include "sheetwave/output/table.hpp"
#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::output {

struct Findings {
  Status status{};  ///< of a refusal or a breakdown by the solver
  /// If there are any, the table is empty, or else holds what came before a breakdown.
  std::vector<scene::Diagnostic> errors{};
  std::vector<scene::Diagnostic> warnings{};
  std::vector<std::string> notes{};
  Table table{};
  double error_estimate = 1;  ///< of the table's worst row
};

/// Reflection and transmission if the scene has them, and otherwise the spectra at its probes.
[[nodiscard]] Findings spectra(const scene::Scene& scene, const study::Watcher& watch = {});

[[nodiscard]] Findings energy(const scene::Scene& scene, const study::Watcher& watch = {});

/// At `frequency` (Hz); zero takes the scene's own, or else the peak of its first pulse.
[[nodiscard]] Findings far_field(const scene::Scene& scene, double frequency = 0,
                                 const study::Watcher& watch = {});

/// All but the table, for the result of any analysis. With the rows' `frequencies` (Hz), the
/// warnings say which are doubtful.
[[nodiscard]] Findings judge(const scene::Scene& scene, const analysis::Accuracy& result,
                             std::span<const double> frequencies = {});

}  // namespace sheetwave::output
