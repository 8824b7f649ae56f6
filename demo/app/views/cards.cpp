#include "views/cards.hpp"

#include "ui/widgets.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// In the order of scene::Plot.
constexpr std::array<std::string_view, 6> plot_names{"Probes",   "Energy",  "How it works",
                                                     "Response", "Spectra", "Far field"};

/// Cuts the choice of plot and the button for a second card off the ends of `row`.
void show_card_controls(Viewing& viewing, Rect& row, int place, bool two_fit) {
  auto chosen = static_cast<int>(viewing.plots[place]);
  const Rect box = row.cut_left(text_width(plot_names[chosen], Font::strong) + dp(40));
  if (drop_down(box, place == 0 ? "Plot" : "Second plot", plot_names, chosen, Font::strong)) {
    const auto plot = static_cast<scene::Plot>(chosen);
    if (viewing.plots[1 - place] == plot) viewing.plots[1 - place] = viewing.plots[place];
    viewing.plots[place] = plot;
  }
  const bool last = two_fit && place == (viewing.second_plot ? 1 : 0);
  if (last && button(row.cut_right(target(28)),
                     {.label = place == 0 ? "Add a second plot" : "Remove the second plot",
                      .icon = place == 0 ? Icon::add : Icon::remove})) {
    viewing.second_plot = !viewing.second_plot;
  }
  row = row.inset(dp(6), 0);
}

}  // namespace

void Cards::show(const Desk& desk, Rect area) {
  if (openings_ != desk.studio.document.openings()) {
    openings_ = desk.studio.document.openings();
    axes_ = {};
    trace_page_ = 0;
  }
  const bool two_fit = area.height() >= dp(520) && !desk.preferences.presenting;
  if (two_fit && desk.studio.viewing.second_plot) {
    show_card(desk, area.cut_top((area.height() - dp(10)) / 2), 0, true);
    area.cut_top(dp(10));
    show_card(desk, area, 1, true);
  } else {
    show_card(desk, area.cut_top(std::min(area.height(), 1.25F * area.width())), 0, two_fit);
  }
}

void Cards::show_card(const Desk& desk, Rect card, int place, bool two_fit) {
  Studio& studio = desk.studio;
  fill(card, colour::card, dp(10));
  const Clip clip(card);
  card = card.inset(dp(12), dp(7));
  Rect tools = card.cut_top(desk.printing ? dp(28) : target(28));
  if (desk.printing) {
    text_in(tools, plot_names[static_cast<int>(studio.viewing.plots[place])],
            {Font::strong, colour::bright});
  } else {
    show_card_controls(studio.viewing, tools, place, two_fit);
  }
  card.cut_top(dp(4));
  if (!studio.run()) return;

  const Exhibit exhibit{desk, *studio.run(), card, tools, axes_};
  switch (studio.viewing.plots[place]) {
    case scene::Plot::probes: show_traces(exhibit, trace_page_); break;
    case scene::Plot::spectra: show_chart(card, kept(spectra_, studio, spectra_chart)); break;
    case scene::Plot::energy: show_energy(exhibit); break;
    case scene::Plot::response: show_chart(card, kept(response_, studio, response_chart)); break;
    case scene::Plot::far_field: show_far_field(exhibit); break;
    case scene::Plot::method: show_method(exhibit); break;
  }
}

const Chart& Cards::kept(Chart& chart, const Studio& studio, Chart (*make)(const Survey&)) {
  const std::array version{studio.generation(),
                           static_cast<int>(studio.run()->response().has_value()),
                           static_cast<int>(appearance().light)};
  if (chart.version == version) return chart;
  chart = make(*studio.run());
  chart.version = version;
  if (studio.ghost() && !chart.abscissae.empty()) {
    Chart earlier = make(*studio.ghost());
    if (!earlier.abscissae.empty() && earlier.plot.y.high > chart.plot.y.high) {
      chart.plot.y = earlier.plot.y;
      chart.plot.remark = earlier.plot.remark;
    }
    chart.ghost_abscissae = std::move(earlier.abscissae);
    add_ghosts(chart.plot, std::move(earlier.plot.curves), chart.ghost_abscissae);
  }
  if (!chart.abscissae.empty()) axes_.hold(chart.plot.label, chart.plot.x);
  return chart;
}

}  // namespace sheetwave::app
