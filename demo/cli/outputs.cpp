#include "outputs.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>

#include "failure.hpp"

namespace sheetwave::cli {
namespace {

namespace fs = std::filesystem;

[[noreturn]] void fail(const std::string& path, int error) {
  throw Failure(Exit::io_failure, "Cannot write " + (path == "-" ? "to standard output" : path) +
                                      ": " + std::strerror(error));
}

/// Returns the error number, or zero.
int write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd pipe{.fd = descriptor, .events = POLLOUT};
      poll(&pipe, 1, -1);
    } else if (errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

void write_content(int descriptor, const Content& content, const std::string& path) {
  content([&](std::string_view piece) {
    if (const int error = write_all(descriptor, piece); error != 0) fail(path, error);
  });
}

/// Some file systems tell of a full disk only when the file is closed.
void write_and_close(int descriptor, const Content& content, const std::string& path) {
  if (descriptor < 0) fail(path, errno);
  write_content(descriptor, content, path);
  if (close(descriptor) != 0) fail(path, errno);
}

bool is_open_as(const struct stat& file, int descriptor) {
  struct stat opened{};
  return fstat(descriptor, &opened) == 0 && opened.st_dev == file.st_dev &&
         opened.st_ino == file.st_ino;
}

/// The file at the end of any links, whether or not it exists yet. Empty if the way leads through
/// /dev/fd: such a file belongs to whoever opened it, and is not to be replaced.
fs::path follow_links(const std::string& path) {
  constexpr int max_links = 40;
  fs::path file = path;
  for (int links = 0; links < max_links; ++links) {
    std::error_code error;
    const fs::path folder = fs::canonical(file.has_parent_path() ? file.parent_path() : ".", error);
    if (error) fail(path, error.value());
    if (folder == "/dev/fd" || folder.native().starts_with("/proc/")) return {};
    file = folder / file.filename();
    if (!fs::is_symlink(file, error)) return file;
    file = folder / fs::read_symlink(file, error);
  }
  fail(path, ELOOP);
}

/// While this lives, signals wait; when it ends, the drafts that were not renamed are removed.
class Drafts {
 public:
  Drafts() {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &before_);
  }
  Drafts(const Drafts&) = delete;
  Drafts(Drafts&&) = delete;
  Drafts& operator=(const Drafts&) = delete;
  Drafts& operator=(Drafts&&) = delete;
  ~Drafts() {
    for (std::size_t index = renamed_; index < drafts_.size(); ++index)
      unlink(drafts_[index].draft.c_str());
    sigprocmask(SIG_SETMASK, &before_, nullptr);
  }

  void write(const std::string& path, const fs::path& file, const Content& content) {
    std::string draft = file.parent_path() / ".sheetwave-XXXXXX";
    const int descriptor = mkstemp(draft.data());
    if (descriptor >= 0) {
      drafts_.push_back({path, draft, file});
      fchmod(descriptor, permissions_for(file));
    }
    write_and_close(descriptor, content, path);
  }

  void rename_all() {
    for (; renamed_ < drafts_.size(); ++renamed_) {
      const Draft& next = drafts_[renamed_];
      if (rename(next.draft.c_str(), next.file.c_str()) != 0) fail(next.path, errno);
    }
  }

 private:
  struct Draft {
    std::string path;
    std::string draft;
    fs::path file;
  };

  /// Those of the old file, or else those that a new one would get.
  static mode_t permissions_for(const fs::path& file) {
    struct stat old{};
    if (stat(file.c_str(), &old) == 0) return old.st_mode & 0777U;
    const mode_t mask = umask(0);
    umask(mask);
    return 0666U & ~mask;
  }

  sigset_t before_{};
  std::vector<Draft> drafts_;
  std::size_t renamed_ = 0;
};

}  // namespace

void print(std::string_view text) {
  if (const int error = write_all(STDOUT_FILENO, text); error != 0) fail("-", error);
}

void Outputs::claim(const std::string& path, std::span<const FileIdentity> inputs) {
  if (path.empty())
    throw Failure(Exit::bad_input, "An output needs a file name, or - for standard output");
  struct stat status{};
  const bool exists =
      (path == "-" ? fstat(STDOUT_FILENO, &status) : stat(path.c_str(), &status)) == 0;
  if (!exists && errno != ENOENT) fail(path, errno);
  if (exists && S_ISDIR(status.st_mode)) fail(path, EISDIR);
  const bool regular = !exists || S_ISREG(status.st_mode);
  if (exists && regular &&
      std::find(inputs.begin(), inputs.end(), FileIdentity{status.st_dev, status.st_ino}) !=
          inputs.end()) {
    throw Failure(Exit::bad_input,
                  (path == "-" ? "Standard output" : path) +
                      " is the scene or one of its files, or the data; write somewhere else");
  }

  Target target{.path = path};
  for (const int descriptor : {STDERR_FILENO, STDOUT_FILENO}) {
    if (exists && is_open_as(status, descriptor)) target.descriptor = descriptor;
  }
  if (target.descriptor < 0 && exists && access(path.c_str(), W_OK) != 0) fail(path, errno);
  if (target.descriptor < 0 && regular) target.file = follow_links(path);
  if (!target.file.empty()) {
    if (access(target.file.parent_path().c_str(), W_OK) != 0) fail(path, errno);
    if (std::any_of(targets_.begin(), targets_.end(),
                    [&](const Target& other) { return other.file == target.file; })) {
      throw Failure(Exit::bad_input, path + " is named for two results; give each its own file");
    }
  }
  targets_.push_back(std::move(target));
}

void Outputs::put(const std::string& path, std::string bytes) {
  put(path, [held = std::move(bytes)](const auto& write) { write(held); });
}

void Outputs::put(const std::string& path, Content content) {
  const auto target = std::find_if(targets_.begin(), targets_.end(), [&](const Target& each) {
    return each.path == path && !each.content;
  });
  if (target != targets_.end()) target->content = std::move(content);
}

void Outputs::replace_files() {
  Drafts drafts;
  for (const Target& target : targets_) {
    if (target.content && !target.file.empty())
      drafts.write(target.path, target.file, target.content);
  }
  drafts.rename_all();
}

void Outputs::commit() {
  replace_files();
  for (const Target& target : targets_) {
    if (!target.content || !target.file.empty()) continue;
    if (target.descriptor < 0) {
      write_and_close(open(target.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC), target.content,
                      target.path);
    } else {
      write_content(target.descriptor, target.content, target.path);
    }
  }
  targets_.clear();
}

}  // namespace sheetwave::cli
