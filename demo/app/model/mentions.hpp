// Finds the parameters that a lesson asks its reader to change, so that they can be put at hand.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "model/parameters.hpp"

namespace sheetwave::app {

/// The groups, cut down to the parameters whose labels are in `words`. Where groups share a label,
/// those are taken whose title's first word is there too, or else all.
[[nodiscard]] std::vector<Group> mentioned_in(std::string_view words,
                                              std::span<const Group> groups);

}  // namespace sheetwave::app
