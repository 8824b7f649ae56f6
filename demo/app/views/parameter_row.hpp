#pragma once

#include <string>

#include "host.hpp"
#include "model/parameters.hpp"

namespace sheetwave::app {

[[nodiscard]] float height_of(const Parameter& parameter);

/// Cuts a slider or a choice off the top of `column`. Returns true if it changed the parameter.
/// `owner` goes before the label for a screen reader.
bool show_parameter(Host& host, ui::Rect& column, const Parameter& parameter,
                    const std::string& owner);

}  // namespace sheetwave::app
