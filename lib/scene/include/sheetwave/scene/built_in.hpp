// The scenes that are compiled in. Give their text to read().
#pragma once

#include <span>
#include <string_view>

namespace sheetwave::scene {

struct BuiltIn {
  std::string_view name;
  std::string_view text;
};

/// demo/scenes/NAME.toml, by name.
[[nodiscard]] std::span<const BuiltIn> built_in_scenes();

/// demo/lessons/NN-NAME.toml, in the order of NN, which is no part of the name.
[[nodiscard]] std::span<const BuiltIn> built_in_lessons();

/// The scene, or else the lesson, of this name in any letter case; null if there is none.
[[nodiscard]] const BuiltIn* find_built_in(std::string_view name);

/// The name of the scene or lesson that `name` may be a slip for; empty if none is close.
[[nodiscard]] std::string_view nearest_built_in(std::string_view name);

}  // namespace sheetwave::scene
