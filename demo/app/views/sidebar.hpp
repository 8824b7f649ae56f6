// The lesson's text, the scene's warnings, and a slider for every parameter.
#pragma once

#include <map>
#include <string>

#include "model/parameters.hpp"
#include "views/desk.hpp"

namespace sheetwave::app {

class Sidebar {
 public:
  /// Cuts what it draws off the top of `column`.
  void show(const Desk& desk, ui::Rect& column);

 private:
  void refresh(const Studio& studio);
  /// Returns true if the draft was changed.
  bool show_group(Host& host, ui::Rect& column, const Group& group, int place);

  scene::Scene draft_;
  std::vector<Group> groups_;
  std::vector<Group> named_;  ///< by the lesson
  /// Each slider keeps the travel that it first had, so that it does not shift under the hand.
  std::map<std::string, Range> ranges_;
  int removed_probe_ = -1;  ///< goes once nothing points into the probes any more
  int revision_ = 0;
  int openings_ = 0;
};

}  // namespace sheetwave::app
