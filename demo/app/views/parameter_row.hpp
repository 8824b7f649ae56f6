#pragma once

#include <optional>
#include <string>

#include "host.hpp"
#include "model/parameters.hpp"

namespace sheetwave::app {

/// In a column of this width.
[[nodiscard]] float height_of(const Parameter& parameter, float width);

/// As people read it: "0.5 eV", or the chosen option.
[[nodiscard]] std::string reading_of(const Parameter& parameter);

/// Cuts a slider or a choice off the top of `column`, and returns the value that it was given, if
/// that is a new one. `owner` goes before the label for a screen reader.
std::optional<double> show_parameter(Host& host, ui::Rect& column, const Parameter& parameter,
                                     const std::string& owner);

}  // namespace sheetwave::app
