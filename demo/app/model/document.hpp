// The scene that is open. Whatever is refused leaves it as it was. Each lesson keeps its own edits,
// and so does the one scene that is no lesson.
#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "model/history.hpp"
#include "model/input.hpp"
#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::app {

/// Why something was refused; empty if it was not.
using Refusal = std::vector<scene::Diagnostic>;

class Document {
 public:
  /// As it was left.
  Refusal open_lesson(int index);
  /// The scene that is no lesson, as it was left; an empty one the first time.
  Refusal open_own_scene();
  Refusal open_empty_scene();
  /// Opens a scene or a link, or makes a pulse that of the first source.
  Refusal take(ReadInput read);
  /// Keeps a pulse file for scenes that name it.
  void add_file(const std::string& name, std::string bytes);
  /// The scene that was refused for lack of a pulse file, or else this one as a pulse.
  [[nodiscard]] Input input_for(const std::string& pulse_file) const;
  /// Adds a sheet with these terms, given as TOML, to the scene that is no lesson. If that is not
  /// open, or its pulse is outside `band` (Hz), the sheet goes into a new one.
  Refusal add_fitted_sheet(std::string_view terms, reference::Interval band);
  /// Edits with the same `gesture`, unless that is zero, are undone as one.
  Refusal edit(scene::Scene edited, int gesture = 0);
  /// Undoes if `steps` is negative, and otherwise redoes.
  void move_in_history(int steps);
  /// Goes back to the lesson, or to the scene as it was opened. This too can be undone.
  void reset();

  [[nodiscard]] const scene::Scene& scene() const { return scene_; }
  [[nodiscard]] const scene::Scene& as_opened() const { return *version().original; }
  /// True if the physics is no longer that of as_opened().
  [[nodiscard]] bool edited() const { return edited_; }
  [[nodiscard]] bool can_move_in_history(int steps) const;
  [[nodiscard]] const std::vector<scene::Diagnostic>& warnings() const { return warnings_; }
  /// What was done to the pulse file that was read last.
  [[nodiscard]] const std::vector<scene::Diagnostic>& notes() const { return notes_; }
  /// The text as its author wrote it, with comments; empty once the scene is edited.
  [[nodiscard]] const std::string& own_text() const { return version().text; }
  [[nodiscard]] const Files& files() const { return files_; }
  /// The lesson that the scene comes from; −1 if none.
  [[nodiscard]] int lesson() const { return lesson_; }

  /// Counts every change.
  [[nodiscard]] int revision() const { return revision_; }
  /// Counts the same, but a whole gesture as one.
  [[nodiscard]] int steps() const { return steps_; }
  /// Counts the scenes opened.
  [[nodiscard]] int openings() const { return openings_; }

 private:
  Refusal use_pulse(scene::Reading reading);
  /// The page must be able to run the scene.
  void adopt(scene::Reading reading, std::string text);
  [[nodiscard]] const Version& version() const { return histories_.at(lesson_).current(); }
  void record(Version version);
  void show_version();

  std::map<int, History> histories_;  ///< by lesson
  scene::Scene scene_;                ///< a copy of the version, whose address holds still
  std::vector<scene::Diagnostic> warnings_;
  std::vector<scene::Diagnostic> notes_;
  Files files_;
  Input waiting_;  ///< a scene that was refused for lack of its pulse file
  int lesson_ = -1;
  int revision_ = 0;
  int steps_ = 0;
  int openings_ = 0;
  int gesture_ = 0;  ///< that made the version
  bool edited_ = false;
};

}  // namespace sheetwave::app
