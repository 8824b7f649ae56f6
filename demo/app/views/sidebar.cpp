#include "views/sidebar.hpp"

#include "model/mentions.hpp"
#include "model/sandbox.hpp"
#include "ui/widgets.hpp"
#include "views/findings.hpp"
#include "views/parameter_row.hpp"
#include "views/view_settings.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

constexpr float side_margin = 17;
constexpr float note_padding = 12;
constexpr float lowest_plot = 208;
/// Of the text under a plot, which shows that there is more to scroll to.
constexpr float glimpse = 42;

/// Without the gap above it.
float note_height(float width, std::string_view words) {
  return paragraph_height(width - 2 * dp(note_padding), words, Font::body) + dp(38);
}

/// Of a plot that shares this much room with the text.
float plot_height_in(float room) {
  return std::clamp(room - dp(glimpse), dp(lowest_plot), dp(240));
}

/// Cuts a tinted box off the top of `column`, and returns `extra` pixels of room under its words.
Rect show_note(Rect& column, std::string_view heading, std::string_view words, Colour tint,
               float extra = 0) {
  const Rect box = column.cut_top(note_height(column.width(), words) + extra);
  column.cut_top(dp(12));
  fill(box, colour::faded(tint, 0.11F), dp(8));
  Rect inside = box.inset(dp(note_padding), dp(9));
  text_in(inside.cut_top(dp(20)), heading, {Font::strong, tint});
  paragraph(inside, words, {Font::body, colour::bright});
  inside.cut_top(dp(6));
  return inside;
}

/// Nothing here takes room of its own, or the first edit would move the slider under the hand.
void show_edited(const Desk& desk, const Rect& heading, Rect& row) {
  Document& document = desk.studio.document;
  if (!document.edited()) return;
  describe({.role = Role::figure, .label = "Edited: the text may no longer hold", .box = heading});
  text_in(heading, "edited, so it may not hold", {Font::small, colour::warning}, anchor::right);
  const Rect box = row.cut_right(dp(64));
  row.cut_right(dp(8));
  if (!button(box, {"Reset", "Reset", Icon::none, Look::filled})) return;
  document.reset();
  desk.settle({});
}

/// Opens and closes all settings. `heading` is that of the thing to try.
void show_fold(const Desk& desk, const Rect& heading, Rect& column) {
  bool& open = desk.studio.viewing.settings;
  Rect row = column.cut_top(target(34));
  column.cut_top(dp(8));
  show_edited(desk, heading, row);
  if (button(row, {"All settings", "All settings", Icon::open_list, Look::filled, open})) {
    open = !open;
  }
}

void show_warnings(const Studio& studio, Rect& column) {
  if (const Notice notice = notice_of(studio); !notice.details.empty()) {
    show_note(column, notice.heading, notice.details, colour::warning);
  }
  for (const scene::Diagnostic& warning : studio.document.warnings()) {
    show_note(column, "Warning", scene::to_string({.key = warning.key, .message = warning.message}),
              colour::warning);
  }
  for (const scene::Diagnostic& note : studio.document.notes()) {
    show_note(column, "Note", note.message, colour::muted);
  }
}

std::optional<Part> choose_part(const scene::Scene& scene, const Rect& box) {
  if (button(box, {"Add", "Add", Icon::add, Look::filled})) Menu::open("parts");
  std::vector<Part> parts;
  std::vector<Menu::Item> items;
  for (std::size_t i = 0; i < part_names.size(); ++i) {
    if (!can_add(scene, static_cast<Part>(i))) continue;
    parts.push_back(static_cast<Part>(i));
    items.push_back({std::string(part_names[i])});
  }
  const std::optional<int> chosen = Menu::show("parts", box, items, dp(160));
  return chosen ? std::optional(parts[*chosen]) : std::nullopt;
}

