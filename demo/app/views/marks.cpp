#include "views/marks.hpp"

#include <numbers>

#include "ui/colour_map.hpp"
#include "ui/paint.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// The path of a pulse: it is at `origin` at the pulse's time zero.
struct Ray {
  const char* name;
  Point origin;
  double angle;  ///< rad
  double side;   ///< the sign of x where it can be seen; 0 for both
  double index = 1;
};

/// The rays fan out, so that no two names meet.
std::array<Ray, 3> rays_of(const Problem& problem, const Lens& lens) {
  constexpr double pi = std::numbers::pi;
  const Source& source = problem.sources.front();
  if (source.kind == SourceKind::line) {
    const Point at = source.position;
    const double side = std::copysign(1.0, at.x);
    const auto facing = [&](double angle) { return side < 0 ? angle : pi - angle; };
    return {{{"incident", at, facing(0.68 * pi), side},
             {"reflected", {-at.x, at.y}, facing(1.25 * pi), side},
             {"transmitted", at, facing(-0.17 * pi), -side}}};
  }
  const Sheet& sheet = problem.sheet;
  const double apart = lens.metres(dp(52));
  const double refracted =
      std::asin(std::sin(source.angle) * sheet.index_before / sheet.index_after);
  return {{{"incident", {0, source.offset + apart}, source.angle, -1, sheet.index_before},
           {"reflected", {0, source.offset - apart}, pi - source.angle, -1, sheet.index_before},
           {"transmitted", {0, source.offset - apart}, refracted, 1, sheet.index_after}}};
}

/// Rides on the pulse. A long pulse is named at the nearest place that it covers.
void name_ray(const Ray& ray, const Lens& lens, reference::Interval ages) {
  const double speed = speed_of_light / ray.index;
  const auto place = [&](double age) {
    return lens.to_screen({ray.origin.x + speed * age * std::cos(ray.angle),
                           ray.origin.y + speed * age * std::sin(ray.angle)});
  };
  Rect half = lens.box.inset(dp(4), dp(44));
  (ray.side < 0 ? half.max.x : half.min.x) = lens.to_screen({0, 0}).x + dp(6) * float(ray.side);
  const Rect room = half.inset(text_width(ray.name, Font::small) / 2 + dp(8), 0);
  const ImVec2 middle = place((ages.low + ages.high) / 2);

  // It fades as the nearest part of the pulse gets further from the room that the name has.
  float distance = 1e9F;
  for (int i = 0; i <= 32; ++i) {
    const ImVec2 part = place(ages.low + (ages.high - ages.low) * i / 32);
    const ImVec2 gap = part - room.nearest(part);
    distance = std::min(distance, std::hypot(gap.x, gap.y));
  }
  const float opacity = 1 - distance / dp(24);
  if (opacity > 0) tag(room.nearest(middle), ray.name, colour::bright, lens.box, opacity);
}

}  // namespace

void show_sheet(const scene::Scene& scene, const Lens& lens, bool named) {
  if (scene.sheets.empty()) return;
  const double half = std::min(scene.sheets[0].width / 2, 1e30);
  const ImVec2 top = lens.box.nearest(lens.to_screen({0, half}));
  const ImVec2 bottom = lens.box.nearest(lens.to_screen({0, -half}));
  const float x = std::round(top.x);
  fill({{x - dp(2), top.y}, {x + dp(2), bottom.y}}, colour::faded(colour::page, 0.6F));
  fill({{x - dp(1), top.y}, {x + dp(1), bottom.y}}, colour::faded(colour::bright, 0.85F));
  if (named) tag(bottom + ImVec2(dp(28), -dp(14)), "sheet", colour::bright, lens.box);

  const auto name_medium = [&](double index, float across) {
    if (index == 1) return;
    tag(lens.box.at(across, 1) - ImVec2(0, dp(14)), "n = " + fixed(index, 2), colour::prose,
        lens.box.inset(dp(6), 0));
  };
  name_medium(scene.sheets[0].index_before, 0);
  name_medium(scene.sheets[0].index_after, 1);
}

void name_pulses(const LiveRun& run, const Lens& lens) {
  const Problem& problem = run.problem();
  const Field field = run.recipe().demand.field;
  const double time = run.snapshot().time;
  const reference::Interval span = pulse_span(problem);
  // How long ago the last and the first of the pulse left, as far as that can matter on screen.
  const double crossing = lens.metres(lens.box.width()) / speed_of_light;
  const bool line = problem.sources.front().kind == SourceKind::line;
  const double earliest = line ? crossing / 12 : -crossing / 2;
  reference::Interval ages{time - span.high, time - span.low};
  if (span.high == unbounded) ages = {-crossing / 2, std::min(ages.high, crossing / 2)};
  if (ages.high < earliest) return;

  std::array<Ray, 3> rays = rays_of(problem, lens);
  if (field == Field::scattered) rays[2].name = "scattered";
  const reference::Interval outgoing{std::max(ages.low, line ? earliest : 0), ages.high};
  if (field != Field::scattered) name_ray(rays[0], lens, line ? outgoing : ages);
  if (field == Field::incident || outgoing.high < outgoing.low) return;
  // A matched sheet has no reflection to name.
  const reference::PlaneResponse response =
      reference::plane_response(problem.sheet, incidence_of(problem), run.recipe().far_frequency);
  if (response.reflected.power() > 1e-9) name_ray(rays[1], lens, outgoing);
  name_ray(rays[2], lens, outgoing);
}

void show_auxiliaries(const LiveRun& run, const Lens& lens, int map, double full) {
  const Plan& plan = run.recipe().plan;
  const auto spacing = static_cast<float>(plan.spacing / lens.metres(1));
  for (int point = 0; point < plan.points && spacing > dp(2); ++point) {
    const ImVec2 at =
        lens.to_screen({0, plan.centre + plan.spacing * (point - (plan.points - 1) / 2.0)});
    fill(Rect::around(at, dp(3.5F), dp(0.6F)), colour::bright);
  }

  std::vector<AuxiliarySource> sources(run.solver().auxiliary_sources({}));
  sources.resize(run.solver().auxiliary_sources(sources));
  const float radius = plan.scheme == Scheme::filament || plan.points == 1
                           ? dp(4.5F)
                           : std::clamp(0.42F * spacing, dp(1.5F), dp(4.5F));
  for (const AuxiliarySource& source : sources) {
    const ImVec2 at = lens.to_screen(source.position);
    if (!lens.box.contains(at)) continue;
    // A current sheet makes a field of half its strength.
    const double field = (map == 0 ? vacuum_impedance * source.jz : source.kz) / 2;
    const double partner = (map == 0 ? source.ky : vacuum_impedance * source.jy) / 2;
    const double level = (std::abs(field) > std::abs(partner) ? field : partner) / full;
    canvas().AddCircleFilled(at, radius + dp(1), colour::prose);
    canvas().AddCircleFilled(at, radius, diverging(static_cast<float>(std::tanh(3 * level))));
  }
}

}  // namespace sheetwave::app
