// A number without a unit is in SI, which is seldom what `mobility = 10000` means.
#pragma once

#include <string>
#include <string_view>

#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::scene::detail {

/// A warning with the likely unit if `value` is absurd in SI, and otherwise nothing. `key` is the
/// last name of its path, and `duration` (s) the run's, or zero while that is not known.
[[nodiscard]] std::string doubt_of_bare(double value, Dimension dimension, std::string_view key,
                                        double duration);

}  // namespace sheetwave::scene::detail
