#include "views/field_view.hpp"

#include "ui/plot.hpp"
#include "ui/pointer.hpp"
#include "ui/widgets.hpp"
#include "views/findings.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

constexpr std::array map_names{"Ez", "η₀Hz"};
constexpr std::array map_units{1.0, vacuum_impedance};

void show_choices(Viewing& viewing, Rect row) {
  constexpr std::array<std::string_view, 3> fields{"Total", "Scattered", "Incident"};
  int field = static_cast<int>(viewing.field);
  if (segments(row.cut_left(segments_width(fields)), "Field", fields, field)) {
    viewing.field = static_cast<Field>(field);
  }
  constexpr std::array<std::string_view, 3> maps{"Ez", "Hz", "Both"};
  int shown = (viewing.maps[0] ? 1 : 0) + (viewing.maps[1] ? 2 : 0) - 1;
  if (segments(row.cut_right(segments_width(maps)), "Map", maps, shown)) {
    viewing.maps = {shown != 1, shown != 0};
  }
}

void show_colour_bar(const ColourScale& scale, Rect row) {
  if (scale.range == 0) return;
  const Prefix prefix = prefix_for(scale.range);
  const std::string end = fixed(scale.range / prefix.factor, 0);
  const std::string high = "+" + end + " " + prefix.symbol + "V/m";
  const std::string low = "−" + end;
  row = row.inset(std::max(0.0F, row.width() - dp(300)) / 2, 0);
  text_in(row.cut_left(text_width(low, Font::small) + dp(6)), low, caption);
  text_in(row.cut_right(text_width(high, Font::small) + dp(6)), high, caption, anchor::right);
  const Rect bar = row.inset(0, row.height() / 2 - dp(4));
  constexpr int slices = 32;
  for (int slice = 0; slice < slices; ++slice) {
    const float from = static_cast<float>(slice) / slices;
    const float to = static_cast<float>(slice + 1) / slices;
    const Colour left = diverging(2 * from - 1);
    const Colour right = diverging(2 * to - 1);
    canvas().AddRectFilledMultiColor(bar.at(from, 0), bar.at(to, 1), left, right, right, left);
  }
}

void read_under_pointer(const LiveRun& run, const Lens& lens, int map) {
  if (!points_at(lens.box) || ImGui::IsAnyItemHovered() || ImGui::IsAnyItemActive()) return;
  const Point point = lens.to_scene(ImGui::GetMousePos());
  const Lens cells{{}, run.problem().view};
  const Grid grid = run.recipe().grid;
  const auto cell = [](float share, int count) {
    return std::clamp(static_cast<int>(share * static_cast<float>(count)), 0, count - 1);
  };
  const int index = cell(cells.y_axis().share(point.y), grid.rows) * grid.columns +
                    cell(cells.x_axis().share(point.x), grid.columns);
  const std::string words = "x " + lens.x_axis().reading(point.x) + "   y " +
                            lens.y_axis().reading(point.y) + "   " +
                            with_prefix(map_units[map] * run.snapshot().maps[map][index], "V/m");
  tag(lens.box.at(0.5F, 0) + ImVec2(0, dp(42)), words, colour::bright, lens.box);
}

void show_notice(Rect area, std::string_view heading, std::string_view words) {
  const float width = std::min(area.width() - dp(16), dp(380));
  const float height = paragraph_height(width - 2 * dp(14), words, Font::body) + dp(44);
  const Rect box =
      Rect::around(area.at(0.5F, 1) - ImVec2(0, height / 2 + dp(34)), width / 2, height / 2);
  fill(box, colour::faded(colour::page, 0.92F), dp(8));
  area = box.inset(dp(14), dp(11));
  text_in(area.cut_top(dp(22)), heading, {Font::strong, colour::warning});
  paragraph(area, words);
}

void show_state(const Studio& studio, const Rect& area) {
  const LiveRun* run = studio.run();
  if (!studio.trouble().empty()) {
    show_notice(area, "This view cannot be computed", studio.trouble());
  } else if (run && !run->record().status && studio.playhead.at_last()) {
    show_notice(area, "The march has stopped",
                scene::explain(studio.scene(), run->record().status).message);
  }
  if (const std::string doubt = run ? doubt_of(run->recipe()) : ""; !doubt.empty()) {
    tag(area.at(0, 1) - ImVec2(0, dp(38)), doubt, colour::warning, area.inset(dp(6), 0));
  }
  if (const LiveRun* next = studio.next_run(); next && studio.slow()) {
    const auto done = static_cast<float>(std::max(next->progress(), 0.03));
    fill({area.min, area.at(done, 0) + ImVec2(0, dp(2))}, colour::accent);
  }
}

}  // namespace