/// What the lesson asks for, where it began, and zero, as far as the slider reaches.
std::vector<double> stops_of(const Parameter& parameter, std::vector<double> stops) {
  if (!parameter.range.logarithmic) stops.push_back(0);
  std::erase_if(stops, [&](double stop) {
    return stop < parameter.range.low || stop > parameter.range.high;
  });
  return stops;
}

}  // namespace

void Sidebar::show(const Desk& desk, Rect area, Cards* cards) {
  refresh(desk.studio);
  const scene::Lesson lesson = draft_.lesson;
  const bool presenting = desk.preferences.presenting;
  const float width = area.width() - 2 * dp(side_margin);
  const float text_height =
      presenting ? 0 : paragraph_height(width, lesson.text, Font::body) + dp(12);
  const float plot_height = cards ? plot_height_in(area.height() - named_height(width)) : 0;
  // Sliders that would be out of sight under the text stay at the foot, while the text scrolls.
  const bool pinned = !named_.empty() &&
                      plot_height + text_height + experiment_height(desk.studio, area.width()) >
                          area.height() + 1 &&
                      named_height(width) < 0.75F * area.height() && !desk.studio.viewing.settings;
  Rect foot = area.cut_bottom(pinned ? named_height(width) + dp(6) : 0);

  scroller_.show("Lesson and parameters", area, [&](Rect& column) {
    if (cards) cards->show(desk, column.cut_top(plot_height).inset(dp(8), dp(3)));
    column = column.inset(dp(side_margin), 0);
    column.cut_top(dp(4));
    if (!presenting && !lesson.text.empty()) {
      paragraph(column, lesson.text);
      column.cut_top(dp(12));
    }
    Rect heading;
    if (!lesson.to_try.empty()) {
      heading = Rect{column}.inset(dp(note_padding), dp(9)).cut_top(dp(20));
      Rect room = show_note(column, "Try this", lesson.to_try, colour::accent,
                            pinned ? 0 : named_height(width - 2 * dp(note_padding)));
      if (!pinned) show_named(desk.host, room);
    }
    if (presenting && !lesson.to_try.empty()) return;
    show_warnings(desk.studio, column);
    if (!lesson.text.empty()) show_fold(desk, heading, column);
    if (desk.studio.viewing.settings) show_settings(desk, column);
    column.cut_top(dp(16));
  });
  if (pinned) {
    fill(foot, colour::card);
    foot = foot.inset(dp(side_margin), dp(3));
    show_named(desk.host, foot);
  }
  apply_change(desk);
}

void Sidebar::apply_change(const Desk& desk) {
  if (!change_) return;
  std::exchange(change_, {})();
  desk.settle(desk.studio.document.edit(draft_, gesture_count()));
  revision_ = 0;
}

float Sidebar::experiment_height(const Studio& studio, float width) {
  refresh(studio);
  width -= 2 * dp(side_margin);
  if (draft_.lesson.to_try.empty()) return 0;
  return note_height(width, draft_.lesson.to_try) + named_height(width - 2 * dp(note_padding)) +
         dp(18);
}

float Sidebar::height_with_plot(const Studio& studio, float width) {
  refresh(studio);
  return dp(lowest_plot + glimpse) + named_height(width - 2 * dp(side_margin));
}

std::string Sidebar::summary(const Studio& studio) {
  refresh(studio);
  std::string words;
  for (const Group& group : groups_) {
    std::string list;
    for (const Parameter& parameter : group.parameters) {
      if (parameter.advanced && !(parameter.label == "Scale" && parameter.value != 1)) continue;
      list += (list.empty() ? "" : ", ") + parameter.label + " " + reading_of(parameter);
    }
    if (!list.empty() && group.probe < 0) words += group.title + ": " + list + ".   ";
  }
  return words;
}

