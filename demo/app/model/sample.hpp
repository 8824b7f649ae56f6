// Where the parts of a problem lie, and what it does to a plane wave.
#pragma once

#include <optional>
#include <vector>

#include "sheetwave/problem.hpp"
#include "sheetwave/reference/plane_wave.hpp"
#include "sheetwave/reference/pulse.hpp"

namespace sheetwave::app {

/// The layers, with the half spaces that a sheet's two indices stand for.
[[nodiscard]] std::vector<Layer> media_of(const Problem& problem);

/// The real part of the refractive index at `frequency` (Hz); zero in a perfect conductor.
[[nodiscard]] double index_of(const Layer& layer, double frequency);
/// The same at `x` (m), which may be infinite.
[[nodiscard]] double index_at(const Problem& problem, double x, double frequency);

/// The x of the first and of the last sheet or face; zero if there is none.
[[nodiscard]] reference::Interval planes_of(const Problem& problem);

[[nodiscard]] inline bool is_strip(const Sheet& sheet) {
  return sheet.width != unbounded && sheet.period == unbounded;
}

/// A profile of the sheet that changes along y or in time; null if it has none.
[[nodiscard]] const Profile* varying_profile(const Sheet& sheet);

/// How the first source meets the sample; a line source counts as head-on.
[[nodiscard]] reference::Incidence incidence_of(const Problem& problem);

/// A lone strip counts as infinite, so it has one. A grating, or a strip beside other sheets, has
/// none.
[[nodiscard]] bool has_closed_form(const Problem& problem);

/// The closed form for the first source's incidence, if there is one.
[[nodiscard]] std::optional<reference::PlaneResponse> response_of(const Problem& problem,
                                                                  double frequency);

}  // namespace sheetwave::app
