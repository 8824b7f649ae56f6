// A handle on a map.
#pragma once

#include <optional>
#include <string>

#include "views/labels.hpp"
#include "views/lens.hpp"

namespace sheetwave::app {

enum class Knob : std::uint8_t { round, square };

/// Draws a handle at `at`. While it is dragged, returns where to: in round numbers, and on an axis
/// if that is close.
std::optional<Point> grip(const std::string& label, ImVec2 at, Knob knob, ui::Colour ink,
                          const Lens& lens, Labels& labels);

/// The place under the pointer, rounded likewise.
[[nodiscard]] Point pointed_at(const Lens& lens);

}  // namespace sheetwave::app
