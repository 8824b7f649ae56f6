#include "ui/icons.hpp"

#include <initializer_list>
#include <numbers>

#include "ui/paint.hpp"

namespace sheetwave::ui {
namespace {

constexpr float pi = std::numbers::pi_v<float>;

/// Takes points in dp from the icon's centre.
struct Pen {
  ImVec2 centre;
  Colour ink;

  [[nodiscard]] ImVec2 at(ImVec2 point) const { return centre + point * dp(1); }
  void trace(std::initializer_list<ImVec2> points) const {
    for (const ImVec2 point : points) canvas().PathLineTo(at(point));
  }
  void stroke(std::initializer_list<ImVec2> points) const {
    trace(points);
    canvas().PathStroke(ink, 0, dp(1.6F));
  }
  /// The points go clockwise.
  void solid(std::initializer_list<ImVec2> points) const {
    trace(points);
    canvas().PathFillConvex(ink);
  }
  void arc(ImVec2 around, float radius, float from, float to) const {
    canvas().PathArcTo(at(around), dp(radius), from * pi, to * pi);
  }
};

void draw_link(const Pen& pen) {
  for (const float side : {-1.0F, 1.0F}) {
    pen.trace({{1.5F * side, -3.5F * side}});
    pen.arc({4 * side, 0}, 3.5F, 1 - side / 2 + 1, 1 - side / 2 + 2);
    pen.stroke({{1.5F * side, 3.5F * side}});
  }
  pen.stroke({{-3.5F, 0}, {3.5F, 0}});
}

/// A pulse that crosses a sheet.
void draw_logo(const Pen& pen) {
  Pen{pen.centre, colour::bright}.stroke({{0, -11}, {0, 11}});
  for (int i = -22; i <= 22; ++i) {
    const float x = static_cast<float>(i) / 2;
    pen.trace({{x, 3.6F * x * std::exp(-x * x / 24)}});
  }
  canvas().PathStroke(pen.ink, 0, dp(2));
}

}  // namespace

void draw_icon(Icon icon, ImVec2 centre, Colour ink) {
  const Pen pen{centre, ink};
  switch (icon) {
    case Icon::none: break;
    case Icon::play: pen.solid({{-4, -6.5F}, {7, 0}, {-4, 6.5F}}); break;
    case Icon::pause:
      fill({pen.at({-5, -6}), pen.at({-1.5F, 6})}, ink, dp(1));
      fill({pen.at({1.5F, -6}), pen.at({5, 6})}, ink, dp(1));
      break;
    case Icon::step_back:
      pen.solid({{5, -5}, {5, 5}, {-3, 0}});
      pen.stroke({{-4, -5}, {-4, 5}});
      break;
    case Icon::step_forward:
      pen.solid({{-5, -5}, {3, 0}, {-5, 5}});
      pen.stroke({{4, -5}, {4, 5}});
      break;
    case Icon::loop:
      pen.arc({0, 0}, 5.5F, 0.1F, 1.8F);
      pen.stroke({});
      pen.solid({{6.8F, -6.3F}, {6.8F, -0.8F}, {1.3F, -0.8F}});
      break;
    case Icon::previous: pen.stroke({{2.5F, -5}, {-2.5F, 0}, {2.5F, 5}}); break;
    case Icon::next: pen.stroke({{-2.5F, -5}, {2.5F, 0}, {-2.5F, 5}}); break;
    case Icon::open_list: pen.stroke({{-4, -2}, {0, 2}, {4, -2}}); break;
    case Icon::add:
      pen.stroke({{-5, 0}, {5, 0}});
      pen.stroke({{0, -5}, {0, 5}});
      break;
    case Icon::remove:
      pen.stroke({{-4, -4}, {4, 4}});
      pen.stroke({{-4, 4}, {4, -4}});
      break;
    case Icon::more:
      for (const float y : {-5.0F, 0.0F, 5.0F}) pen.stroke({{-6.5F, y}, {6.5F, y}});
      break;
    case Icon::large_type: text(centre, "Aa", {Font::strong, ink}, anchor::centre); break;
    case Icon::link: draw_link(pen); break;
    case Icon::plot:
      pen.stroke({{-7, -7}, {-7, 6}, {7, 6}});
      pen.stroke({{-4, 2}, {-1, -4}, {2.5F, 1}, {7, -5}});
      break;
    case Icon::undo:
      pen.trace({{-6, -2.5F}});
      pen.arc({2, 1.5F}, 4, -0.5F, 0.5F);
      pen.stroke({{-2, 5.5F}});
      pen.stroke({{-2.5F, -6}, {-6, -2.5F}, {-2.5F, 1}});
      break;
    case Icon::present:
      pen.stroke({{0, 3}, {-7, 3}, {-7, -6}, {7, -6}, {7, 3}, {0, 3}, {0, 7}});
      pen.stroke({{-4, 7}, {4, 7}});
      break;
    case Icon::logo: draw_logo(pen); break;
  }
}

}  // namespace sheetwave::ui
