#include "sheetwave/scene/built_in.hpp"

#include <vector>

#include "generated/built_in_texts.hpp"
#include "text/text.hpp"

namespace sheetwave::scene {

std::span<const BuiltIn> built_in_scenes() { return detail::scenes; }

std::span<const BuiltIn> built_in_lessons() { return detail::lessons; }

const BuiltIn* find_built_in(std::string_view name) {
  const std::string wanted = detail::canonical(name);
  for (const auto list : {built_in_scenes(), built_in_lessons()}) {
    for (const BuiltIn& entry : list) {
      if (detail::canonical(entry.name) == wanted) return &entry;
    }
  }
  return nullptr;
}

std::string_view nearest_built_in(std::string_view name) {
  std::vector<std::string_view> names;
  for (const auto list : {built_in_scenes(), built_in_lessons()}) {
    for (const BuiltIn& entry : list) names.push_back(entry.name);
  }
  return detail::nearest(name, names);
}

}  // namespace sheetwave::scene
