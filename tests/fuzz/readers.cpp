#include <cmath>
#include <cstdlib>
#include <iostream>
#include <map>

#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"
#include "sheetwave/scene/quantity.hpp"
#include "targets.hpp"

namespace sheetwave::fuzz {
namespace {

using scene::Dimension;

/// A reading is a scene that survives being written, or else says why not.
void examine(const scene::Reading& reading) {
  require(reading.scene.has_value() == reading.errors.empty(), "a scene or errors");
  for (const auto& list : {reading.errors, reading.warnings}) {
    for (const scene::Diagnostic& diagnostic : list) require_printable(to_string(diagnostic));
  }
  if (!reading.scene) return;
  const std::string text = write(*reading.scene);
  const scene::Reading back = scene::read_link(write_link(*reading.scene));
  require(back.scene && write(*back.scene) == text, "a written scene reads back the same", text);
}

void quantity(std::string_view bytes) {
  for (int index = 0; index <= static_cast<int>(Dimension::bytes); ++index) {
    const auto dimension = static_cast<Dimension>(index);
    const scene::Quantity parsed = parse_quantity(bytes, dimension);
    require_printable(parsed.error);
    if (!parsed) continue;
    require(std::isfinite(parsed.value), "a quantity is finite");
    const std::string text = format_quantity(parsed.value, dimension);
    const scene::Quantity back = parse_quantity(text, dimension);
    require(back && back.value == parsed.value, "a written quantity reads back the same", text);
    require_printable(format_quantity(parsed.value, dimension, 3));
  }
}

/// Overrides follow the scene, each after a line's leading "--set ".
void scene_file(std::string_view bytes) {
  constexpr std::string_view flag = "\n--set ";
  scene::ReadOptions options;
  for (std::size_t at = 0; (at = bytes.rfind(flag)) != std::string_view::npos;) {
    options.overrides.emplace_back(bytes.substr(at + flag.size()));
    bytes = bytes.substr(0, at);
  }
  examine(scene::read(bytes, options));
}

void link(std::string_view bytes) { examine(scene::read_link(bytes)); }

void pulse_file(std::string_view bytes) {
  scene::ReadOptions options{
      .overrides = {"source.pulse.shape=sampled", "source.pulse.file=pulse.csv"},
      .load = [bytes](const std::string&) { return scene::LoadedFile{std::string(bytes)}; }};
  if (bytes.ends_with('#')) options.overrides.emplace_back("source.pulse.column=3");
  scene::Reading reading = scene::read(scene::find_built_in("graphene")->text, options);
  // A few uneven rows can make many samples, and writing those only slows the search.
  if (reading.scene && reading.scene->sources.front().samples.size() > 200) return;
  examine(reading);
}

auto* chosen_target() {
  const std::map<std::string_view, void (*)(std::string_view)> targets{
      {"quantity", quantity}, {"scene", scene_file},  {"link", link},
      {"pulse", pulse_file},  {"fit", measured_data}, {"planner", planner}};
  const char* const name = std::getenv("SHEETWAVE_FUZZ");
  const auto found = targets.find(name != nullptr ? name : "");
  require(found != targets.end(), "SHEETWAVE_FUZZ names a folder of tests/fuzz/seeds");
  return found->second;
}

}  // namespace

void require_printable(const std::string& text) {
  require(scene::to_utf8(text) == text, "a message is valid UTF-8", text);
  for (const unsigned char c : text) require(c >= 0x20, "a message is one plain line", text);
}

void require(bool holds, std::string_view promise, std::string_view detail) {
  if (holds) return;
  std::cerr << "Broken: " << promise << '\n' << detail << '\n';
  std::abort();
}

}  // namespace sheetwave::fuzz

int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static auto* const target = sheetwave::fuzz::chosen_target();
  target({reinterpret_cast<const char*>(data), size});
  return 0;
}
