// Looks for the fewest passive terms that reach a tolerance, one term after another.
#pragma once

#include <cstdint>
#include <vector>

#include "rational/problem.hpp"

namespace sheetwave::fit {

/// In the measurement's channels, and otherwise as a Pole.
struct PoleTerm {
  Complex pole{};
  Square residue{};
};

/// What kept a fit from being better.
enum class Limit : std::uint8_t {
  data,       ///< more terms do not help
  max_terms,  ///< they would
  size,       ///< they might, but there are too few samples or too many entries for more
};

struct Solution {
  std::size_t reading = 0;  ///< which one was taken
  std::vector<PoleTerm> terms{};
  Errors errors{};
  Limit limit = Limit::data;
  bool ambiguous = false;  ///< the other reading is another sheet, and fits about as well
};

/// If no count of terms reaches the tolerance, it takes the last that paid for itself.
[[nodiscard]] Solution find_terms(const std::vector<Measurement>& readings, double tolerance,
                                  int max_terms);

}  // namespace sheetwave::fit
