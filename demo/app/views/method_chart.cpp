#include "ui/widgets.hpp"
#include "views/charts.hpp"
#include "views/parameter_row.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// A grid that was given for one scheme means something else to the other, so it is put away.
void switch_scheme(const Desk& desk, Scheme scheme) {
  desk.edit([&](scene::Scene& scene) {
    const scene::Scene& opened = desk.studio.document.as_opened();
    scene.scheme = scheme;
    scene.settings = opened.scheme == scheme ? opened.settings
                                             : Settings{.tolerance = scene.settings.tolerance,
                                                        .memory = scene.settings.memory};
  });
}

void show_settings(const Desk& desk, Rect& area, const Plan& plan) {
  constexpr std::array<std::string_view, 2> schemes{"Smooth", "Filament"};
  const scene::Scene& scene = desk.studio.scene();
  Rect row = area.cut_top(dp(46));
  int scheme = static_cast<int>(scene.scheme);
  const Rect choice = row.cut_left(segments_width(schemes));
  if (segments({choice.min + ImVec2(0, dp(4)), choice.max - ImVec2(0, dp(14))}, "Scheme", schemes,
               scheme)) {
    switch_scheme(desk, static_cast<Scheme>(scheme));
  }
  row.cut_left(dp(14));

  if (plan.aperture == Aperture::point) {
    paragraph(row, "A plane wave on a uniform sheet needs only one point.", caption);
  } else if (scene.scheme == Scheme::smooth || plan.scheme == Scheme::smooth) {
    paragraph(row, "Currents on the sheet itself, which cannot gain energy.", caption);
  } else {
    double standoff = scene.settings.standoff > 0 ? scene.settings.standoff : plan.standoff;
    const double gap = plan.spacing * plan.points / plan.filaments;
    const Range range{as_shown(0.6 * gap, scene::Dimension::length), 2 * gap};
    if (show_parameter(desk.host, row, {"Standoff", &standoff, scene::Dimension::length, range},
                       "Filaments")) {
      desk.edit([&](scene::Scene& edited) {
        edited.settings.standoff = standoff;
        // Were the planner to choose the grid anew, it would undo the change.
        edited.settings.filaments = plan.filaments;
        edited.settings.points = plan.points;
        edited.settings.spacing = plan.spacing;
        edited.settings.time_step = plan.time_step;
      });
    }
  }
}

}  // namespace

void show_method(const Desk& desk, Rect area, const LiveRun& run) {
  show_settings(desk, area, run.recipe().plan);
  show_footnote(area, cost_of(run.recipe()));

  Plot plot = time_plot(run);
  plot.label = "The boundary error against time";
  plot.quantity = "Boundary error";
  plot.y = {run.recipe().plan.scheme == Scheme::filament ? -80.0 : -160.0, 0, "dB", false};
  plot.curves = {{"error", colour::accent}};
  for (const double error : run.record().boundary_errors) {
    plot.curves[0].values.push_back(std::max(study::decibels(error), plot.y.low));
  }
  const Rect inside = show_plot(area, plot);
  const float limit = 1 - plot.y.share(study::decibels(stable_boundary_error));
  dashed_line(inside.at(0, limit), inside.at(1, limit), colour::warning, dp(1));
  text(area.at(1, 0) + ImVec2(0, dp(8)), stability_of(run), {Font::small, colour::warning},
       anchor::right);
}

}  // namespace sheetwave::app
