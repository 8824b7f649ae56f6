#include "inputs.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <filesystem>

#include "failure.hpp"

namespace sheetwave::cli {
namespace {

/// Stops soon after the size that the reader refuses, so that an endless file does no harm.
scene::LoadedFile load(int descriptor, std::vector<FileIdentity>& files) {
  struct stat status{};
  if (fstat(descriptor, &status) == 0) files.push_back({status.st_dev, status.st_ino});
  scene::LoadedFile file;
  std::array<char, 4096> buffer{};
  while (file.bytes.size() <= scene::max_file_bytes) {
    const ssize_t count = read(descriptor, buffer.data(), buffer.size());
    if (count == 0) break;
    if (count < 0) return {.error = std::strerror(errno)};
    file.bytes.append(buffer.data(), static_cast<std::size_t>(count));
  }
  return file;
}

scene::LoadedFile load(const std::string& path, std::vector<FileIdentity>& files) {
  const int descriptor = open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) return {.error = std::strerror(errno)};
  scene::LoadedFile file = load(descriptor, files);
  close(descriptor);
  return file;
}

/// A folder named after a built-in scene, for its results, does not hide that scene.
bool means_file(const std::string& name) {
  struct stat status{};
  if (stat(name.c_str(), &status) == 0)
    return !S_ISDIR(status.st_mode) || scene::find_built_in(name) == nullptr;
  return name.find_first_of("./") != std::string::npos && scene::find_built_in(name) == nullptr;
}

}  // namespace

const scene::BuiltIn& built_in(const std::string& name) {
  if (const scene::BuiltIn* found = scene::find_built_in(name)) return *found;
  const std::string nearest(scene::nearest_built_in(name));
  throw Failure(Exit::bad_input, "There is no scene \"" + name + "\"; " +
                                     (nearest.empty() ? "sheetwave scenes lists the built-in ones"
                                                      : "did you mean " + nearest + "?"));
}

std::string load_file(const std::string& name, std::vector<FileIdentity>& files) {
  scene::LoadedFile file = name == "-" ? load(STDIN_FILENO, files) : load(name, files);
  if (file.error.empty()) return std::move(file.bytes);
  throw Failure(Exit::io_failure, "Cannot read " + shown_name(name) + ": " + file.error);
}

Input load_scene(const std::string& name, scene::ReadOptions options) {
  Input input;
  const std::string bytes = name == "-" || means_file(name) ? load_file(name, input.files)
                                                            : std::string(built_in(name).text);
  const std::filesystem::path folder = std::filesystem::path(name).parent_path();
  options.file = shown_name(name);
  options.load = [&](const std::string& path) { return load(folder / path, input.files); };
  scene::Reading reading = scene::read(bytes, options);
  if (!reading.scene) {
    std::string message;
    bool unreadable = true;
    for (const scene::Diagnostic& error : reading.errors) {
      message += to_string(error) + '\n';
      unreadable = unreadable && error.io;
    }
    throw Failure(unreadable ? Exit::io_failure : Exit::bad_input, message);
  }
  input.scene = std::move(*reading.scene);
  input.warnings = std::move(reading.warnings);
  input.notes = std::move(reading.notes);
  return input;
}

}  // namespace sheetwave::cli
