#include <functional>

#include "ui/paint.hpp"
#include "views/charts.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// The accounts against time: in per cent of the incident energy if that is defined, with the
/// colours of the Response plot. Otherwise they are those of the sheets' currents, in others.
std::vector<Curve> energy_curves(const std::vector<Energy>& balance) {
  const Energy& last = balance.back();
  const double factor = last.incident > 0 ? 100 / last.incident : 1;
  std::vector<Curve> curves;
  const auto add = [&](const char* name, Colour ink, const auto& account) {
    Curve& curve = curves.emplace_back(Curve{name, ink});
    for (const Energy& energy : balance)
      curve.values.push_back(factor * std::invoke(account, energy));
    if (last.incident > 0) curve.name += " " + fixed(curve.values.back(), 1) + "%";
  };
  if (last.incident > 0) {
    add("incident", colour::bright, &Energy::incident);
    add("reflected", colour::series[0], &Energy::reflected);
    add("transmitted", colour::series[1], &Energy::transmitted);
    add("absorbed or stored", colour::series[2], kept_by_sample);
  } else {
    add("taken from the wave", colour::bright, &Energy::taken);
    add("scattered back", colour::series[4], &Energy::radiated_back);
    add("scattered forward", colour::series[5], &Energy::radiated_forward);
    add("absorbed or stored", colour::series[2], &Energy::absorbed);
  }
  if (last.supplied != 0) add("from modulation", colour::series[3], &Energy::supplied);
  return curves;
}

}  // namespace

void show_energy(const Exhibit& exhibit) {
  const LiveRun& run = exhibit.run;
  Rect area = exhibit.area;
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
  plot.curves = energy_curves(balance);
  const bool shares = balance.back().incident > 0;
  const Survey* ghost = exhibit.desk.studio.ghost();
  if (ghost && !ghost->record().energy.empty() &&
      (ghost->record().energy.back().incident > 0) == shares) {
    add_ghosts(plot, energy_curves(ghost->record().energy), ghost->record().waveforms.times);
  }
  const bool per_area = run.recipe().plan.aperture == Aperture::point;
  const char* unit = per_area ? "J/m²" : "J/m";
  plot.y = fitted_axis(plot.curves, balance.size(), shares ? "%" : unit);
  if (shares) plot.y.prefixed = false;
  exhibit.axes.hold(plot.label, plot.y);
  show_legend(area, plot.curves);
  show_plot(area, plot);
}

}  // namespace sheetwave::app
