#pragma once

#include <string>

#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::scene::detail {

/// A diagnostic at the line of `key`, or of the nearest table around it that the file has.
[[nodiscard]] Diagnostic locate(const Scene& scene, std::string key, std::string message);

/// To the last digit, unless that would be too long to read.
[[nodiscard]] std::string count_text(double count);

}  // namespace sheetwave::scene::detail
