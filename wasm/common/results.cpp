#include "common/results.hpp"

#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::wasm {

Json by_probe_and_component(std::span<const scene::Probe> probes,
                            const std::function<Json(std::size_t, Component)>& value) {
  std::vector<Json::Member> all;
  all.reserve(probes.size());
  for (std::size_t index = 0; index < probes.size(); ++index) {
    std::vector<Json::Member> components;
    components.reserve(probes[index].components.size());
    for (const Component component : probes[index].components) {
      components.emplace_back(scene::name_of(component), value(index, component));
    }
    all.emplace_back(probes[index].name, Json::object(components));
  }
  return Json::object(all);
}

SceneText scene_text_of(std::string_view given, std::string_view file) {
  constexpr std::size_t longest_name = 100;
  if (given.size() >= longest_name) return {given, std::string(file)};
  if (const scene::BuiltIn* built_in = scene::find_built_in(given)) {
    return {built_in->text, std::string(built_in->name)};
  }
  const bool word = !given.empty() && given.find_first_of("=[#\n") == std::string_view::npos;
  if (!word) return {given, std::string(file)};
  const std::string nearest(scene::nearest_built_in(given));
  const std::string remedy =
      nearest.empty() ? "give a scene's text, not its path" : "did you mean \"" + nearest + "\"?";
  return {.errors = {{.message = "no built-in scene is named \"" + scene::to_utf8(given) + "\"; " +
                                 remedy}}};
}

Json to_json(const std::vector<scene::Diagnostic>& diagnostics) {
  return Json::array(diagnostics, [](scene::Diagnostic diagnostic) {
    // A scene that was given as an object has no file, and its lines mean nothing to its author.
    if (diagnostic.file.empty()) diagnostic.line = 0;
    return Json::object({{"file", diagnostic.file},
                         {"line", diagnostic.line},
                         {"key", diagnostic.key},
                         {"message", diagnostic.message},
                         {"text", scene::to_string(diagnostic)}});
  });
}

Json refusal(const std::vector<scene::Diagnostic>& errors) {
  return Json::object({{"errors", to_json(errors)}});
}

Json to_json(std::span<const scene::Probe> probes, const study::Waveforms& waveforms) {
  return by_probe_and_component(probes, [&](std::size_t probe, Component component) {
    return Json::numbers(waveforms.probes[probe],
                         [&](const Fields& fields) { return fields[component]; });
  });
}

Json readings(std::span<const scene::Probe> probes, const Solver& solver) {
  return by_probe_and_component(probes, [&](std::size_t probe, Component component) {
    return Json(solver.probe(probe)[component]);
  });
}

std::vector<scene::Diagnostic> shortcomings(const scene::Scene& scene,
                                            const study::Outcome& outcome) {
  if (outcome.status) return scene::warnings(scene, outcome);
  return {has_samples(outcome.status) ? scene::explain_stop(scene, outcome)
                                      : scene::explain(scene, outcome.status)};
}

bool has_samples(const Status& status) {
  return status || status.code == Code::diverged || status.code == Code::runaway_gain;
}

}  // namespace sheetwave::wasm
