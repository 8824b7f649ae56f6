#include <numbers>

#include "model/pulse_band.hpp"
#include "ui/pointer.hpp"
#include "ui/widgets.hpp"
#include "views/charts.hpp"
#include "views/parameter_row.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

constexpr double degree = std::numbers::pi / 180;
constexpr double depth = 30;  ///< dB from the rim to the centre

struct Dial {
  ImVec2 centre;
  float radius;

  [[nodiscard]] ImVec2 at(double angle, double level) const {
    const double reach = radius * std::max(0.0, 1 + level / depth);
    return centre + ImVec2(static_cast<float>(reach * std::cos(angle)),
                           static_cast<float>(-reach * std::sin(angle)));
  }
};

void draw_dial(const Dial& dial) {
  for (int spoke = 0; spoke < 12; ++spoke) {
    canvas().AddLine(dial.centre, dial.at(30 * spoke * degree, 0), colour::raised);
  }
  for (const double level : {0, -10, -20}) {
    canvas().AddCircle(dial.centre, dial.at(0, level).x - dial.centre.x,
                       level == 0 ? colour::rule : colour::raised, 72);
  }
  canvas().AddLine(dial.at(90 * degree, 0), dial.at(-90 * degree, 0), colour::muted);
  for (const int angle : {-60, -30, 0, 30, 60, 180}) {
    text(dial.at(angle * degree, 0) +
             ImVec2(dp(angle == 180 ? -6 : 6), dp(-0.09F * float(angle % 180))),
         fixed(angle, 0) + "°", caption(), angle == 180 ? anchor::right : anchor::left);
  }
}

/// The patterns in dB below the strongest of them, the most telling one last.
std::vector<Curve> levels_of(const analysis::Pattern& pattern, bool plane) {
  std::vector<Curve> curves{{"scattered", colour::accent, pattern.scattered}};
  if (!plane) {
    curves = {{"no sheet", colour::muted, pattern.incident},
              {"with the sheet", colour::accent, pattern.total}};
  }
  const double peak = fitted_axis(curves, pattern.angles.size(), "").high / 1.05;
  for (Curve& curve : curves) {
    for (double& value : curve.values) value = study::decibels(value / peak) / 2;
  }
  return curves;
}

void draw_lobes(const Dial& dial, std::span<const double> angles, const Curve& curve, bool shaded) {
  std::vector<ImVec2> points;
  points.reserve(angles.size());
  for (std::size_t i = 0; i < angles.size(); ++i)
    points.push_back(dial.at(angles[i], curve.values[i]));
  const ImDrawListFlags flags = canvas().Flags;
  canvas().Flags &= ~ImDrawListFlags_AntiAliasedFill;
  for (std::size_t i = 1; shaded && i < points.size(); ++i) {
    canvas().AddTriangleFilled(dial.centre, points[i - 1], points[i],
                               colour::faded(curve.colour, 0.2F));
  }
  canvas().Flags = flags;
  canvas().AddPolyline(points.data(), static_cast<int>(points.size()), curve.colour, 0,
                       dp(shaded ? 1.8F : 1.2F));
}

void read_under_pointer(const Rect& area, const Dial& dial, std::span<const double> angles,
                        std::span<const Curve> curves) {
  const ImVec2 way = ImGui::GetMousePos() - dial.centre;
  if (!points_at(area) || std::hypot(way.x, way.y) > dial.radius + dp(10)) return;
  const auto index = std::lower_bound(angles.begin(), angles.end() - 1, std::atan2(-way.y, way.x)) -
                     angles.begin();
  canvas().AddLine(dial.centre, dial.at(angles[index], 0), colour::muted);
  std::vector<Reading> rows{{fixed(angles[index] / degree, 1) + "°", "", colour::bright}};
  for (const Curve& curve : curves) {
    rows.push_back({curve.name, fixed(curve.values[index], 1) + " dB", curve.colour});
  }
  show_readout(area, rows);
}

void show_frequency(const Desk& desk, Rect& area, const LiveRun& run) {
  const double chosen = desk.studio.scene().view.frequency;
  const double frequency = chosen > 0 ? chosen : run.recipe().far_frequency;
  const reference::Interval band = strong_band(run.problem().sources.front().pulse);
  const Range range{std::min(std::max(band.low, band.high / 20), 0.7 * band.high),
                    1.15 * band.high};
  const Parameter parameter{"Frequency", frequency, {}, scene::Dimension::frequency, range};
  Rect row = area.cut_bottom(height_of(parameter, area.width()));
  const std::optional<double> value = show_parameter(desk.host, row, parameter, "Far field");
  if (value > 0) desk.edit([&](auto& scene) { scene.view.frequency = *value; });
}

}  // namespace

void show_far_field(const Exhibit& exhibit) {
  const LiveRun& run = exhibit.run;
  Rect area = exhibit.area;
  const analysis::Pattern& pattern = run.pattern();
  if (!pattern.status) paragraph(area, pattern.status.message(), {Font::body, colour::muted});
  if (!pattern.status || pattern.angles.empty()) return;

  const std::vector<Curve> curves =
      levels_of(pattern, run.problem().sources.front().kind == SourceKind::plane);
  const std::string lobe = "Main lobe " + main_lobe(run);
  if (!exhibit.desk.printing && area.height() > dp(200)) show_frequency(exhibit.desk, area, run);
  describe({.role = Role::figure, .label = "Far-field pattern. " + lobe, .box = area});

  const std::string scale = "at " + with_prefix(pattern.frequency, "Hz");
  if (area.width() - dp(170) > area.height() - dp(36)) {
    Rect key = area.cut_left(dp(104));
    text_in(key.cut_top(dp(20)), lobe, {Font::small, colour::bright});
    text_in(key.cut_top(dp(16)), scale, caption());
    for (const Curve& curve : curves) show_legend(key, {&curve, 1});
    text_in(key.cut_top(dp(20)), "10 dB a ring", caption());
  } else {
    const Rect key = area.cut_top(dp(18));
    text_in(key, lobe + " " + scale, {Font::small, colour::bright});
    text_in(key, "10 dB a ring", caption(), anchor::right);
    show_legend(area, curves);
  }

  const Dial dial{area.centre(), std::min(area.height() / 2 - dp(2), area.width() / 2 - dp(30))};
  if (dial.radius < dp(10)) return;
  draw_dial(dial);
  if (const Survey* ghost = exhibit.desk.studio.ghost(); ghost && !ghost->pattern().total.empty()) {
    Curve earlier =
        levels_of(ghost->pattern(), ghost->problem().sources.front().kind == SourceKind::plane)
            .back();
    earlier.colour = colour::faded(earlier.colour, 0.45F);
    draw_lobes(dial, ghost->pattern().angles, earlier, false);
  }
  for (const Curve& curve : curves)
    draw_lobes(dial, pattern.angles, curve, &curve == &curves.back());
  read_under_pointer(area, dial, pattern.angles, curves);
}

}  // namespace sheetwave::app
