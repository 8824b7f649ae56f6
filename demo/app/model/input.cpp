#include "model/input.hpp"

#include <limits>
#include <utility>

#include "model/parcel.hpp"
#include "model/recipe.hpp"

namespace sheetwave::app {
namespace {

/// So many take a few milliseconds to read.
constexpr std::size_t short_input_bytes = 12'000;

/// The smallest scene that takes its pulse from a file.
constexpr std::string_view scene_around_pulse_file = R"(version = 1
source = { kind = "plane", polarization = "TM", pulse = { shape = "sampled", file = "pulse" } }
sheet = { term = [{ model = "resistive", resistance = "1 ohm" }] }
probe = [{ name = "probe", position = [1, 0], components = ["Ez"] }]
run = { start = 0, end = 1e-15, sample_interval = 1e-15 })";

/// Empty if that would take more than `bytes` of the input and its files.
std::optional<scene::Reading> read_within(std::size_t bytes, const Input& input,
                                          const Files& files) {
  const bool pulse = input.kind == Input::Kind::pulse;
  std::size_t needed = input.bytes.size();
  if (needed > bytes) return {};
  const auto load = [&](const std::string& path) -> scene::LoadedFile {
    const auto found = files.find(base_name(pulse ? input.file : path));
    if (found != files.end()) needed += found->second.size();
    if (found == files.end() || needed > bytes) return {.error = "open or drop that file here too"};
    return {found->second};
  };
  scene::Reading reading = input.kind == Input::Kind::link
                               ? scene::read_link(input.bytes)
                               : scene::read(pulse ? scene_around_pulse_file : input.bytes,
                                             {.file = input.file, .load = load});
  if (needed > bytes) return {};
  if (pulse) {
    for (scene::Diagnostic& error : reading.errors) error.file = input.file;
  } else if (reading.scene) {
    if (auto refusal = cannot_run(*reading.scene)) return scene::Reading{.errors = {*refusal}};
  }
  return reading;
}

void put_input(Packer& packer, const Input& input) {
  packer.number(static_cast<int>(input.kind));
  packer.text(input.bytes);
  packer.text(input.file);
}

Input take_input(Unpacker& unpacker) {
  return {static_cast<Input::Kind>(unpacker.count()), unpacker.text(), unpacker.text()};
}

}  // namespace

std::string base_name(const std::string& path) { return path.substr(path.find_last_of("/\\") + 1); }

std::optional<ReadInput> read_if_short(const Input& input, const Files& files) {
  std::optional<scene::Reading> reading = read_within(short_input_bytes, input, files);
  if (!reading) return {};
  return ReadInput{input, std::move(*reading)};
}

std::vector<double> pack_input(const Input& input, const Files& files) {
  Packer packer;
  put_input(packer, input);
  packer.number(static_cast<double>(files.size()));
  for (const auto& [name, bytes] : files) {
    packer.text(name);
    packer.text(bytes);
  }
  return std::move(packer.parcel);
}

std::vector<double> read_parcel(std::span<const double> parcel) {
  Unpacker unpacker(parcel);
  const Input input = take_input(unpacker);
  Files files;
  for (std::size_t left = unpacker.count(); left > 0; --left) {
    const std::string name = unpacker.text();
    files[name] = unpacker.text();
  }
  scene::Reading reading = *read_within(std::numeric_limits<std::size_t>::max(), input, files);
  Packer packer;
  put_input(packer, input);
  for (const auto* list : {&reading.errors, &reading.warnings, &reading.notes})
    packer.diagnostics(*list);
  if (reading.scene) packer.scene(std::move(*reading.scene));
  return std::move(packer.parcel);
}

ReadInput unpack_reading(std::span<const double> reply) {
  Unpacker unpacker(reply);
  ReadInput read{take_input(unpacker)};
  scene::Reading& reading = read.reading;
  for (auto* list : {&reading.errors, &reading.warnings, &reading.notes})
    *list = unpacker.diagnostics();
  if (reading.errors.empty()) reading.scene = unpacker.scene();
  return read;
}

}  // namespace sheetwave::app