void FieldView::show(const Desk& desk, Rect area) {
  Studio& studio = desk.studio;
  Rect choices = area.cut_top(dp(28));
  show_choices(studio.viewing, choices);
  const bool roomy = area.width() > dp(520);
  choices.cut_left(dp(204));
  choices.cut_right(dp(134));
  show_colour_bar(studio.scale(), roomy ? choices : area.cut_bottom(dp(16)));
  area.cut_top(dp(8));
  area.cut_bottom(dp(22));
  area.cut_left(dp(32));
  if (area.width() < dp(40) || area.height() < dp(40)) return;

  const std::array<bool, 2> shown = studio.viewing.maps;
  const float width = shown[0] && shown[1] ? std::floor((area.width() - dp(6)) / 2) : area.width();
  studio.viewing.aspect = std::clamp(width / area.height(), 0.1F, 10.0F);
  for (int map = 0; map < 2; ++map) {
    if (!shown[map]) continue;
    const bool first = map == 0 || !shown[0];
    Rect rest = area;
    const Lens lens{first ? rest.cut_left(width) : rest.cut_right(width), studio.region()};
    ImGui::PushID(map);
    show_map(desk, lens, map, first);
    ImGui::PopID();
    number_x_axis(lens.box, lens.x_axis());
    if (!first) continue;
    number_y_axis(lens.box, lens.y_axis(), 56, dp(24));
    text(area.min + ImVec2(-dp(6), dp(7)), lens.y_axis().shown_unit(), caption, anchor::right);
  }
  show_state(studio, area);
}

void FieldView::show_map(const Desk& desk, const Lens& lens, int map, bool first) {
  const Studio& studio = desk.studio;
  const Clip clip(lens.box);
  describe(
      {.role = Role::figure, .label = std::string("Map of ") + map_names[map], .box = lens.box});
  show_picture(studio, lens, map);
  show_sheet(studio.scene(), lens, first);

  canvas().AddRect(lens.box.min, lens.box.max, colour::raised);

  const double gain = studio.scale().gains[map];
  if (const LiveRun* run = studio.run()) {
    if (studio.viewing.upper == scene::Plot::method) {
      show_auxiliaries(*run, lens, map, studio.scale().range / gain);
    }
    // The other map has no incident pulse to name.
    const bool tm = run->problem().sources.front().polarization == Polarization::tm;
    if (map == (tm ? 0 : 1)) name_pulses(*run, lens);
  }
  const std::string title = map_names[map] + ("  ×" + fixed(gain, 0));
  Rect corner = lens.box.inset(dp(6), dp(6));
  corner = corner.cut_top(dp(24)).cut_left(text_width(title, Font::strong) + dp(16));
  fill(corner, colour::faded(colour::page, 0.75F), dp(6));
  text(corner.centre(), title, {Font::strong, colour::bright}, anchor::centre);

  show_handles(desk, lens, first);
  if (studio.run()) read_under_pointer(*studio.run(), lens, map);
}

void FieldView::show_picture(const Studio& studio, const Lens& lens, int map) {
  const LiveRun* run = studio.run();
  if (!run) {
    fill(lens.box, diverging(0));
    return;
  }
  const std::array version{studio.generation(), run->snapshot().sample};
  if (maps_[map].painted != version) {
    maps_[map].painted = version;
    const Grid grid = run->recipe().grid;
    const double gain = map_units[map] * studio.scale().gains[map] / studio.scale().range;
    maps_[map].picture.paint(run->snapshot().maps[map], grid.columns, grid.rows,
                             static_cast<float>(gain));
  }
  const Region& view = run->problem().view;
  maps_[map].picture.show(
      {lens.to_screen({view.low.x, view.high.y}), lens.to_screen({view.high.x, view.low.y})});
}

void FieldView::forget_textures() {
  for (Map& map : maps_) {
    map.picture.forget_texture();
    map.painted = {-1, -1};
  }
}

}  // namespace sheetwave::app
