#include "ui/widgets.hpp"

#include <vector>

#include "ui/pointer.hpp"

namespace sheetwave::ui {
namespace {

/// The pointer's and the keyboard's part of anything that can be pressed.
Touch press(const Control& control, const char* key = nullptr) {
  Touch touch = sense(key ? key : control.label.c_str(), control.box);
  if (describe(control, key).kind == Action::Kind::activate) touch.clicked = true;
  return touch;
}

Touch press_option(const Rect& box, std::string label, bool on) {
  return press(
      {.role = Role::toggle, .label = std::move(label), .box = box, .level = on ? 1. : 0.});
}

float segment_width(std::string_view option) {
  return std::max(text_width(option, Font::small) + dp(20), target(0));
}

bool menu_item(const Rect& row, const Menu::Item& item) {
  Rect inside = row.inset(dp(10), 0);
  if (item.heading) {
    text_in(inside, item.label, {Font::strong, colour::muted}, {0, 0.75F});
    return false;
  }
  const Touch touch = press({.role = Role::menu_item, .label = item.label, .box = row});
  if (touch.hovered) fill(row, colour::hovered, dp(6));
  if (!item.note.empty()) text_in(inside.cut_left(dp(26)), item.note, caption());
  text_in(inside, item.label, {Font::body, item.current ? colour::accent : colour::bright});
  return touch.clicked;
}

/// Only one menu is open at a time.
Scroller& menu_scroller() {
  static Scroller instance;
  return instance;
}

/// Where each column starts, and where the last ends. Columns break before headings.
std::vector<int> column_starts(std::span<const Menu::Item> items, int rows, int most) {
  std::vector<int> starts{0};
  int heading = 0;
  for (int i = 0; i < std::ssize(items); ++i) {
    if (items[i].heading) heading = i;
    if (i - starts.back() >= rows && heading > starts.back()) starts.push_back(heading);
  }
  if (std::ssize(starts) > most) starts.resize(1);
  starts.push_back(static_cast<int>(items.size()));
  return starts;
}

}  // namespace

bool button(const Rect& box, const Button& spec) {
  const bool on = spec.on.value_or(false);
  const Touch touch = press({.role = spec.on ? Role::toggle : Role::button,
                             .label = spec.label,
                             .box = box,
                             .level = on ? 1. : 0.,
                             .hinted = spec.text.empty()},
                            spec.key);
  Colour ink = touch.hovered ? colour::bright : colour::prose;
  if (spec.look == Look::primary) {
    fill(box, touch.hovered ? colour::bright : colour::accent, box.height() / 2);
    ink = colour::page;
  } else if (touch.hovered || spec.look == Look::filled) {
    fill(box, touch.hovered ? colour::hovered : colour::raised, dp(7));
  }
  if (on) {
    fill(box, colour::faded(colour::accent, 0.14F), dp(7));
    ink = colour::accent;
  }

  const Font font = box.height() < dp(29) ? Font::small : Font::body;
  const float icon_width = spec.icon == Icon::none ? 0 : dp(spec.text.empty() ? 16 : 23);
  const float left = box.centre().x - (icon_width + text_width(spec.text, font)) / 2;
  draw_icon(spec.icon, {left + dp(8), box.centre().y}, ink);
  text({left + icon_width, box.centre().y}, spec.text, {font, ink});
  return touch.clicked;
}

float segments_width(Options options) {
  float width = dp(4);
  for (const std::string_view option : options) width += segment_width(option);
  return width;
}

bool segments(const Rect& box, std::string_view label, Options options, int& chosen) {
  fill(box, colour::raised, dp(7));
  const auto count = static_cast<float>(options.size());
  const float spare = (box.width() - segments_width(options)) / count;
  const bool stacked = spare < -1 && box.height() > 1.5F * target(28);
  const int before = chosen;
  Rect rest = box.inset(dp(2), 0);
  for (int i = 0; i < std::ssize(options); ++i) {
    const Rect cell = stacked ? rest.cut_top(box.height() / count)
                              : rest.cut_left(segment_width(options[i]) + spare);
    const bool on = i == before;
    const Touch touch = press_option(cell, std::string(label) + ": " + std::string(options[i]), on);
    if (on) fill(cell.inset(0, dp(2)), colour::rule, dp(5));
    text(cell.centre(), options[i],
         {Font::small, on || touch.hovered ? colour::bright : colour::muted}, anchor::centre);
    if (touch.clicked) chosen = i;
  }
  return chosen != before;
}

Slide slider(const Rect& box, const Control& spec, double origin, std::span<const double> marks) {
  const Touch touch = sense(spec.label.c_str(), box);
  const Rect track = Rect::around(box.centre(), box.width() / 2 - dp(7), dp(1.5F));
  Slide slide{.action = describe({Role::slider, spec.label, box, spec.value, spec.level})};
  if ((touch.held && slides()) || touch.clicked) {
    slide.level = std::clamp((ImGui::GetMousePos().x - track.min.x) / track.width(), 0.0F, 1.0F);
  } else if (slide.action.kind == Action::Kind::nudge) {
    slide.level = std::clamp(spec.level + slide.action.amount, 0.0, 1.0);
  }

  const auto level = static_cast<float>(std::clamp(spec.level, 0.0, 1.0));
  const auto start = static_cast<float>(origin);
  fill(track.inset(-dp(7), 0), colour::rule, dp(1.5F));
  Rect filled{track.at(std::min(start, level), 0), track.at(std::max(start, level), 1)};
  if (origin == 0) filled.min.x = box.min.x;
  fill(filled, colour::faded(colour::accent, 0.8F), dp(1.5F));
  for (const double mark : marks) {
    fill(Rect::around(track.at(static_cast<float>(mark), 0.5F), dp(0.8F), dp(5)), colour::muted);
  }
  const ImVec2 knob = track.at(level, 0.5F);
  if (touch.hovered || touch.held) {
    canvas().AddCircleFilled(knob, dp(11), colour::faded(colour::accent, 0.25F));
  }
  canvas().AddCircleFilled(knob, dp(appearance().fingertip > 0 ? 8 : 6), colour::bright);
  return slide;
}

std::optional<int> Menu::show(const char* key, const Rect& under, std::span<const Item> items,
                              float width) {
  if (!ImGui::IsPopupOpen(key)) return {};
  // A list that is too long for the screen takes more columns, or else scrolls.
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const ImVec2 padding{dp(6), dp(6)};
  const ImVec2 room = screen - ImVec2(dp(28), dp(76));
  const ImVec2 cell{std::min(width, room.x), target(30)};
  const std::vector<int> starts =
      column_starts(items, static_cast<int>(room.y / cell.y), static_cast<int>(room.x / cell.x));
  float height = 0;
  for (std::size_t column = 1; column < starts.size(); ++column) {
    height = std::max(height, cell.y * static_cast<float>(starts[column] - starts[column - 1]));
  }
  const ImVec2 size =
      ImVec2(cell.x * static_cast<float>(starts.size() - 1), std::min(height, room.y)) +
      padding * 2;
  const ImVec2 corner =
      Rect{padding, screen - size - padding}.nearest(under.at(0, 1) + ImVec2(0, dp(4)));
  ImGui::SetNextWindowPos(corner);
  ImGui::SetNextWindowSize(size);
  if (!ImGui::BeginPopup(key, ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollbar |
                                  ImGuiWindowFlags_NoScrollWithMouse)) {
    return {};
  }
  if (ImGui::IsWindowAppearing()) menu_scroller().rewind();

  std::optional<int> chosen;
  menu_scroller().show("Menu", {corner + padding, corner + size - padding}, [&](Rect& area) {
    Rect columns = area.cut_top(height);
    for (std::size_t next = 1; next < starts.size(); ++next) {
      Rect column = columns.cut_left(cell.x);
      for (int i = starts[next - 1]; i < starts[next]; ++i) {
        if (menu_item(column.cut_top(cell.y), items[i])) chosen = i;
      }
    }
  });
  if (chosen || ImGui::IsKeyPressed(ImGuiKey_Escape)) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  return chosen;
}

bool Menu::gliding() { return menu_scroller().gliding(); }

bool drop_down(const Rect& box, const std::string& label, Options options, int& chosen, Font font) {
  const bool known = chosen >= 0 && chosen < std::ssize(options);
  const std::string shown(known ? options[chosen] : "Custom");
  const std::string menu = label + " menu";
  if (button(box, {.label = label + ": " + shown, .look = Look::filled, .key = label.c_str()})) {
    Menu::open(menu.c_str());
  }
  Rect inside = box;
  inside.cut_left(dp(10));
  draw_icon(Icon::open_list, inside.cut_right(dp(26)).centre(), colour::muted);
  text_in(inside, shown, {font, colour::bright});

  std::vector<Menu::Item> items;
  for (const std::string_view option : options) {
    items.push_back({.label = std::string(option), .current = std::ssize(items) == chosen});
  }
  const std::optional<int> picked = Menu::show(menu.c_str(), box, items, dp(200));
  chosen = picked.value_or(chosen);
  return picked.has_value();
}

}  // namespace sheetwave::ui
