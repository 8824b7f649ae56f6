#include "views/charts.hpp"

#include "ui/paint.hpp"

namespace sheetwave::app {

using namespace ui;

void HeldAxes::hold(const std::string& name, Ruler& axis) {
  constexpr double most_slack = 6;
  Ruler& held = axes_.try_emplace(name, axis).first->second;
  const double low = std::min(held.low, axis.low);
  const double high = std::max(held.high, axis.high);
  if (held.unit == axis.unit && high - low < most_slack * (axis.high - axis.low)) {
    axis.low = low;
    axis.high = high;
  }
  held = axis;
}

void add_ghosts(Plot& plot, std::vector<Curve> earlier, std::span<const double> abscissae) {
  std::erase_if(earlier, [](const Curve& curve) { return curve.style != Curve::Style::line; });
  for (Curve& curve : earlier) {
    curve = {"", curve.colour, std::move(curve.values), Curve::Style::ghost, abscissae};
  }
  plot.curves.insert(plot.curves.begin(), earlier.begin(), earlier.end());
}

Plot time_plot(const LiveRun& run) {
  return {.x = {run.problem().run.start, run.problem().run.end, "s"},
          .abscissae = run.record().waveforms.times,
          .now = run.snapshot().time};
}

ui::Ruler fitted_axis(std::span<const Curve> curves, std::size_t samples, const std::string& unit) {
  double low = 0;
  double high = 0;
  for (const Curve& curve : curves) {
    for (std::size_t i = 0; i < std::min(samples, curve.values.size()); ++i) {
      low = std::min(low, curve.values[i]);
      high = std::max(high, curve.values[i]);
    }
  }
  if (high == low) return {-1, 1, unit};
  const double margin = (high - low) / 20;
  return {low < 0 ? low - margin : 0, high + margin, unit};
}

void show_footnote(Rect& area, std::string_view words) {
  if (words.empty() || area.height() < dp(170)) return;
  Rect box = area.cut_bottom(paragraph_height(area.width(), words, Font::small));
  paragraph(box, words, caption());
  area.cut_bottom(dp(4));
}

void show_chart(Rect area, const Chart& chart) {
  if (chart.abscissae.size() < 2) {
    paragraph(area, chart.note, {Font::body, colour::muted});
    return;
  }
  Plot plot = chart.plot;
  plot.abscissae = chart.abscissae;
  show_legend(area, plot.curves);
  show_footnote(area, chart.note);
  show_plot(area, plot);
}

std::string display_name(Component component) {
  return (component >= Component::hx ? "η₀" : "") + std::string(scene::name_of(component));
}

double display_factor(Component component) {
  return component >= Component::hx ? vacuum_impedance : 1;
}

}  // namespace sheetwave::app
