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
std::size_t sound_samples(const LiveRun& run) {
  const std::vector<double>& errors = run.record().boundary_errors;
  if (run.record().status) return errors.size();
  return std::find_if(errors.begin(), errors.end(),
                      [](double error) { return error > stable_boundary_error; }) -
         errors.begin();
}

Plot trace_plot(const LiveRun& run, Component component, bool with_exact) {
  Plot plot = time_plot(run);
  plot.quantity = display_name(component);
  plot.label = "Probes: " + plot.quantity + " against time";
  const auto add = [&](const study::Waveforms& waveforms, Curve::Style style) {
    for (std::size_t probe = 0; probe < waveforms.probes.size(); ++probe) {
      if ((run.problem().probes[probe].components & bit(component)) == 0) continue;
      plot.curves.push_back({run.recipe().probes[probe].name,
                             style == Curve::Style::line ? colour::series[probe] : colour::bright,
                             column(waveforms.probes[probe], component), style});
    }
  };
  add(run.record().waveforms, Curve::Style::line);
  plot.y = fitted_axis(plot.curves, sound_samples(run), "V/m");
  if (with_exact && run.exact()) add(run.exact()->solution().waveforms, Curve::Style::dots);
  return plot;
}

std::string comparison(const Studio& studio, const LiveRun& run) {
  if (!studio.viewing.exact || !run.exact()) return "";
  if (!run.exact()->solution().status) return "None is known for this scene";
  if (const auto error = error_against_exact(run)) return "Error " + fixed(*error, 0) + " dB";
  return "Solving… " + fixed(100 * run.exact()->progress(), 0) + "%";
}

}  // namespace

void show_traces(const Desk& desk, Rect area, const LiveRun& run, int& page) {
  std::vector<Curve> legend;
  for (const scene::Probe& probe : run.recipe().probes) {
    legend.push_back({probe.name, colour::series[legend.size()]});
  }
  show_legend(area, legend);

  Viewing& viewing = desk.studio.viewing;
  const std::vector<Component> components = probed_components(run.problem());
  const int pages = std::max(1, static_cast<int>(components.size() + 1) / 2);
  Rect footer = area.cut_bottom(dp(26));
  area.cut_bottom(dp(2));
  if (button(footer.cut_left(dp(100)), {.label = "Exact solution",
                                        .text = "Exact solution",
                                        .look = Look::filled,
                                        .on = viewing.exact})) {
    viewing.exact = !viewing.exact;
  }
  if (pages > 1 && button(footer.cut_right(dp(60)),
                          {.label = "More components", .text = "More", .look = Look::filled})) {
    ++page;
  }
  text_in(footer.inset(dp(10), 0), comparison(desk.studio, run), {Font::small, colour::bright});

  page %= pages;
  const auto shown = std::span(components).subspan(2 * page);
  if (shown.size() > 1) {
    Plot upper = trace_plot(run, shown[0], viewing.exact);
    upper.numbered = false;
    show_plot(area.cut_top((area.height() - dp(14)) / 2), upper);
  }
  if (!shown.empty())
    show_plot(area, trace_plot(run, shown[shown.size() > 1 ? 1 : 0], viewing.exact));
}

}  // namespace sheetwave::app
