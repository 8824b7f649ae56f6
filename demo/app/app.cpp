#include "app.hpp"

#include <GLES3/gl3.h>
#include <imgui_impl_opengl3.h>

#include "ui/widgets.hpp"
#include "views/header.hpp"
#include "views/transport.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// Device pixels to a dp. The type gives way where the narrowest layout would not fit.
float scale_for(const Screen& screen, bool large_type) {
  constexpr float narrowest = 360;
  // In steps, because each new scale means new glyphs.
  const float fitting = std::floor(20 * screen.pixels.x / screen.density / narrowest) / 20;
  return screen.density * std::clamp(fitting, 0.75F, large_type ? 1.4F : 1.0F);
}

/// All of a document's words that may be drawn, so that their glyphs can be made ready.
std::string words_of(const Document& document) {
  const scene::Scene& scene = document.scene();
  std::string words = scene.title + scene.lesson.text + scene.lesson.to_try;
  for (std::size_t i = 0; i < std::min(scene.probes.size(), max_live_probes); ++i) {
    words += scene.probes[i].name;
  }
  for (const scene::Diagnostic& warning : document.warnings()) words += warning.message;
  return words;
}

void clear_screen(const Screen& screen) {
  const ImVec4 page = ImColor(colour::page);
  glViewport(0, 0, static_cast<int>(screen.pixels.x), static_cast<int>(screen.pixels.y));
  glClearColor(page.x, page.y, page.z, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

}  // namespace

App::App(Host& host, const Typefaces& typefaces) : desk_{studio, host}, typefaces_(typefaces) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGui::GetIO().MouseDoubleClickTime = 0.5F;
  ImGui_ImplOpenGL3_Init("#version 300 es");
}

void App::work(double seconds, double budget) {
  studio.work(scrubbing_ ? 0 : seconds, Deadline(budget));
}

void App::draw(const Screen& screen, double seconds) {
  const bool new_fonts =
      use_theme(typefaces_, scale_for(screen, large_type), words_of(studio.document));
  if (!graphics_ready_) {
    graphics_ready_ = ImGui_ImplOpenGL3_CreateDeviceObjects();
  } else if (new_fonts) {
    ImGui_ImplOpenGL3_DestroyFontsTexture();
    ImGui_ImplOpenGL3_CreateFontsTexture();
  }

  ImGuiIO& io = ImGui::GetIO();
  io.DisplaySize = screen.pixels;
  io.DeltaTime = std::max(static_cast<float>(seconds), 1e-4F);
  io.MouseDoubleClickMaxDist = dp(12);
  ImGui::NewFrame();
  begin_controls();
  begin_pointer();
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize(screen.pixels);
  ImGui::Begin("page", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoBackground |
                   ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollWithMouse |
                   ImGuiWindowFlags_NoNav | ImGuiWindowFlags_NoBringToFrontOnFocus);
  lay_out({{0, 0}, screen.pixels});
  ImGui::End();
  ImGui::Render();
  clear_screen(screen);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

bool App::restless() const {
  return studio.playhead.playing || !studio.settled() || actions_waiting() ||
         sidebar_scroller_.gliding() || cards_scroller_.gliding();
}

void App::restore_graphics() {
  field_.forget_textures();
  graphics_ready_ = false;
}

void App::lay_out(Rect screen) {
  if (openings_ != studio.document.openings()) {
    sidebar_scroller_.rewind();
    cards_scroller_.rewind();
  }
  openings_ = studio.document.openings();
  const bool wide = screen.width() >= dp(1120);
  const bool upright = !wide && screen.width() < 1.1F * screen.height();
  const Rect header = screen.cut_top(dp(screen.height() > dp(480) ? 52 : 42));

  Rect side;
  if (wide) {
    side = screen.cut_left(std::clamp(0.225F * screen.width(), dp(280), dp(360)));
  } else if (upright) {
    side = screen.cut_bottom(0.41F * screen.height());
  } else {
    side = screen.cut_right(std::min(dp(360), 0.45F * screen.width()));
  }
  show_header(desk_, header, screen, large_type);

  if (wide) {
    const Rect cards = screen.cut_right(std::clamp(0.37F * screen.width(), dp(350), dp(520)));
    show_stage(screen);
    show_sidebar(side);
    show_cards(cards);
  } else {
    show_stage(screen);
    show_drawer(side);
  }
}

void App::show_stage(Rect area) {
  area = area.inset(dp(10), dp(2));
  const Rect transport = area.cut_bottom(dp(area.height() > dp(480) ? 52 : 42));
  scrubbing_ = show_transport(studio.playhead, transport);
  field_.show(desk_, area);
}

void App::show_sidebar(const Rect& area) {
  sidebar_scroller_.show("Lesson and parameters", area, [&](Rect& column) {
    column = column.inset(dp(17), 0);
    column.cut_top(dp(4));
    sidebar_.show(desk_, column);
    column.cut_top(dp(16));
  });
}

void App::show_cards(const Rect& area) {
  cards_scroller_.show("Plots", area, [&](Rect& column) {
    Rect cards = column.cut_top(std::max(area.height(), dp(560)));
    cards.cut_bottom(dp(10));
    cards_.show(desk_, cards.inset(dp(10), 0));
  });
}

/// Where there is no room for both, the lesson and the plots take turns.
void App::show_drawer(Rect area) {
  constexpr std::array<std::string_view, 2> names{"Lesson and settings", "Plots"};
  segments(area.cut_top(dp(38)).inset(dp(10), dp(3)), "Panel", names, drawer_tab_);
  area.cut_top(dp(4));
  if (drawer_tab_ == 0) {
    show_sidebar(area);
  } else {
    show_cards(area);
  }
}

}  // namespace sheetwave::app
