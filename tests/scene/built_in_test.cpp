#include "sheetwave/scene/built_in.hpp"

#include <fstream>
#include <sstream>

#include "scene/support.hpp"

namespace sheetwave::scene {
namespace {

using test::accepted;

TEST_CASE("The built-in scenes read without warnings, and are those of the references") {
  int references = 0;
  for (const BuiltIn& entry : built_in_scenes()) {
    CAPTURE(entry.name);
    const Reading reading = read(entry.text);
    const std::string text = write(accepted(reading));
    CHECK(reading.warnings.empty());
    const std::ifstream file(SHEETWAVE_CASES "/" + std::string(entry.name) + ".toml");
    if (!file) continue;
    ++references;
    CHECK(write(accepted(read((std::stringstream() << file.rdbuf()).str()))) == text);
  }
  CHECK(references == 10);
  for (const BuiltIn& lesson : built_in_lessons()) CHECK(find_built_in(lesson.name) == &lesson);
  CHECK(find_built_in("Phosphorus_Y")->name == "phosphorus-y");
  CHECK(find_built_in("graphen") == nullptr);
  CHECK(nearest_built_in("graphen") == "graphene");
}

}  // namespace
}  // namespace sheetwave::scene
