#include "ui/paint.hpp"
#include "views/charts.hpp"

namespace sheetwave::app {

using namespace ui;

void show_energy(Rect area, const LiveRun& run) {
  const std::vector<Energy>& balance = run.record().energy;
  if (balance.empty()) {
    const Status& status = run.recipe().energy_status;
    const char* why = status.code == Code::memory_cap_too_small
                          ? "The balance needs more memory than the page has. Give the sheet a "
                            "width, end the run sooner, or use the command line."
                          : status.message();
    if (!status) paragraph(area, why, {Font::body, colour::muted});
    return;
  }

  Plot plot = time_plot(run);
  plot.label = "The energy balance against time";
  plot.quantity = "Energy so far";
  const auto add = [&](const char* name, Colour ink, double Energy::* part) {
    Curve curve{name, ink};
    for (const Energy& energy : balance) curve.values.push_back(energy.*part);
    plot.curves.push_back(std::move(curve));
  };
  add("taken from the wave", colour::bright, &Energy::taken);
  if (balance.back().supplied != 0) add("from modulation", colour::series[3], &Energy::supplied);
  add("sent back", colour::series[0], &Energy::radiated_back);
  add("sent forward", colour::series[1], &Energy::radiated_forward);
  add("absorbed or stored", colour::series[2], &Energy::absorbed);
  const bool per_area = run.recipe().plan.aperture == Aperture::point;
  plot.y = fitted_axis(plot.curves, balance.size(), per_area ? "J/m²" : "J/m");
  show_legend(area, plot.curves);
  show_plot(area, plot);
}

}  // namespace sheetwave::app
