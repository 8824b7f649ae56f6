// The smooth scheme's error, estimated from two grids, and brought down by finer ones.
#pragma once

#include <cstddef>

#include "marcher.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::study {

/// Sets the error estimate of a finished march, and replaces the march by finer ones while that
/// is above the tolerance, the settings leave a choice, and the work stays within seconds. Then
/// sets the obstacle. A march that only estimates another's error may take `cap` bytes.
void refine(const Job& job, Outcome& outcome, Marcher& marcher, std::size_t cap);

}  // namespace sheetwave::study
