#include "views/labels.hpp"

#include <utility>

#include "ui/controls.hpp"
#include "ui/paint.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

ImVec2 half_size_of(const std::string& words) {
  return {std::min(text_width(words, Font::small), dp(260)) / 2 + dp(6), dp(9)};
}

}  // namespace

Rect Labels::take_corner(ImVec2 size, float side) {
  const Rect centres = bounds_.inset(size.x / 2 + dp(6), size.y / 2 + dp(6));
  const auto place = [&](float down) {
    return Rect::around(centres.at(side, down), size.x / 2, size.y / 2);
  };
  constexpr std::array heights{0.0F, 1.0F, 0.85F, 0.7F, 0.55F};
  const auto* found = std::find_if(heights.begin(), heights.end(),
                                   [&](float down) { return is_free(place(down)); });
  keep_clear(place(found == heights.end() ? 1 : *found));
  return taken_.back();
}

bool Labels::is_free(const Rect& box) const {
  return std::none_of(taken_.begin(), taken_.end(),
                      [&](const Rect& other) { return other.overlaps(box); });
}

void Labels::add_beside(ImVec2 anchor, std::string words, Colour ink) {
  beside_.push_back({anchor, std::move(words), ink});
}

void Labels::add_above(ImVec2 anchor, std::string words, Colour ink) {
  above_.push_back({anchor, std::move(words), ink});
}

void Labels::draw() {
  constexpr std::array<ImVec2, 8> sides{
      {{0, -1}, {0, 1}, {1, 0}, {-1, 0}, {1, -1}, {-1, -1}, {1, 1}, {-1, 1}}};
  for (const Label& label : std::exchange(beside_, {})) {
    const ImVec2 half = half_size_of(label.words);
    const Rect room = bounds_.inset(half.x + 1, half.y + 1);
    for (const ImVec2 side : sides) {
      const ImVec2 centre = label.anchor + side * (half + ImVec2(dp(10), dp(10)));
      if (draw_at(room.nearest(centre), label.words, label.ink)) break;
    }
  }
  for (const Label& label : std::exchange(above_, {})) {
    const ImVec2 half = half_size_of(label.words);
    ImVec2 centre = bounds_.inset(half.x + dp(3), half.y + dp(3)).nearest(label.anchor);
    for (int tries = 0; tries < 4 && !draw_at(centre, label.words, label.ink); ++tries) {
      centre.y -= dp(21);
    }
  }
}

bool Labels::draw_at(ImVec2 centre, const std::string& words, Colour ink) {
  const ImVec2 half = half_size_of(words);
  const Rect pill = Rect::around(centre, half.x, half.y);
  if (!bounds_.contains(pill.min) || !bounds_.contains(pill.max) || !is_free(pill)) return false;
  fill(pill, colour::faded(colour::page, 0.8F), half.y);
  text_in(pill.inset(dp(6), 0), words, {Font::small, ink}, anchor::centre);
  describe({.role = Role::figure, .label = "Label: " + words, .box = pill},
           ("label " + std::to_string(taken_.size())).c_str());
  taken_.push_back(pill);
  return true;
}

}  // namespace sheetwave::app
