// Whole runs and what is derived from them, in the shapes of types.d.ts.
#pragma once

#include "common/json.hpp"
#include "sheetwave/fit/fit.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::wasm {

/// The parts of the energy balance, each as `value(member)` gives it.
[[nodiscard]] Json energy_parts(const std::function<Json(double Energy::*)>& value);

// The reading must hold a scene.
[[nodiscard]] Json run_result(const scene::Reading& reading, bool energy);
[[nodiscard]] Json probe_spectra_result(const scene::Reading& reading);
[[nodiscard]] Json plane_spectra_result(const scene::Reading& reading);
/// A `frequency` of zero leaves the choice to the scene.
[[nodiscard]] Json far_field_result(const scene::Reading& reading, double frequency);

[[nodiscard]] Json fit_result(const fit::Request& request);

}  // namespace sheetwave::wasm
