#include "ui/widgets.hpp"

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

float segment_width(std::string_view option) { return text_width(option, Font::small) + dp(20); }

bool menu_item(const Rect& row, const Menu::Item& item) {
  const Touch touch = press({.role = Role::menu_item, .label = item.label, .box = row});
  if (touch.hovered) fill(row, colour::hovered, dp(6));
  Rect inside = row.inset(dp(10), 0);
  if (!item.note.empty()) text_in(inside.cut_left(dp(26)), item.note, caption);
  text_in(inside, item.label, {Font::body, item.current ? colour::accent : colour::bright});
  return touch.clicked;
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
  const float spare = (box.width() - segments_width(options)) / static_cast<float>(options.size());
  const int before = chosen;
  Rect rest = box.inset(dp(2), 0);
  for (int i = 0; i < std::ssize(options); ++i) {
    const Rect cell = rest.cut_left(segment_width(options[i]) + spare);
    const bool on = i == before;
    const Touch touch = press_option(cell, std::string(label) + ": " + std::string(options[i]), on);
    if (on) fill(cell.inset(0, dp(2)), colour::rule, dp(5));
    text(cell.centre(), options[i],
         {Font::small, on || touch.hovered ? colour::bright : colour::muted}, anchor::centre);
    if (touch.clicked) chosen = i;
  }
  return chosen != before;
}

bool tabs(Rect row, Options options, int& chosen) {
  const int before = chosen;
  for (int i = 0; i < std::ssize(options); ++i) {
    Rect cell = row.cut_left(text_width(options[i], Font::strong) + dp(18));
    const bool on = i == before;
    const Touch touch = press_option(cell, std::string(options[i]), on);
    cell.cut_right(dp(18));
    text_in(cell, options[i], {Font::strong, on || touch.hovered ? colour::bright : colour::muted});
    const float line = cell.centre().y + dp(12);
    if (on) fill({{cell.min.x, line}, {cell.max.x, line + dp(2)}}, colour::accent, dp(1));
    if (touch.clicked) chosen = i;
  }
  return chosen != before;
}

Slide slider(const Rect& box, const Control& spec, double origin) {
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
  const ImVec2 knob = track.at(level, 0.5F);
  if (touch.hovered || touch.held) {
    canvas().AddCircleFilled(knob, dp(11), colour::faded(colour::accent, 0.25F));
  }
  canvas().AddCircleFilled(knob, dp(6), colour::bright);
  return slide;
}

std::optional<int> Menu::show(const char* key, const Rect& under, std::span<const Item> items,
                              float width) {
  if (!ImGui::IsPopupOpen(key)) return {};
  // A list that is too long for the screen takes more columns.
  const ImVec2 room = ImGui::GetIO().DisplaySize - ImVec2(dp(16), under.max.y + dp(24));
  const auto count = static_cast<float>(items.size());
  const float rows = std::ceil(count / std::ceil(count * dp(27) / std::max(room.y, dp(27))));
  const ImVec2 cell{std::min(width, (room.x - dp(12)) / std::ceil(count / rows)),
                    std::floor(std::min(dp(34), room.y / rows))};
  const ImVec2 size = cell * ImVec2(std::ceil(count / rows), rows) + ImVec2(dp(12), dp(12));
  const ImVec2 corner{std::min(under.min.x, room.x + dp(8) - size.x), under.max.y + dp(6)};
  ImGui::SetNextWindowPos(corner);
  ImGui::SetNextWindowSize(size);
  if (!ImGui::BeginPopup(key, ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoScrollbar)) return {};

  std::optional<int> chosen;
  for (int i = 0; i < std::ssize(items); ++i) {
    const auto place = static_cast<float>(i);
    const ImVec2 min = corner + ImVec2(dp(6), dp(6)) +
                       cell * ImVec2(std::floor(place / rows), std::fmod(place, rows));
    if (menu_item({min, min + cell}, items[i])) chosen = i;
  }
  if (chosen || ImGui::IsKeyPressed(ImGuiKey_Escape)) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
  return chosen;
}

}  // namespace sheetwave::ui
