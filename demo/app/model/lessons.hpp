// The built-in lessons as a course.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace sheetwave::app {

/// The titles of the lessons, in their order.
[[nodiscard]] const std::vector<std::string>& lesson_titles();

/// The part of the course that a lesson is in. The parts get harder.
[[nodiscard]] std::string_view level_of(int lesson);

}  // namespace sheetwave::app
