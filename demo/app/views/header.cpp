#include "views/header.hpp"

#include "ui/widgets.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

void show_lesson_list(const Desk& desk, const Rect& under) {
  Document& document = desk.studio.document;
  std::vector<Menu::Item> items;
  for (const std::string& title : lesson_titles()) {
    const auto index = static_cast<int>(items.size());
    items.push_back({title, std::to_string(index + 1), index == document.lesson()});
  }
  if (const auto chosen = Menu::show("lessons", under, items, dp(330))) {
    desk.settle(document.open_lesson(*chosen));
  }
}

void show_lesson_choice(const Desk& desk, Rect row) {
  Document& document = desk.studio.document;
  const int lesson = document.lesson();
  if (button(row.cut_left(dp(34)), {.label = "Previous lesson", .icon = Icon::previous})) {
    desk.settle(document.open_lesson(std::max(lesson, 0) - 1));
  }
  const Rect next = row.cut_right(dp(34));
  row = row.inset(dp(2), 0);
  if (button(row, {.label = "Choose a lesson", .look = Look::filled})) Menu::open("lessons");
  show_lesson_list(desk, row);

  draw_icon(Icon::open_list, row.cut_right(dp(28)).centre(), colour::muted);
  row.cut_left(dp(12));
  if (lesson >= 0 && row.width() > dp(250)) {
    const std::string place =
        std::to_string(lesson + 1) + " of " + std::to_string(lesson_titles().size());
    text_in(row.cut_left(text_width(place, Font::small) + dp(10)), place, caption);
  }
  const std::string& title = desk.studio.scene().title;
  text_in(row, title.empty() ? "Untitled scene" : title, {Font::strong, colour::bright});
  if (button(next, {.label = "Next lesson", .icon = Icon::next})) {
    desk.settle(document.open_lesson(lesson + 1));
  }
}

void show_scene_menu(const Desk& desk, const Rect& under, const Rect& figure, bool& large_type) {
  const std::array<Menu::Item, 8> items{{{"Open…"},
                                         {"Edit as text…"},
                                         {"Save scene"},
                                         {"Export CSV"},
                                         {"Export PNG"},
                                         {"Copy link"},
                                         {large_type ? "Normal type" : "Large type"},
                                         {"Help and licences"}}};
  switch (Menu::show("scene", under, items, dp(180)).value_or(-1)) {
    case 0: desk.host.run(Errand::open_file); break;
    case 1: desk.host.run(Errand::edit_scene); break;
    case 2: desk.host.run(Errand::save_scene); break;
    case 3: desk.host.run(Errand::export_csv); break;
    case 4: desk.host.export_picture(figure); break;
    case 5: desk.host.run(Errand::copy_link); break;
    case 6: large_type = !large_type; break;
    case 7: desk.host.run(Errand::about); break;
    default: break;
  }
}

}  // namespace

void show_header(const Desk& desk, Rect bar, const Rect& figure, bool& large_type) {
  const bool roomy = bar.width() > dp(860);
  Rect row = bar.inset(dp(roomy ? 12 : 4), (bar.height() - dp(34)) / 2);
  if (roomy) {
    Rect brand = row.cut_left(std::max(dp(150), figure.min.x - row.min.x));
    draw_icon(Icon::logo, brand.cut_left(dp(36)).centre(), colour::accent);
    text_in(brand, "Sheetwave", {Font::title, colour::bright});
  }
  const Rect menu = row.cut_right(dp(roomy ? 92 : 40));
  const Rect type = row.cut_right(dp(roomy ? 44 : 0));
  const Rect link = row.cut_right(dp(roomy ? 112 : 0));
  show_lesson_choice(desk, row.cut_left(std::min(row.width(), dp(460))));

  if (roomy) {
    if (button(link, {"Copy link", "Copy link", Icon::link})) desk.host.run(Errand::copy_link);
    if (button(type, {.label = "Large type", .icon = Icon::large_type, .on = large_type})) {
      large_type = !large_type;
    }
  }
  if (button(menu, {"Scene", roomy ? "Scene" : "", Icon::more})) Menu::open("scene");
  show_scene_menu(desk, menu, figure, large_type);
}

}  // namespace sheetwave::app
