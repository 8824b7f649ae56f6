#include <numbers>

#include "model/sample.hpp"
#include "sheetwave/analysis/orders.hpp"
#include "ui/controls.hpp"
#include "ui/paint.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// More would be a thicket.
constexpr int highest_order = 3;
/// Of the incident power.
constexpr double faintest_ray = 2e-4;

ImVec2 heading(double angle) {
  return {static_cast<float>(std::cos(angle)), static_cast<float>(-std::sin(angle))};
}

/// `angle` is from +x, but the label gives it from the normal on the ray's own side.
void draw_ray(Point origin, double angle, const std::string& name, const Lens& lens,
              Labels& labels) {
  const ImVec2 way = heading(angle);
  const ImVec2 start = lens.to_screen(origin);
  const ImVec2 tip = start + way * (0.34F * std::min(lens.box.width(), lens.box.height()));
  const Colour ink = colour::faded(colour::bright, 0.7F);
  dashed_line(start, tip, ink, dp(1));
  arrow(tip - way * dp(4), tip, ink, dp(1.3F));
  labels.add_above(tip + way * ImVec2(dp(name.empty() ? 22 : 44), dp(14)),
                   name + in_degrees(std::asin(std::sin(angle)), 1), colour::prose);
}

}  // namespace

void show_rays(const LiveRun& run, const Lens& lens, Labels& labels) {
  const Problem& problem = run.problem();
  const Source& source = problem.sources.front();
  const std::span<const Sheet> sheets = sheets_of(problem);
  if (source.kind == SourceKind::line || problem.sources.size() > 1 ||
      run.recipe().demand.field == Field::incident ||
      std::any_of(sheets.begin(), sheets.end(), is_strip)) {
    return;
  }
  const double frequency = run.recipe().far_frequency;
  const reference::Interval planes = planes_of(problem);
  const double y = source.offset + planes.low * std::tan(source.angle);
  const std::vector<analysis::OrderAngle> orders = analysis::order_angles(problem, frequency);
  const bool diffracts = std::any_of(
      orders.begin(), orders.end(), [](const analysis::OrderAngle& one) { return one.order != 0; });
  const bool opaque = index_at(problem, unbounded, frequency) == 0;
  const auto response = response_of(problem, frequency);
  for (const auto& [order, reflected, angle] : orders) {
    const Point origin{reflected ? planes.low : planes.high, y};
    if (diffracts) {
      // One side's orders are enough to show the rule.
      if (reflected != opaque || std::abs(order) > highest_order) continue;
      draw_ray(origin, angle, "order " + fixed(order, 0) + ": ", lens, labels);
    } else if (response && source.angle != 0) {
      const double power = (reflected ? response->reflected : response->transmitted).power();
      if (power > faintest_ray) draw_ray(origin, angle, "", lens, labels);
    }
  }
}

void show_rotation(const LiveRun& run, const Lens& lens, Labels& labels) {
  const Source& source = run.problem().sources.front();
  const double frequency = run.recipe().far_frequency;
  const auto response =
      source.kind == SourceKind::line ? std::nullopt : response_of(run.problem(), frequency);
  if (!response || response->transmitted.cross_power < 1e-5) return;

  const bool low = lens.box.height() < dp(260);
  const ImVec2 size = low ? ImVec2(dp(108), dp(56)) : ImVec2(dp(132), dp(98));
  Rect box = labels.take_corner(size, 1);
  fill(box, colour::faded(colour::page, 0.85F), dp(8));
  const std::string words = "E turned by " + in_degrees(std::abs(response->rotation), 1);
  describe({.role = Role::figure, .label = words, .box = box});
  box = box.inset(dp(4), dp(4));
  text_in(box.cut_top(dp(15)), words, {Font::small, colour::accent}, anchor::centre);
  if (!low) text_in(box.cut_bottom(dp(15)), "seen along the wave", caption(), anchor::centre);
  // Seen along +x with y up, z points to the right, and a right-handed turn is clockwise.
  const double before = source.polarization == Polarization::tm ? 0 : std::numbers::pi / 2;
  const auto draw_field = [&](double angle, Colour ink) {
    const ImVec2 half = heading(angle) * (before == 0 ? box.width() / 3 : box.height() / 2 - dp(2));
    arrow(box.centre() - half, box.centre() + half, ink, dp(1.6F));
  };
  draw_field(before, colour::muted);
  draw_field(before - response->rotation, colour::accent);
}

void name_waves(const LiveRun& run, const Lens& lens, Labels& labels,
                std::map<std::string_view, Point>& places) {
  std::map<std::string_view, std::vector<Sighting>> waves;
  for (const Sighting& sighting : run.sightings()) waves[sighting.wave].push_back(sighting);
  for (auto& [wave, sightings] : waves) {
    // Of the places where the wave is strong, those nearest to the last are tried first.
    const double strong = 0.6 * sightings.front().strength;
    std::erase_if(sightings, [&](const Sighting& one) { return one.strength < strong; });
    Point& last = places.try_emplace(wave, sightings.front().place).first->second;
    const auto distance = [&](const Sighting& one) {
      return std::hypot(one.place.x - last.x, one.place.y - last.y);
    };
    std::stable_sort(sightings.begin(), sightings.end(), [&](const Sighting& a, const Sighting& b) {
      return distance(a) < distance(b);
    });
    for (const Sighting& sighting : sightings) {
      if (!labels.draw_at(lens.to_screen(sighting.place), std::string(wave), colour::bright))
        continue;
      last = sighting.place;
      break;
    }
  }
}

}  // namespace sheetwave::app
