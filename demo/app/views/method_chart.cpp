#include "model/mentions.hpp"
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

void show_scheme(const Desk& desk, Rect row) {
  constexpr std::array<std::string_view, 2> schemes{"Smooth", "Filament"};
  int scheme = static_cast<int>(desk.studio.scene().scheme);
  if (segments(row.cut_left(std::min(segments_width(schemes), row.width())), "Scheme", schemes,
               scheme)) {
    switch_scheme(desk, static_cast<Scheme>(scheme));
  }
}

void show_standoff(const Desk& desk, Rect& area, const Plan& plan) {
  const scene::Scene& scene = desk.studio.scene();
  if (scene.scheme == Scheme::smooth || plan.scheme == Scheme::smooth || plan.filaments == 0) {
    paragraph(area, "Currents on the sheet itself, which cannot gain energy.", caption());
    return;
  }
  const double gap = plan.spacing * plan.points / plan.filaments;
  Parameter standoff{.label = "Standoff",
                     .value = scene.settings.standoff > 0 ? scene.settings.standoff : plan.standoff,
                     .dimension = scene::Dimension::length,
                     .range = {as_shown(0.6 * gap, scene::Dimension::length), 2 * gap}};
  if (mentions(scene.lesson.to_try, standoff)) {
    standoff.stops = values_in(scene.lesson.to_try, standoff.dimension);
  }
  const std::optional<double> value = show_parameter(desk.host, area, standoff, "Filaments");
  if (!value) return;
  desk.edit([&](scene::Scene& edited) {
    edited.settings.standoff = *value;
    // Were the planner to choose the grid anew, it would undo the change.
    edited.settings.filaments = plan.filaments;
    edited.settings.points = plan.points;
    edited.settings.spacing = plan.spacing;
    edited.settings.time_step = plan.time_step;
  });
}

}  // namespace

void show_method(const Exhibit& exhibit) {
  const LiveRun& run = exhibit.run;
  Rect area = exhibit.area;
  if (!exhibit.desk.printing) {
    show_scheme(exhibit.desk, exhibit.tools);
    show_standoff(exhibit.desk, area, run.recipe().plan);
  }
  show_footnote(area, cost_of(run.recipe()));

  Plot plot = time_plot(run);
  plot.label = "The boundary error against time";
  plot.quantity = area.width() < dp(290) ? "Error" : "Boundary error";
  plot.remark = stability_of(run);
  plot.y = {run.recipe().plan.scheme == Scheme::filament ? -80.0 : -160.0, 0, "dB", false};
  plot.curves = {{"error", colour::accent}};
  for (const double error : run.record().boundary_errors) {
    plot.curves[0].values.push_back(std::max(study::decibels(error), plot.y.low));
  }
  const Rect inside = show_plot(area, plot);
  const float limit = 1 - plot.y.share(study::decibels(stable_boundary_error));
  dashed_line(inside.at(0, limit), inside.at(1, limit), colour::warning, dp(1));
}

}  // namespace sheetwave::app
