// An image as C99. Nothing that a user wrote can end a comment or a string in it.
#pragma once

#include <string>

#include "image.hpp"

namespace sheetwave::baker {

/// Whether NAME.h can stand in an #include.
[[nodiscard]] bool is_portable_name(const std::string& name);

/// Sets the source and the header of a result that has its figures.
void write_c(const scene::Scene& scene, const Request& request, const Image& image, Result& result);

}  // namespace sheetwave::baker
