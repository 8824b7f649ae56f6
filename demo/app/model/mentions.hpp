// Finds the parameters that a lesson asks its reader to change, so that they can be put at hand.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "model/parameters.hpp"

namespace sheetwave::app {

/// True if the label is among the words.
[[nodiscard]] bool mentions(std::string_view words, const Parameter& parameter);

/// The groups, cut down to the parameters whose labels are in `words`. Where groups share a label,
/// those are taken whose title's first word is there too, or else all.
[[nodiscard]] std::vector<Group> mentioned_in(std::string_view words,
                                              std::span<const Group> groups);

/// The values of this dimension that `words` give, such as "0.4 eV" or "−19.5°".
[[nodiscard]] std::vector<double> values_in(std::string_view words, scene::Dimension dimension);

}  // namespace sheetwave::app
