// Finds and reads a scene and the files that it names.
#pragma once

#include <sys/types.h>

#include <string>
#include <vector>

#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::cli {

/// Tells a file from all others, whatever path or link leads to it.
struct FileIdentity {
  dev_t device = 0;
  ino_t inode = 0;

  bool operator==(const FileIdentity&) const = default;
};

struct Input {
  scene::Scene scene{};
  std::vector<scene::Diagnostic> warnings{};
  std::vector<FileIdentity> files{};  ///< all that were read
};

/// `name` is "-", a file or, failing that, a built-in scene.
[[nodiscard]] Input load_scene(const std::string& name, const std::vector<std::string>& overrides);

[[nodiscard]] const scene::BuiltIn& built_in(const std::string& name);

}  // namespace sheetwave::cli
