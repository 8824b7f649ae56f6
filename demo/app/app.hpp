// The page's Dear ImGui application: it lays the views out for the screen at hand.
#pragma once

#include "host.hpp"
#include "model/studio.hpp"
#include "ui/theme.hpp"
#include "views/cards.hpp"
#include "views/field_view.hpp"
#include "views/sidebar.hpp"

namespace sheetwave::app {

struct Screen {
  ImVec2 pixels{};
  float density = 1;   ///< device pixels to a CSS pixel
  bool touch = false;  ///< it may be used with a finger
};

/// Needs a current WebGL 2 context. Only one may exist.
class App {
 public:
  Studio studio;
  Preferences preferences;

  App(Host& host, const ui::Typefaces& typefaces);

  /// Computes, for about `budget` seconds at most, after `seconds` have passed.
  void work(double seconds, double budget);
  /// Takes the input that ImGui has queued, and draws.
  void draw(const Screen& screen, double seconds);
  /// Draws the title, the parameters, the maps and the plots, with no controls.
  void print(const Screen& screen);
  /// True if the next frame would differ from this one even without input.
  [[nodiscard]] bool restless() const;
  /// Call when a lost graphics context has been restored.
  void restore_graphics();

 private:
  void render(const Screen& screen, float scale, double seconds);
  void lay_out(ui::Rect screen);
  void lay_out_picture(ui::Rect screen);
  void show_stage(ui::Rect area);

  Desk desk_;
  ui::Typefaces typefaces_;
  FieldView field_;
  Sidebar sidebar_;
  Cards cards_;
  bool scrubbing_ = false;
  bool graphics_ready_ = false;
};

}  // namespace sheetwave::app
