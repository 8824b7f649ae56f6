// Scenes as TOML and as links. docs/scenes.md describes both.
#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "sheetwave/scene/diagnostic.hpp"
#include "sheetwave/scene/scene.hpp"

namespace sheetwave::scene {

/// The limit for a scene or a pulse file. A caller need load only one byte more to have it refused.
inline constexpr std::size_t max_file_bytes = std::size_t{8} << 20U;

struct LoadedFile {
  std::string bytes{};
  std::string error{};  ///< why it could not be loaded, such as "No such file"; empty if it was
};

struct ReadOptions {
  std::string file = "scene";            ///< the name to give in messages
  std::vector<std::string> overrides{};  ///< each "dotted.key=value"
  /// Loads a pulse file by the path in the scene, which is relative to the scene's own folder.
  /// Without it, a scene that names a file is refused.
  std::function<LoadedFile(const std::string& path)> load{};
  /// False for a result that no probe records, such as r and t. A plane wave may then be past the
  /// critical angle too.
  bool needs_probe = true;
};

/// Either a scene that has passed check(), perhaps with warnings, or at least one error.
struct Reading {
  std::optional<Scene> scene{};
  std::vector<Diagnostic> errors{};
  std::vector<Diagnostic> warnings{};
  std::vector<Diagnostic> notes{};  ///< what was done to a pulse file, and needs no remedy
};

[[nodiscard]] Reading read(std::string_view bytes, const ReadOptions& options = {});

/// TOML in human units that reads back to the same bits. Sampled pulses are written inline.
[[nodiscard]] std::string write(const Scene& scene);

/// The whole scene as a URL fragment, without the '#'. It starts with "scene=".
[[nodiscard]] std::string write_link(const Scene& scene);

/// Takes a fragment, with or without its '#', or a whole URL.
[[nodiscard]] Reading read_link(std::string_view link);

/// Text in UTF-8, UTF-16 or Windows-1252 as valid UTF-8, with no byte-order mark and '\n' for every
/// line end. read() does this itself.
[[nodiscard]] std::string to_utf8(std::string_view bytes);

}  // namespace sheetwave::scene
