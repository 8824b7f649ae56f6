// The scene that is open. Whatever is refused leaves it as it was.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "sheetwave/scene/file.hpp"

namespace sheetwave::app {

/// Why something was refused; empty if it was not.
using Refusal = std::vector<scene::Diagnostic>;

class Document {
 public:
  Refusal open_lesson(int index);
  Refusal open(std::string_view bytes, const std::string& file);
  Refusal open_link(std::string_view link);
  /// Keeps a pulse file for scenes that name it.
  void add_file(const std::string& name, std::string bytes);
  /// Opens the scene that was waiting for this file, or else makes it the first source's pulse.
  Refusal use_pulse_file(const std::string& name);
  Refusal edit(scene::Scene edited);

  [[nodiscard]] const scene::Scene& scene() const { return scene_; }
  [[nodiscard]] const scene::Scene& as_opened() const { return opened_; }
  [[nodiscard]] const std::vector<scene::Diagnostic>& warnings() const { return warnings_; }
  /// The text as its author wrote it, with comments, until the scene is edited.
  [[nodiscard]] std::string text() const;
  /// The lesson that the scene comes from; −1 if none.
  [[nodiscard]] int lesson() const { return lesson_; }

  /// Counts every change.
  [[nodiscard]] int revision() const { return revision_; }
  /// Counts the scenes opened.
  [[nodiscard]] int openings() const { return openings_; }

 private:
  struct Waiting {
    std::string bytes, file;
  };

  scene::Reading read(std::string_view bytes, const std::string& file);
  Refusal adopt(scene::Reading reading, std::string text);

  scene::Scene scene_;
  scene::Scene opened_;
  std::vector<scene::Diagnostic> warnings_;
  std::string text_;
  std::map<std::string, std::string> files_;
  Waiting waiting_;  ///< a scene that was refused for lack of its pulse file
  int lesson_ = -1;
  int revision_ = 0;
  int openings_ = 0;
};

/// The titles of the lessons, in their order.
[[nodiscard]] const std::vector<std::string>& lesson_titles();

}  // namespace sheetwave::app
