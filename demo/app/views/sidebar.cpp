#include "views/sidebar.hpp"

#include "model/mentions.hpp"
#include "ui/widgets.hpp"
#include "views/parameter_row.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

constexpr float note_padding = 12;

/// Cuts a tinted box off the top of `column`, and returns `extra` pixels of room under its words.
Rect show_note(Rect& column, std::string_view heading, std::string_view words, Colour tint,
               float extra = 0) {
  column.cut_top(dp(12));
  const float height = paragraph_height(column.width() - 2 * dp(note_padding), words, Font::body);
  const Rect box = column.cut_top(height + dp(38) + extra);
  fill(box, colour::faded(tint, 0.11F), dp(8));
  Rect inside = box.inset(dp(note_padding), dp(9));
  text_in(inside.cut_top(dp(20)), heading, {Font::strong, tint});
  paragraph(inside, words, {Font::body, colour::bright});
  return inside;
}

/// The thing to try, with the parameters that it names. Returns true if one was changed.
bool show_experiment(Host& host, Rect& column, std::string_view words,
                     std::span<const Group> named) {
  const float title_height = dp(named.size() > 1 ? 16 : 0);
  float height = 0;
  for (const Group& group : named) {
    height += title_height;
    for (const Parameter& parameter : group.parameters) height += height_of(parameter);
  }
  Rect room = show_note(column, "Try this", words, colour::accent, height);
  room.cut_top(dp(6));
  bool changed = false;
  for (const Group& group : named) {
    if (title_height > 0) text_in(room.cut_top(title_height), group.title, caption);
    for (const Parameter& parameter : group.parameters) {
      changed |= show_parameter(host, room, parameter, "Try " + group.title);
    }
  }
  return changed;
}

void show_warnings(const Document& document, Rect& column) {
  for (const scene::Diagnostic& warning : document.warnings()) {
    show_note(column, "Warning", scene::to_string({.key = warning.key, .message = warning.message}),
              colour::warning);
  }
}

/// A place for a new probe that the earlier ones are unlikely to have.
Point free_place(const Region& view, std::size_t count) {
  const auto turn = static_cast<double>(count);
  return {view.high.x * (0.5 + 0.25 * std::cos(2.4 * turn)),
          (view.low.y + view.high.y) / 2 + 0.3 * (view.high.y - view.low.y) * std::sin(2.4 * turn)};
}

}  // namespace

void Sidebar::show(const Desk& desk, Rect& column) {
  Document& document = desk.studio.document;
  if (revision_ != document.revision()) refresh(desk.studio);
  const scene::Lesson& lesson = document.scene().lesson;
  paragraph(column, lesson.text);
  bool changed =
      !lesson.to_try.empty() && show_experiment(desk.host, column, lesson.to_try, named_);
  show_warnings(document, column);

  for (int place = 0; place < std::ssize(groups_); ++place) {
    changed |= show_group(desk.host, column, groups_[place], place);
  }
  column.cut_top(dp(12));
  if (draft_.probes.size() < max_live_probes &&
      button(column.cut_top(dp(34)), {"Add a probe", "Add a probe", Icon::add, Look::filled})) {
    add_probe(draft_, free_place(region_of(draft_), draft_.probes.size()));
    changed = true;
  }
  if (draft_.probes.size() > max_live_probes) {
    paragraph(column, "The first eight probes are shown. An exported CSV has them all.", caption);
  }
  if (removed_probe_ >= 0) draft_.probes.erase(draft_.probes.begin() + removed_probe_);
  removed_probe_ = -1;
  if (!changed) return;
  desk.settle(document.edit(draft_));
  refresh(desk.studio);
}

void Sidebar::refresh(const Studio& studio) {
  if (openings_ != studio.document.openings()) ranges_.clear();
  openings_ = studio.document.openings();
  revision_ = studio.document.revision();
  draft_ = studio.scene();
  groups_ = parameters_of(draft_, region_of(draft_));
  std::map<std::string, int> repeats;
  for (Group& group : groups_) {
    if (const int count = ++repeats[group.title]; count > 1) {
      group.title += " " + std::to_string(count);
    }
    for (Parameter& parameter : group.parameters) {
      if (!parameter.value) continue;
      Range& kept =
          ranges_.try_emplace(group.title + parameter.label, parameter.range).first->second;
      const double level = kept.level_of(*parameter.value);
      if (level < -0.05 || level > 1.05) kept = parameter.range;
      parameter.range = kept;
    }
  }
  named_ = mentioned_in(draft_.lesson.to_try, groups_);
}

bool Sidebar::show_group(Host& host, Rect& column, const Group& group, int place) {
  ImGui::PushID(place);
  column.cut_top(dp(14));
  Rect heading = column.cut_top(dp(28));
  bool changed = false;
  if (group.probe >= 0) {
    canvas().AddCircleFilled(heading.cut_left(dp(17)).at(0.3F, 0.5F), dp(5),
                             colour::series[group.probe]);
    const Rect box = heading.cut_right(dp(28));
    if (draft_.probes.size() > 1 &&
        button(box, {.label = "Remove " + group.title, .icon = Icon::remove})) {
      removed_probe_ = group.probe;
      changed = true;
    }
  }
  text_in(heading, group.title, {Font::strong, colour::bright});
  for (const Parameter& parameter : group.parameters) {
    changed |= show_parameter(host, column, parameter, group.title);
  }
  ImGui::PopID();
  return changed;
}

}  // namespace sheetwave::app
