#include "views/header.hpp"

#include "model/lessons.hpp"
#include "ui/widgets.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

void show_lesson_list(const Desk& desk, const Rect& under) {
  Document& document = desk.studio.document;
  constexpr int own_scene = -1;
  std::vector<Menu::Item> items{{"Sandbox: your own scene", "", document.lesson() == own_scene}};
  std::vector<int> lessons{own_scene};
  for (int lesson = 0; lesson < std::ssize(lesson_titles()); ++lesson) {
    if (lesson == 0 || level_of(lesson) != level_of(lesson - 1)) {
      items.push_back({.label = std::string(level_of(lesson)), .heading = true});
      lessons.push_back(lesson);
    }
    items.push_back(
        {lesson_titles()[lesson], std::to_string(lesson + 1), lesson == document.lesson()});
    lessons.push_back(lesson);
  }
  if (const auto chosen = Menu::show("lessons", under, items, dp(290))) {
    const int lesson = lessons[*chosen];
    desk.settle(lesson == own_scene ? document.open_own_scene() : document.open_lesson(lesson));
  }
}

void show_lesson_choice(const Desk& desk, Rect row) {
  Document& document = desk.studio.document;
  const int lesson = document.lesson();
  if (button(row.cut_left(target(34)), {.label = "Previous lesson", .icon = Icon::previous})) {
    desk.settle(document.open_lesson(std::max(lesson, 0) - 1));
  }
  const Rect next = row.cut_right(target(34));
  row = row.inset(dp(2), 0);
  if (button(row, {.label = "Choose a lesson", .look = Look::filled})) Menu::open("lessons");
  show_lesson_list(desk, row);

  draw_icon(Icon::open_list, row.cut_right(dp(28)).centre(), colour::muted);
  row.cut_left(dp(12));
  if (lesson >= 0 && row.width() > dp(250)) {
    const std::string place =
        std::to_string(lesson + 1) + " of " + std::to_string(lesson_titles().size());
    text_in(row.cut_left(text_width(place, Font::small) + dp(10)), place, caption());
  }
  if (document.edited()) {
    text_in(row.cut_right(dp(40)), "edited", {Font::small, colour::warning}, anchor::right);
  }
  const std::string& title = desk.studio.scene().title;
  text_in(row, title.empty() ? "Untitled scene" : title, {Font::strong, colour::bright});
  if (button(next, {.label = "Next lesson", .icon = Icon::next})) {
    desk.settle(document.open_lesson(lesson + 1));
  }
}

struct Command {
  const char* label;
  std::function<void()> run;
  bool offered = true;
};

void move_in_history(const Desk& desk, int steps) {
  desk.studio.document.move_in_history(steps);
  desk.settle({});
}

void show_scene_menu(const Desk& desk, const Rect& under) {
  Document& document = desk.studio.document;
  Preferences& looks = desk.preferences;
  const auto errand = [&](Errand which) { return [&desk, which] { desk.host.run(which); }; };
  const auto toggle = [](bool& on) { return [&on] { on = !on; }; };
  std::vector<Command> commands{
      {"Undo", [&] { move_in_history(desk, -1); }, document.can_move_in_history(-1)},
      {"Redo", [&] { move_in_history(desk, 1); }, document.can_move_in_history(1)},
      {"Reset",
       [&] {
         document.reset();
         desk.settle({});
       },
       document.edited()},
      {"New", [&] { desk.settle(document.open_empty_scene()); }},
      {"Open…", errand(Errand::open_file)},
      {"Fit measured data…", errand(Errand::fit_data)},
      {"Edit as text…", errand(Errand::edit_scene)},
      {"Save scene", errand(Errand::save_scene)},
      {"Export CSV", errand(Errand::export_csv)},
      {"Export PNG", errand(Errand::export_picture)},
      {"Copy link", errand(Errand::copy_link)},
      {looks.presenting ? "Stop presenting" : "Present", toggle(looks.presenting)},
      {looks.light ? "Dark theme" : "Light theme", toggle(looks.light)},
      {looks.large_type ? "Normal type" : "Large type", toggle(looks.large_type)},
      {"Help and licences", errand(Errand::about)}};
  std::erase_if(commands, [](const Command& command) { return !command.offered; });
  std::vector<Menu::Item> items;
  items.reserve(commands.size());
  for (const Command& command : commands) items.push_back({command.label});
  if (const auto chosen = Menu::show("scene", under, items, dp(180))) commands[*chosen].run();
}

void show_toggle(const Rect& box, Button spec, bool& on) {
  spec.on = on;
  if (button(box, spec)) on = !on;
}

/// The buttons that a narrow bar leaves to the menu.
void show_shortcuts(const Desk& desk, Rect row, bool worded) {
  const Rect type = row.cut_right(target(40));
  if (button(row, {"Copy link", worded ? "Copy link" : "", Icon::link})) {
    desk.host.run(Errand::copy_link);
  }
  show_toggle(type, {.label = "Large type", .icon = Icon::large_type}, desk.preferences.large_type);
}

void show_undo(const Desk& desk, const Rect& box) {
  if (desk.studio.document.can_move_in_history(-1) &&
      button(box, {.label = "Undo", .icon = Icon::undo})) {
    move_in_history(desk, -1);
  }
}

/// All are placed before any is shown, since they must be shown in reading order.
void show_controls(const Desk& desk, Rect row, bool roomy, bool worded) {
  bool& presenting = desk.preferences.presenting;
  const Rect menu = row.cut_right(target(worded ? 88 : 40));
  const Rect present = row.cut_right(roomy || presenting ? target(40) : 0);
  const float link_width = target(worded ? 108 : 40);
  const Rect shortcuts = row.cut_right(roomy ? link_width + target(40) : 0);
  const float plots_width = target(roomy ? 80 : 40);
  const Rect plots = row.cut_right(presenting ? 0 : plots_width);
  const Rect undo = row.cut_right(roomy ? target(40) : 0);
  show_lesson_choice(desk, row.cut_left(std::min(row.width(), dp(460))));

  if (roomy) show_undo(desk, undo);
  if (!presenting) {
    show_toggle(plots, {"Plots", roomy ? "Plots" : "", Icon::plot}, desk.studio.viewing.plotting);
  }
  if (roomy) show_shortcuts(desk, shortcuts, worded);
  if (present.width() > 0) {
    show_toggle(present, {.label = "Present", .icon = Icon::present}, presenting);
  }
  if (button(menu, {"Scene", worded ? "Scene" : "", Icon::more})) Menu::open("scene");
  show_scene_menu(desk, menu);
}

}  // namespace

void show_header(const Desk& desk, Rect bar, float indent) {
  const bool roomy = bar.width() > dp(860);
  const bool worded = bar.width() > dp(1100);
  Rect row = bar.inset(dp(roomy ? 12 : 2), 0).middle(target(34));
  if (roomy) {
    Rect brand = row.cut_left(std::max(dp(150), worded ? indent - row.min.x : 0));
    draw_icon(Icon::logo, brand.cut_left(dp(36)).centre(), colour::accent);
    text_in(brand, "Sheetwave", {Font::title, colour::bright});
  }
  show_controls(desk, row, roomy, worded);
}

}  // namespace sheetwave::app
