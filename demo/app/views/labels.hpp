// Names on a map. Each takes a place that covers no handle and no other name, or is left out.
#pragma once

#include <string>
#include <vector>

#include "ui/theme.hpp"

namespace sheetwave::app {

class Labels {
 public:
  explicit Labels(const ui::Rect& bounds) : bounds_(bounds) {}

  void keep_clear(const ui::Rect& box) { taken_.push_back(box); }
  /// Takes the upper corner on the left (0) or the right (1), or else the lowest free place there.
  ui::Rect take_corner(ImVec2 size, float side);
  /// To stand on any side of `anchor`. These are placed first.
  void add_beside(ImVec2 anchor, std::string words, ui::Colour ink);
  /// To stand on `anchor`, or straight above it.
  void add_above(ImVec2 anchor, std::string words, ui::Colour ink);
  /// Places and draws all that were added.
  void draw();
  /// Draws one now, on `centre`, and returns true; or returns false if that place is not free.
  bool draw_at(ImVec2 centre, const std::string& words, ui::Colour ink);

 private:
  [[nodiscard]] bool is_free(const ui::Rect& box) const;

  struct Label {
    ImVec2 anchor;
    std::string words;
    ui::Colour ink;
  };

  ui::Rect bounds_;
  std::vector<ui::Rect> taken_;
  std::vector<Label> beside_;
  std::vector<Label> above_;
};

}  // namespace sheetwave::app