void Sidebar::refresh(const Studio& studio) {
  if (revision_ == studio.document.revision()) return;
  if (openings_ != studio.document.openings()) {
    ranges_.clear();
    scroller_.rewind();
  }
  openings_ = studio.document.openings();
  revision_ = studio.document.revision();
  scene::Scene original = studio.document.as_opened();
  std::map<std::string, double> began_at;
  for (const Group& group : parameters_of(original, region_of(original))) {
    for (const Parameter& parameter : group.parameters) {
      ranges_.try_emplace(group.title + parameter.label, parameter.range);
      began_at[group.title + parameter.label] = parameter.value;
    }
  }

  draft_ = studio.scene();
  groups_ = parameters_of(draft_, region_of(draft_));
  for (Group& group : groups_) {
    for (Parameter& parameter : group.parameters) {
      if (!parameter.options.empty()) continue;
      const std::string key = group.title + parameter.label;
      Range& kept = ranges_.try_emplace(key, parameter.range).first->second;
      const double level = kept.level_of(parameter.value);
      if (level < -0.05 || level > 1.05) kept = parameter.range;
      parameter.range = kept;
      std::vector<double> stops;
      if (mentions(draft_.lesson.to_try, parameter)) {
        stops = values_in(draft_.lesson.to_try, parameter.dimension);
      }
      if (began_at.contains(key)) stops.push_back(began_at[key]);
      parameter.stops = stops_of(parameter, std::move(stops));
    }
  }
  named_ = mentioned_in(draft_.lesson.to_try, groups_);
}

float Sidebar::named_height(float width) const {
  float height = 0;
  for (const Group& group : named_) {
    if (named_.size() > 1) height += std::round(dp(16));
    for (const Parameter& parameter : group.parameters) height += height_of(parameter, width);
  }
  return height;
}

void Sidebar::show_named(Host& host, Rect& column) {
  for (const Group& group : named_) {
    if (named_.size() > 1) text_in(column.cut_top(dp(16)), group.title, caption());
    for (const Parameter& parameter : group.parameters) {
      if (const auto value = show_parameter(host, column, parameter, "Try " + group.title)) {
        change_ = [&parameter, value] { parameter.set(*value); };
      }
    }
  }
}

void Sidebar::show_settings(const Desk& desk, Rect& column) {
  Rect row = column.cut_top(target(34));
  if (const auto part = choose_part(draft_, row.cut_left((row.width() - dp(8)) / 2))) {
    change_ = [this, part] { add_part(draft_, *part); };
  }
  row.cut_left(dp(8));
  if (button(row, {"Advanced", "Advanced", Icon::none, Look::filled, advanced_})) {
    advanced_ = !advanced_;
  }
  if (draft_.sheets.empty() && draft_.layers.empty()) {
    column.cut_top(dp(10));
    paragraph(column,
              "Nothing stands in the wave's way yet. Add a part, then drag its square handles.");
  }
  for (const Group& group : groups_) show_group(desk.host, column, group);
  if (draft_.probes.size() > max_live_probes) {
    paragraph(column, "The first eight probes are shown. An exported CSV has them all.", caption());
  }
  show_view_settings(desk, column);
}

void Sidebar::show_group(Host& host, Rect& column, const Group& group) {
  const auto shown = [&](const Parameter& parameter) { return advanced_ || !parameter.advanced; };
  if (std::none_of(group.parameters.begin(), group.parameters.end(), shown)) return;
  column.cut_top(dp(14));
  Rect heading = column.cut_top(group.remove ? target(28) : dp(28));
  if (group.probe >= 0) {
    canvas().AddCircleFilled(heading.cut_left(dp(17)).at(0.3F, 0.5F), dp(5),
                             colour::series[group.probe]);
  }
  if (group.remove && button(heading.cut_right(target(28)),
                             {.label = "Remove " + group.title, .icon = Icon::remove})) {
    change_ = group.remove;
  }
  const bool detailed = advanced_ && !group.detail.empty();
  text_in(heading, detailed ? group.title + " (" + group.detail + ")" : group.title,
          {Font::strong, colour::bright});
  for (const Parameter& parameter : group.parameters) {
    if (!shown(parameter)) continue;
    if (const auto value = show_parameter(host, column, parameter, group.title)) {
      change_ = [&parameter, value] { parameter.set(*value); };
    }
  }
}

}  // namespace sheetwave::app
