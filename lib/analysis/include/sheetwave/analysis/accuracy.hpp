// How far the numbers of an analysis can be trusted.
#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "sheetwave/study/simulate.hpp"

namespace sheetwave::analysis {

using study::Obstacle;

/// The errors are those of the result's own numbers, measured against a closed form or against
/// finer and longer marches. Each result says what they are relative to.
struct Accuracy {
  Status status{};
  std::vector<double> errors{};  ///< for each row, from both causes
  double error_estimate = 0;     ///< the largest that is owed to the march's grid
  double ringing = 0;            ///< the largest that is owed to the end of the run
  double ringing_limit = 1e-4;
  Obstacle obstacle = Obstacle::method;  ///< if `error_estimate` misses the tolerance
  /// What kept a finer march from checking this one. `error_estimate` is then only rough.
  std::optional<Obstacle> unchecked{};

  [[nodiscard]] bool rang_down() const { return ringing <= ringing_limit; }
  [[nodiscard]] double worst_error() const {
    return errors.empty() ? 0 : *std::max_element(errors.begin(), errors.end());
  }
};

}  // namespace sheetwave::analysis
