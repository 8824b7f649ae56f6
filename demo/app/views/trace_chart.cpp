#include "model/sandbox.hpp"
#include "ui/widgets.hpp"
#include "views/charts.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

std::vector<double> column(const std::vector<Fields>& samples, Component component) {
  std::vector<double> values;
  values.reserve(samples.size());
  for (const Fields& fields : samples)
    values.push_back(display_factor(component) * fields[component]);
  return values;
}

/// The components that any probe asks for, those along z first.
std::vector<Component> probed_components(const Problem& problem) {
  Components asked = 0;
  for (const Probe& probe : problem.probes) asked |= probe.components;
  std::vector<Component> components;
  for (const Component component :
       {Component::ez, Component::hz, Component::ey, Component::hy, Component::ex, Component::hx}) {
    if ((asked & bit(component)) != 0) components.push_back(component);
  }
  return components;
}

/// The samples before the boundary error passed −25 dB: a blow-up must not flatten the rest.
std::size_t sound_samples(const Survey& run) {
  const std::vector<double>& errors = run.record().boundary_errors;
  if (run.record().status) return errors.size();
  return std::find_if(errors.begin(), errors.end(),
                      [](double error) { return error > stable_boundary_error; }) -
         errors.begin();
}

std::vector<Curve> traces_of(const Survey& run, const study::Waveforms& waveforms,
                             Component component) {
  std::vector<Curve> curves;
  for (std::size_t probe = 0; probe < waveforms.probes.size(); ++probe) {
    if ((run.problem().probes[probe].components & bit(component)) == 0) continue;
    curves.push_back({run.recipe().probes[probe].name, colour::series[probe],
                      column(waveforms.probes[probe], component)});
  }
  return curves;
}

Plot trace_plot(const Exhibit& exhibit, Component component) {
  const LiveRun& run = exhibit.run;
  Plot plot = time_plot(run);
  plot.quantity = (component >= Component::hx ? "Magnetic field " : "Electric field ") +
                  display_name(component);
  plot.label = "Probes: " + display_name(component) + " against time";
  plot.curves = traces_of(run, run.record().waveforms, component);
  if (const Survey* ghost = exhibit.desk.studio.ghost()) {
    // After a change of polarisation, it is the other field that plays the same part.
    const bool turned =
        ghost->problem().sources.front().polarization != run.problem().sources.front().polarization;
    const study::Waveforms& earlier = ghost->record().waveforms;
    std::vector<Curve> curves = traces_of(*ghost, earlier, turned ? dual(component) : component);
    for (Curve& curve : curves) curve.values.resize(sound_samples(*ghost));
    add_ghosts(plot, std::move(curves), earlier.times);
  }
  plot.y = fitted_axis(plot.curves, sound_samples(run), "V/m");
  if (plot.y.low != -1 || plot.y.high != 1) exhibit.axes.hold(plot.label, plot.y);
  if (exhibit.desk.studio.viewing.exact && run.exact()) {
    for (Curve& curve : traces_of(run, *run.exact(), component)) {
      plot.curves.push_back({"", colour::bright, std::move(curve.values), Curve::Style::dots});
    }
  }
  return plot;
}

std::string comparison(const Studio& studio, const LiveRun& run) {
  if (!studio.viewing.exact) return "";
  if (!run.exact()) {
    return needs(SideJob::exact_pattern, run.problem()) ? "May take a minute…" : "Solving…";
  }
  const std::optional<double> error = error_against_exact(run);
  return error ? "Error " + fixed(*error, 0) + " dB" : "No exact solution";
}

}  // namespace

void show_traces(const Exhibit& exhibit, int& page) {
  Rect area = exhibit.area;
  std::vector<Curve> legend;
  for (const scene::Probe& probe : exhibit.run.recipe().probes) {
    legend.push_back({probe.name, colour::series[legend.size()]});
  }
  show_legend(area, legend);

  const std::vector<Component> components = probed_components(exhibit.run.problem());
  if (components.empty()) return;
  const std::size_t at_once = area.height() > dp(190) ? 2 : 1;
  const auto pages = static_cast<int>((components.size() + at_once - 1) / at_once);
  if (Rect tools = exhibit.tools; !exhibit.desk.printing) {
    bool& exact = exhibit.desk.studio.viewing.exact;
    if (button(tools.cut_left(dp(56)), {.label = "Exact solution", .text = "Exact", .on = exact})) {
      exact = !exact;
    }
    if (pages > 1 && button(tools.cut_left(dp(56)), {.label = "More components", .text = "More"})) {
      ++page;
    }
  }

  page %= pages;
  const std::size_t first = at_once * page;
  const std::size_t count = std::min(at_once, components.size() - first);
  for (std::size_t i = 0; i < count; ++i) {
    Plot plot = trace_plot(exhibit, components[first + i]);
    if (i == 0) plot.remark = comparison(exhibit.desk.studio, exhibit.run);
    plot.numbered = i + 1 == count;
    show_plot(plot.numbered ? area : area.cut_top((area.height() - dp(14)) / 2), plot);
  }
}

}  // namespace sheetwave::app
