// The calls that index.js makes. It gives a scene's files and overrides, reads the scene, and then
// asks for one thing; or it gives a fit's files and options. Bytes come as an address and a length.
#include <emscripten.h>

#include <map>
#include <memory>
#include <utility>

#include "common/results.hpp"
#include "package/analyses.hpp"
#include "sheetwave/output/formats.hpp"
#include "sheetwave/scene/built_in.hpp"

namespace sheetwave::wasm {
namespace {

struct Input {
  std::map<std::string, std::string> files;
  std::vector<std::string> overrides;
  scene::Reading reading;
  fit::Request fit;
};

Input& input() {
  static Input instance;
  return instance;
}

/// A solver with all that it points at.
struct Stepper {
  scene::Scene scene;
  scene::Job job;
  std::vector<std::byte> storage;
  Solver solver;

  [[nodiscard]] const char* reply(const Status& status, const Json& result = {}) const {
    return (status ? result : refusal({scene::explain(scene, status)})).reply();
  }

  Status start(const Plan& plan) {
    if (!plan.status) return plan.status;
    storage.resize(plan.bytes + block_alignment);
    void* block = storage.data();
    std::size_t room = storage.size();
    std::align(block_alignment, plan.bytes, block, room);
    return solver.start(job.problem, plan, {static_cast<std::byte*>(block), room});
  }
};

}  // namespace

extern "C" {

EMSCRIPTEN_KEEPALIVE const char* built_in_names() {
  std::vector<Json> names;
  for (const auto& group : {scene::built_in_scenes(), scene::built_in_lessons()}) {
    for (const scene::BuiltIn& built_in : group) names.emplace_back(built_in.name);
  }
  return Json::array(names).reply();
}

EMSCRIPTEN_KEEPALIVE void forget_input() { input() = {}; }

EMSCRIPTEN_KEEPALIVE void add_file(const char* name, std::size_t name_size, const char* bytes,
                                   std::size_t size) {
  input().files[{name, name_size}] = {bytes, size};
}

EMSCRIPTEN_KEEPALIVE void add_override(const char* text, std::size_t size) {
  input().overrides.emplace_back(text, size);
}

EMSCRIPTEN_KEEPALIVE const char* read_scene(const char* bytes, std::size_t size, const char* file,
                                            std::size_t file_size, bool needs_probe) {
  const auto load = [](const std::string& path) -> scene::LoadedFile {
    const auto found = input().files.find(path);
    if (found == input().files.end()) return {.error = "give its contents in the option `files`"};
    return {found->second};
  };
  const SceneText given = scene_text_of({bytes, size}, {file, file_size});
  if (!given.errors.empty()) return refusal(given.errors).reply();
  input().reading = scene::read(given.text, {given.file, input().overrides, load, needs_probe});
  return (input().reading.scene ? Json() : refusal(input().reading.errors)).reply();
}

EMSCRIPTEN_KEEPALIVE const char* run(bool energy) {
  return run_result(input().reading, energy).reply();
}

EMSCRIPTEN_KEEPALIVE const char* probe_spectra() {
  return probe_spectra_result(input().reading).reply();
}

EMSCRIPTEN_KEEPALIVE const char* plane_spectra() {
  return plane_spectra_result(input().reading).reply();
}

EMSCRIPTEN_KEEPALIVE const char* far_field(double frequency) {
  return far_field_result(input().reading, frequency).reply();
}

EMSCRIPTEN_KEEPALIVE void add_fit_file(bool reference, const char* name, std::size_t name_size,
                                       const char* bytes, std::size_t size) {
  (reference ? input().fit.reference : input().fit.data) = {{name, name_size}, {bytes, size}};
}

EMSCRIPTEN_KEEPALIVE void add_fit_option(const char* name, std::size_t name_size, const char* text,
                                         std::size_t size) {
  input().fit.options[{name, name_size}] = {text, size};
}

EMSCRIPTEN_KEEPALIVE const char* fit_terms() { return fit_result(input().fit).reply(); }

/// Replies with the address of a Stepper, which close_stepper() frees.
EMSCRIPTEN_KEEPALIVE const char* open_stepper(bool energy, bool stream, double bandwidth) {
  auto stepper = std::make_unique<Stepper>();
  scene::Scene& scene = stepper->scene = *input().reading.scene;
  if (stream) {
    scene.sources.front().pulse = {.shape = Shape::streamed, .bandwidth = bandwidth};
    scene.sources.front().samples.clear();
    scene.run.end = unbounded;
  }
  scene::Job& job = stepper->job = scene.job();
  job.problem.energy = energy;
  const Plan chosen = plan(job.problem, job.settings, job.scheme, job.precision);
  if (const Status status = stepper->start(chosen); !status) return stepper->reply(status);
  return Json::object(
             {{"plan", Json::parsed(output::plan_report(scene.title, chosen))},
              {"latency", chosen.latency},
              {"warnings", to_json(stream ? scene::warnings(scene) : input().reading.warnings)},
              {"handle", reinterpret_cast<std::uintptr_t>(stepper.release())}})
      .reply();
}

EMSCRIPTEN_KEEPALIVE void close_stepper(Stepper* stepper) { delete stepper; }

EMSCRIPTEN_KEEPALIVE const char* step(Stepper* stepper) {
  const bool moved = stepper->solver.step();
  return stepper->reply(stepper->solver.status(), moved);
}

EMSCRIPTEN_KEEPALIVE const char* feed(Stepper* stepper, double value) {
  return stepper->reply(stepper->solver.feed(value));
}

EMSCRIPTEN_KEEPALIVE const char* restart(Stepper* stepper) {
  return stepper->reply(stepper->solver.restart());
}

EMSCRIPTEN_KEEPALIVE double stepper_time(const Stepper* stepper) { return stepper->solver.time(); }

EMSCRIPTEN_KEEPALIVE double stepper_boundary_error(const Stepper* stepper) {
  return stepper->solver.health().boundary_error;
}

EMSCRIPTEN_KEEPALIVE const char* stepper_probes(const Stepper* stepper) {
  return Json::object({{"probes", readings(stepper->scene.probes, stepper->solver)}}).reply();
}

EMSCRIPTEN_KEEPALIVE const char* stepper_energy(const Stepper* stepper) {
  if (!stepper->job.problem.energy) return Json().reply();
  const Energy energy = stepper->solver.energy();
  return energy_parts([&](double Energy::* part) { return Json(energy.*part); }).reply();
}
}

}  // namespace sheetwave::wasm
