// The page's Dear ImGui application: it lays the views out for the screen at hand.
#pragma once

#include "host.hpp"
#include "model/studio.hpp"
#include "ui/pointer.hpp"
#include "ui/theme.hpp"
#include "views/cards.hpp"
#include "views/field_view.hpp"
#include "views/sidebar.hpp"

namespace sheetwave::app {

struct Screen {
  ImVec2 pixels{};
  float density = 1;  ///< device pixels to a CSS pixel
};

/// Needs a current WebGL 2 context. Only one may exist.
class App {
 public:
  Studio studio;
  bool large_type = false;

  App(Host& host, const ui::Typefaces& typefaces);

  /// Computes, for about `budget` seconds at most, after `seconds` have passed.
  void work(double seconds, double budget);
  /// Takes the input that ImGui has queued, and draws.
  void draw(const Screen& screen, double seconds);
  /// True if the next frame would differ from this one even without input.
  [[nodiscard]] bool restless() const;
  /// Call when a lost graphics context has been restored.
  void restore_graphics();

 private:
  void lay_out(ui::Rect screen);
  void show_stage(ui::Rect area);
  void show_sidebar(const ui::Rect& area);
  void show_cards(const ui::Rect& area);
  void show_drawer(ui::Rect area);

  Desk desk_;
  ui::Typefaces typefaces_;
  FieldView field_;
  Sidebar sidebar_;
  Cards cards_;
  ui::Scroller sidebar_scroller_;
  ui::Scroller cards_scroller_;
  int drawer_tab_ = 0;
  int openings_ = 0;
  bool scrubbing_ = false;
  bool graphics_ready_ = false;
};

}  // namespace sheetwave::app
