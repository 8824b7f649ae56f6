#pragma once

#include <string>

#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::scene::detail {

/// A diagnostic at the line of `key`, or of the nearest table around it that the file has.
[[nodiscard]] Diagnostic locate(const Scene& scene, std::string key, std::string message);

}  // namespace sheetwave::scene::detail
