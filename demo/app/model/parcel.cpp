#include "model/parcel.hpp"

#include <cstring>

#include "sheetwave/scene/file.hpp"

namespace sheetwave::app {
namespace {

std::size_t doubles_for(std::size_t bytes) { return (bytes + sizeof(double) - 1) / sizeof(double); }

/// The only parts of a scene that can be long.
std::vector<std::vector<double>*> arrays_of(scene::Scene& scene) {
  std::vector<std::vector<double>*> arrays;
  arrays.reserve(scene.sources.size());
  for (scene::Source& source : scene.sources) arrays.push_back(&source.samples);
  for (scene::Sheet& sheet : scene.sheets) {
    for (scene::Term& term : sheet.terms) {
      for (scene::Table* table : {&term.scale_table, &term.resonance_table})
        arrays.insert(arrays.end(), {&table->y, &table->t, &table->value});
    }
  }
  return arrays;
}

}  // namespace

void Packer::numbers(std::span<const double> values) {
  number(static_cast<double>(values.size()));
  parcel.insert(parcel.end(), values.begin(), values.end());
}

void Packer::text(std::string_view bytes) {
  number(static_cast<double>(bytes.size()));
  const std::size_t before = parcel.size();
  parcel.resize(before + doubles_for(bytes.size()));
  if (!bytes.empty()) std::memcpy(parcel.data() + before, bytes.data(), bytes.size());
}

void Packer::diagnostics(const std::vector<scene::Diagnostic>& list) {
  number(static_cast<double>(list.size()));
  for (const auto& [file, line, key, message, io] : list) {
    text(file);
    number(line);
    text(key);
    text(message);
    number(io ? 1 : 0);
  }
}

void Packer::scene(scene::Scene whole) {
  // The text keeps the ends of each array, which is enough for it to be read.
  scene::Scene outline = whole;
  for (std::vector<double>* array : arrays_of(outline)) {
    if (array->size() > 2) array->erase(array->begin() + 1, array->end() - 1);
  }
  text(scene::write(outline));
  for (const std::vector<double>* array : arrays_of(whole)) numbers(*array);
}

std::span<const double> Unpacker::take(std::size_t size) {
  const std::span<const double> taken = rest_.first(size);
  rest_ = rest_.subspan(size);
  return taken;
}

std::vector<double> Unpacker::numbers() {
  const std::span<const double> values = take(count());
  return {values.begin(), values.end()};
}

std::string Unpacker::text() {
  std::string bytes(count(), '\0');
  std::memcpy(bytes.data(), take(doubles_for(bytes.size())).data(), bytes.size());
  return bytes;
}

std::vector<scene::Diagnostic> Unpacker::diagnostics() {
  std::vector<scene::Diagnostic> list(count());
  for (scene::Diagnostic& one : list)
    one = {text(), static_cast<int>(number()), text(), text(), number() != 0};
  return list;
}

scene::Scene Unpacker::scene() {
  scene::Scene whole = scene::read(text()).scene.value();
  // The lines are those of a text that nobody sees.
  whole.origin = {};
  for (std::vector<double>* array : arrays_of(whole)) *array = numbers();
  return whole;
}

bool is_long(scene::Scene scene) {
  constexpr std::size_t few = 300;
  std::size_t numbers = 0;
  for (const std::vector<double>* array : arrays_of(scene)) numbers += array->size();
  return numbers > few;
}

}  // namespace sheetwave::app
