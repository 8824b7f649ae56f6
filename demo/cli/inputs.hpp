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
  std::vector<scene::Diagnostic> notes{};
  std::vector<FileIdentity> files{};  ///< all that were read
};

/// `name` is "-", a file or, failing that, a built-in scene.
[[nodiscard]] Input load_scene(const std::string& name, scene::ReadOptions options);

/// The bytes of a file, or of standard input for "-". The file is added to `files`.
[[nodiscard]] std::string load_file(const std::string& name, std::vector<FileIdentity>& files);

/// For messages.
[[nodiscard]] inline std::string shown_name(const std::string& name) {
  return name == "-" ? "<stdin>" : name;
}

[[nodiscard]] const scene::BuiltIn& built_in(const std::string& name);

}  // namespace sheetwave::cli
