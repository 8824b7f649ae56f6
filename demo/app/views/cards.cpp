#include "views/cards.hpp"

#include "ui/widgets.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

struct Tabs {
  std::array<std::string_view, 3> names;
  std::array<scene::Plot, 3> plots;
};

constexpr Tabs upper_tabs{{"Probes", "Energy", "How it works"},
                          {scene::Plot::probes, scene::Plot::energy, scene::Plot::method}};
constexpr Tabs lower_tabs{{"Response", "Spectra", "Far field"},
                          {scene::Plot::response, scene::Plot::spectra, scene::Plot::far_field}};

const Chart& kept(Chart& chart, const Studio& studio, Chart (*make)(const LiveRun&)) {
  if (chart.generation != studio.generation()) {
    chart = make(*studio.run());
    chart.generation = studio.generation();
  }
  return chart;
}

}  // namespace

void Cards::show(const Desk& desk, Rect area) {
  show_card(desk, area.cut_top((area.height() - dp(10)) * 0.52F), true);
  area.cut_top(dp(10));
  show_card(desk, area, false);
}

void Cards::show_card(const Desk& desk, Rect card, bool upper) {
  Studio& studio = desk.studio;
  fill(card, colour::card, dp(10));
  const Clip clip(card);
  card = card.inset(dp(14), dp(4));
  card.cut_bottom(dp(6));

  const Tabs& offered = upper ? upper_tabs : lower_tabs;
  scene::Plot& plot = upper ? studio.viewing.upper : studio.viewing.lower;
  auto chosen = static_cast<int>(std::find(offered.plots.begin(), offered.plots.end(), plot) -
                                 offered.plots.begin());
  if (tabs(card.cut_top(dp(34)), offered.names, chosen)) plot = offered.plots[chosen];
  card.cut_top(dp(4));

  const LiveRun* run = studio.run();
  if (!run) return;
  switch (plot) {
    case scene::Plot::probes: show_traces(desk, card, *run, trace_page_); break;
    case scene::Plot::spectra: show_chart(card, kept(spectra_, studio, spectra_chart)); break;
    case scene::Plot::energy: show_energy(card, *run); break;
    case scene::Plot::response: show_chart(card, kept(response_, studio, response_chart)); break;
    case scene::Plot::far_field: show_far_field(desk, card, *run); break;
    case scene::Plot::method: show_method(desk, card, *run); break;
  }
}

}  // namespace sheetwave::app
