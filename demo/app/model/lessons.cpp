#include "model/lessons.hpp"

#include <array>

#include "sheetwave/scene/built_in.hpp"

namespace sheetwave::app {
namespace {

struct Level {
  std::string_view first_lesson;
  std::string_view name;
};

constexpr std::array<Level, 5> levels{{{"first-echo", "First steps"},
                                       {"slab-echoes", "Interference and diffraction"},
                                       {"graphene-absorption", "Materials one atom thick"},
                                       {"huygens-matched", "Metasurfaces"},
                                       {"switched-sheet", "Advanced: time, and the method"}}};

}  // namespace

const std::vector<std::string>& lesson_titles() {
  static const auto titles = [] {
    std::vector<std::string> all;
    for (const scene::BuiltIn& lesson : scene::built_in_lessons()) {
      // Reading every lesson in full would hold up the first frame by a tenth of a second.
      constexpr std::string_view key = "\ntitle = \"";
      const std::size_t found = lesson.text.find(key);
      const std::string_view rest =
          found == std::string_view::npos ? lesson.name : lesson.text.substr(found + key.size());
      all.emplace_back(rest.substr(0, rest.find("\"\n")));
    }
    return all;
  }();
  return titles;
}

std::string_view level_of(int lesson) {
  for (; lesson > 0; --lesson) {
    for (const Level& level : levels) {
      if (level.first_lesson == scene::built_in_lessons()[lesson].name) return level.name;
    }
  }
  return levels.front().name;
}

}  // namespace sheetwave::app
