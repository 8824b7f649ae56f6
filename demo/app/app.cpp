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
  for (const scene::Diagnostic& note : document.notes()) words += note.message;
  return words;
}

/// Where the views go. One that is left out has no width.
struct Panes {
  Rect stage{};
  Rect side{};
  Rect cards{};
  bool cards_in_side = false;
};

Panes stacked(Rect screen, Sidebar& sidebar, const Studio& studio) {
  const Viewing& viewing = studio.viewing;
  const bool plotting = viewing.plotting;
  const bool crowded = screen.height() < dp(560);
  // On a phone, a lesson's plot shares the room of its text, or little would be left for the map.
  if (plotting && !viewing.settings && !crowded && screen.height() < dp(900)) {
    const float wanted = sidebar.height_with_plot(studio, screen.width());
    const Rect side =
        screen.cut_bottom(std::clamp(wanted / screen.height(), 0.47F, 0.6F) * screen.height());
    return {screen, side, {}, true};
  }
  const Rect side = screen.cut_bottom((plotting && !crowded ? 0.25F : 0.42F) * screen.height());
  if (!plotting) return {screen, side};
  const Rect cards = screen.cut_bottom((crowded ? 1 : 0.42F) * screen.height());
  return {crowded ? Rect{} : screen, side, cards.inset(dp(8), dp(3))};
}

Panes side_by_side(Rect screen, bool plotting) {
  const bool crowded = screen.width() < dp(820);
  const Rect side =
      screen.cut_left(std::clamp((plotting ? 0.225F : 0.28F) * screen.width(), dp(270), dp(380)));
  if (!plotting) return {screen, side};
  const float width = std::clamp(0.37F * screen.width(), dp(290), dp(520));
  Rect cards = screen.cut_right(crowded ? screen.width() : width);
  cards.max -= ImVec2(dp(10), dp(10));
  return {screen, side, cards};
}

Panes presented(Rect screen, Sidebar& sidebar, const Studio& studio) {
  Rect cards = screen.cut_right(std::max(dp(300), 0.3F * screen.width()));
  const float wanted = sidebar.experiment_height(studio, cards.width());
  const float most = 0.52F * cards.height();
  const Rect side = cards.cut_top(wanted > 0 ? std::min(wanted, most) : most);
  cards.cut_bottom(dp(10));
  return {screen, side, cards.inset(dp(17), 0)};
}

void clear_screen(const Screen& screen) {
  const ImVec4 page = ImColor(colour::page);
  glViewport(0, 0, static_cast<int>(screen.pixels.x), static_cast<int>(screen.pixels.y));
  glClearColor(page.x, page.y, page.z, 1);
  glClear(GL_COLOR_BUFFER_BIT);
}

}  // namespace

App::App(Host& host, const Typefaces& typefaces)
    : desk_{studio, host, preferences}, typefaces_(typefaces) {
  ImGui::CreateContext();
  ImGui::GetIO().IniFilename = nullptr;
  ImGui::GetIO().MouseDoubleClickTime = 0.5F;
  ImGui_ImplOpenGL3_Init("#version 300 es");
}

void App::work(double seconds, double budget) {
  studio.work(scrubbing_ ? 0 : seconds, Deadline(budget));
}

void App::draw(const Screen& screen, double seconds) {
  if (preferences.presenting) studio.viewing.plotting = true;
  render(screen, scale_for(screen, preferences.large_type || preferences.presenting), seconds);
}

void App::print(const Screen& screen) {
  desk_.printing = true;
  render(screen, screen.density, 0);
  desk_.printing = false;
}

void App::render(const Screen& screen, float scale, double seconds) {
  constexpr float fingertip = 44;  // CSS pixels
  const bool new_fonts = use_theme(
      typefaces_, {scale, screen.touch ? fingertip * screen.density : 0, preferences.light},
      words_of(studio.document));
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
  if (desk_.printing) lay_out_picture({{0, 0}, screen.pixels});
  if (!desk_.printing) lay_out({{0, 0}, screen.pixels});
  ImGui::End();
  ImGui::Render();
  clear_screen(screen);
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

bool App::restless() const {
  return studio.playhead.playing || !studio.settled() || actions_waiting() || sidebar_.gliding() ||
         Menu::gliding();
}

void App::restore_graphics() {
  field_.forget_textures();
  graphics_ready_ = false;
}

// Whatever the screen, the plot and the sliders are on view together: it is the map that gives way.
void App::lay_out(Rect screen) {
  const bool plotting = studio.viewing.plotting;
  const bool upright = screen.width() < std::min(1.1F * screen.height(), dp(1120));
  const Rect header =
      screen.cut_top(target(34) + dp(screen.height() > dp(700) && !upright ? 18 : 6));

  Panes panes = upright ? stacked(screen, sidebar_, studio) : side_by_side(screen, plotting);
  if (preferences.presenting && !upright) panes = presented(screen, sidebar_, studio);
  show_header(desk_, header, panes.stage.min.x);
  scrubbing_ = false;
  if (panes.stage.width() > 0) show_stage(panes.stage);
  sidebar_.show(desk_, panes.side, panes.cards_in_side ? &cards_ : nullptr);
  if (panes.cards.width() > 0) cards_.show(desk_, panes.cards);
}

void App::lay_out_picture(Rect screen) {
  screen = screen.inset(dp(18), dp(14));
  Rect heading = screen.cut_top(dp(30));
  const Ruler times{studio.playhead.start(), studio.playhead.end(), "s"};
  text_in(heading.cut_right(dp(120)), "t = " + times.reading(studio.playhead.time()),
          {Font::strong, colour::bright}, anchor::right);
  const bool edited = studio.document.edited() && studio.document.lesson() >= 0;
  text_in(heading, studio.scene().title + (edited ? " (edited)" : ""),
          {Font::title, colour::bright});

  const std::string summary = sidebar_.summary(studio);
  Rect foot = screen.cut_bottom(
      std::min(paragraph_height(screen.width(), summary, Font::small), screen.height() / 4));
  screen.cut_bottom(dp(10));
  paragraph(foot, summary, {Font::small, colour::prose});
  if (studio.viewing.plotting) cards_.show(desk_, screen.cut_right(0.34F * screen.width()));
  screen.cut_right(dp(14));
  field_.show(desk_, screen);
}

void App::show_stage(Rect area) {
  area = area.inset(dp(10), 0);
  const Rect transport = area.cut_bottom(target(36) + dp(area.height() > dp(480) ? 16 : 4));
  scrubbing_ = show_transport(studio.playhead, transport);
  field_.show(desk_, area);
}

}  // namespace sheetwave::app
