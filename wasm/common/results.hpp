// What the page and the package both take from JavaScript and give to it.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "common/json.hpp"
#include "sheetwave/scene/diagnostic.hpp"

namespace sheetwave::wasm {

struct SceneText {
  std::string_view text{};
  std::string file{};
  std::vector<scene::Diagnostic> errors{};
};

/// Takes a single word for the name of a built-in scene, and anything else for TOML.
[[nodiscard]] SceneText scene_text_of(std::string_view given, std::string_view file);

[[nodiscard]] Json to_json(const std::vector<scene::Diagnostic>& diagnostics);

/// {errors}, which JavaScript throws as a SceneError.
[[nodiscard]] Json refusal(const std::vector<scene::Diagnostic>& errors);

/// {probe: {component: value(index of the probe, component)}}
[[nodiscard]] Json by_probe_and_component(std::span<const scene::Probe> probes,
                                          const std::function<Json(std::size_t, Component)>& value);

/// {probe: {component: Float64Array}}
[[nodiscard]] Json to_json(std::span<const scene::Probe> probes, const study::Waveforms& waveforms);

/// {probe: {component: number}} at the solver's time.
[[nodiscard]] Json readings(std::span<const scene::Probe> probes, const Solver& solver);

/// Why the outcome is less than was asked for: a march that stopped, or a tolerance not met.
[[nodiscard]] std::vector<scene::Diagnostic> shortcomings(const scene::Scene& scene,
                                                          const study::Outcome& outcome);

/// True if a march that ended so has samples to give.
[[nodiscard]] bool has_samples(const Status& status);

}  // namespace sheetwave::wasm
