#include "views/field_view.hpp"

#include "ui/plot.hpp"
#include "ui/pointer.hpp"
#include "ui/widgets.hpp"
#include "views/findings.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

constexpr std::array map_names{"Electric field Ez", "Magnetic field η₀Hz"};
constexpr std::array map_units{1.0, vacuum_impedance};

std::string meaning_of_colours(const Viewing& viewing) {
  constexpr std::array kinds{"", "scattered ", "incident "};
  std::string field = viewing.maps[0] ? "electric field" : "magnetic field";
  if (viewing.maps[0] && viewing.maps[1]) field = "electric and magnetic fields";
  return std::string("Colours show the ") + kinds[static_cast<int>(viewing.field)] + field +
         ": orange points out of the screen, blue into it.";
}

/// Its height does not depend on the words, or a notice would reshape the map and so the run.
void show_caption(const Studio& studio, Rect& area) {
  const int lines = area.width() < dp(640) ? 2 : 1;
  Rect box =
      area.cut_top(paragraph_height(1e3F, "x", Font::body) * static_cast<float>(lines) + dp(8));
  const Notice notice = notice_of(studio);
  const bool stops = studio.trouble().empty() && !notice.details.empty();
  const bool noticed = !notice.heading.empty() && (!stops || studio.playhead.at_last());
  const std::string words = noticed ? notice.heading + "." : meaning_of_colours(studio.viewing);
  describe({.role = Role::figure, .label = words, .box = box}, "caption");
  const bool fits = paragraph_height(box.width(), words, Font::body) < box.height();
  const Font font = fits ? Font::body : Font::small;
  box = box.middle(paragraph_height(box.width(), words, font));
  paragraph(box, words, {font, noticed ? colour::warning : colour::bright});
}

void show_colour_bar(const ColourScale& scale, Rect row) {
  if (scale.range == 0) return;
  const Prefix prefix = prefix_for(scale.range);
  const std::string end = fixed(scale.range / prefix.factor, 0);
  const std::string high = "+" + end + " " + prefix.symbol + "V/m";
  const std::string low = "−" + end;
  text_in(row.cut_left(text_width(low, Font::small) + dp(6)), low, caption());
  text_in(row.cut_right(text_width(high, Font::small) + dp(6)), high, caption(), anchor::right);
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

void read_under_pointer(const LiveRun& run, const Lens& lens, int map, Labels& labels) {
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
  labels.add_beside(ImGui::GetMousePos() - ImVec2(0, dp(4)), words, colour::bright);
}

void show_title(const Studio& studio, const Lens& lens, int map, Labels& labels) {
  std::string title = map_names[map];
  if (const double gain = studio.scale().gains[map]; gain != 1) title += " ×" + fixed(gain, 0);
  if (studio.run() != nullptr && studio.run()->strengths()[map] == 0) title += ": zero";
  const float room = lens.box.width() - dp(12);
  const Font font = text_width(title, Font::strong) + dp(12) < room ? Font::strong : Font::small;
  const float width = std::min(text_width(title, font) + dp(12), room);
  const Rect corner = labels.take_corner({width, dp(24)}, 0);
  fill(corner, colour::faded(colour::page, 0.75F), dp(6));
  text_in(corner, title, {font, colour::bright}, anchor::centre);
}

}  // namespace

void FieldView::show(const Desk& desk, Rect area) {
  Studio& studio = desk.studio;
  show_caption(studio, area);
  const std::array<bool, 2> shown = studio.viewing.maps;
  const float count = shown[0] && shown[1] ? 2 : 1;
  const ImVec2 margins{dp(46) + (count - 1) * dp(6), dp(36)};
  if (desk.printing) {
    // The maps keep the shape that they have on screen, since the run covers only that.
    const float aspect = count * static_cast<float>(studio.viewing.aspect);
    const ImVec2 room = area.size() - margins;
    const float height = std::min(room.y, room.x / aspect);
    area = Rect::around(area.centre(), (aspect * height + margins.x) / 2, (height + margins.y) / 2);
  }
  Rect foot = area.cut_bottom(dp(16));
  area.cut_bottom(dp(20));
  const Rect side = area.cut_left(dp(46));
  if (area.width() < dp(40) || area.height() < dp(40)) return;

  const float width = std::floor((area.width() - (count - 1) * dp(6)) / count);
  if (!desk.printing) studio.viewing.aspect = std::clamp(width / area.height(), 0.1F, 10.0F);
  for (int map = 0; map < 2; ++map) {
    if (!shown[map]) continue;
    const bool first = map == 0 || !shown[0];
    Rect rest = area;
    const Lens lens{first ? rest.cut_left(width) : rest.cut_right(width), studio.region()};
    ImGui::PushID(map);
    show_map(desk, lens, map);
    ImGui::PopID();
    number_x_axis(lens.box, lens.x_axis());
    if (!first) continue;
    number_y_axis(lens.box, lens.y_axis(), 56);
    upright_text(side.at(0, 0.5F) + ImVec2(dp(6), 0),
                 "height y (" + lens.y_axis().shown_unit() + ")", caption());
  }
  foot.min.x = area.min.x;
  show_colour_bar(studio.scale(), foot.cut_right(std::min(dp(260), foot.width() - dp(76))));
  text_in(foot, "distance x", caption(), area.width() > dp(420) ? anchor::centre : anchor::left);

  if (const LiveRun* next = studio.next_run(); next && studio.slow() && !desk.printing) {
    const auto done = static_cast<float>(std::max(next->progress(), 0.03));
    fill({area.min, area.at(done, 0) + ImVec2(0, dp(2))}, colour::accent);
  }
}

void FieldView::show_map(const Desk& desk, const Lens& lens, int map) {
  Studio& studio = desk.studio;
  const LiveRun* run = studio.run();
  const Clip clip(lens.box);
  describe({.role = Role::figure,
            .label = map == 0 ? "Map of the electric field" : "Map of the magnetic field",
            .box = lens.box});
  show_picture(studio, lens, map);
  Labels labels(lens.box);
  show_sample(studio, lens, labels);
  canvas().AddRect(lens.box.min, lens.box.max, colour::rule);

  // The other map has no incident wave.
  const bool lit = run != nullptr &&
                   (run->problem().sources.front().polarization == Polarization::tm) == (map == 0);
  if (run && studio.viewing.shows(scene::Plot::method)) {
    show_auxiliaries(*run, lens, map, studio.scale().range / studio.scale().gains[map]);
  }
  if (lit) show_rays(*run, lens, labels);
  for (const scene::Probe& probe : studio.scene().probes) {
    labels.keep_clear(Rect::around(lens.box.nearest(lens.to_screen(probe.position)), dp(8), dp(8)));
  }
  show_title(studio, lens, map, labels);
  if (run && (map == 1 || !studio.viewing.maps[1])) show_rotation(*run, lens, labels);
  if (studio.viewing.gauge) show_gauge(*studio.viewing.gauge, lens, labels);
  if (studio.viewing.settings && !desk.printing) show_sample_handles(desk, lens, labels);
  show_handles(desk, lens, labels);
  labels.draw();

  if (lit) name_waves(*run, lens, labels, wave_names_);
  if (run && !desk.printing) read_under_pointer(*run, lens, map, labels);
  labels.draw();
}

void FieldView::show_picture(const Studio& studio, const Lens& lens, int map) {
  const LiveRun* run = studio.run();
  if (!run) {
    fill(lens.box, diverging(0));
    return;
  }
  const std::array version{studio.generation(), run->snapshot().sample,
                           static_cast<int>(appearance().light)};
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
    map.painted = {-1};
  }
}

}  // namespace sheetwave::app
