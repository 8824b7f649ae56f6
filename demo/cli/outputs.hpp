// Writes results so that nothing is lost: a file is either the old one, whole, or the new one.
#pragma once

#include <filesystem>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "inputs.hpp"

namespace sheetwave::cli {

/// Writes to standard output at once.
void print(std::string_view text);

[[nodiscard]] inline bool is_standard_output(const std::string& path) {
  return path == "-" || path == "/dev/stdout";
}

/// Hands a result's bytes to a writer, piece by piece.
using Content = std::function<void(const std::function<void(std::string_view)>& write)>;

class Outputs {
 public:
  /// Call before the work begins. Refuses a path that cannot be written, that leads to one of
  /// `inputs`, or to a file that is already claimed. "-" is standard output.
  void claim(const std::string& path, std::span<const FileIdentity> inputs);

  /// Holds `bytes` for a claimed path until commit().
  void put(const std::string& path, std::string bytes);
  void put(const std::string& path, Content content);

  /// Writes every file beside its target, renames them all, and then feeds the pipes and devices.
  void commit();

 private:
  struct Target {
    std::string path{};
    std::filesystem::path file{};  ///< what is replaced, with links followed; empty for a stream
    int descriptor = -1;           ///< of a stream that is open already
    Content content{};
  };

  void replace_files();

  std::vector<Target> targets_;
};

}  // namespace sheetwave::cli
