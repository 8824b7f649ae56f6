// The lesson's text with the sliders that it asks for, the scene's warnings, and all settings.
#pragma once

#include <map>
#include <string>

#include "model/parameters.hpp"
#include "ui/pointer.hpp"
#include "views/cards.hpp"
#include "views/desk.hpp"

namespace sheetwave::app {

class Sidebar {
 public:
  /// With `cards`, a plot comes first and scrolls with the text.
  void show(const Desk& desk, ui::Rect area, Cards* cards = nullptr);
  /// The height that a presentation needs for the thing to try, in a column of this width.
  [[nodiscard]] float experiment_height(const Studio& studio, float width);
  /// The least height for a plot, a glimpse of the text and the lesson's sliders together.
  [[nodiscard]] float height_with_plot(const Studio& studio, float width);
  /// The scene's main parameters, as the caption of a picture.
  [[nodiscard]] std::string summary(const Studio& studio);
  [[nodiscard]] bool gliding() const { return scroller_.gliding(); }

 private:
  void refresh(const Studio& studio);
  void apply_change(const Desk& desk);
  [[nodiscard]] float named_height(float width) const;
  void show_named(Host& host, ui::Rect& column);
  void show_settings(const Desk& desk, ui::Rect& column);
  void show_group(Host& host, ui::Rect& column, const Group& group);

  scene::Scene draft_;
  std::vector<Group> groups_;
  std::vector<Group> named_;  ///< by the lesson
  /// Each slider keeps the travel that it first had, so that it does not shift under the hand.
  std::map<std::string, Range> ranges_;
  std::function<void()> change_;  ///< to the draft; it waits until the groups have been drawn
  ui::Scroller scroller_;
  int revision_ = 0;
  int openings_ = 0;
  bool advanced_ = false;
};

}  // namespace sheetwave::app
