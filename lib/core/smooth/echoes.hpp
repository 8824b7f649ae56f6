#pragma once

#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

/// How long a uniform sample goes on answering a plane wave, in s.
struct Echoes {
  /// With `of_sheets`, their own resonances count too.
  Echoes(const Problem& problem, bool of_sheets) noexcept;

  double delay = 0;  ///< before the last probe has heard the first
  double decay = 0;  ///< a bound on the time in which they fall by a neper; may be `unbounded`
};

}  // namespace sheetwave::detail
