#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "axis.hpp"
#include "drawing.hpp"
#include "sheetwave/output/table.hpp"

namespace sheetwave::output {
namespace {

using Panel = std::vector<const Column*>;

constexpr double left = 84;
constexpr double right = 724;
constexpr double top = 48;
constexpr double legend_left = right + 18;
constexpr double legend_row = 19;
constexpr double letter_width = 7.5;  ///< generous for any sans-serif face at this size

constexpr std::string_view grid_line = "stroke='#e2e2e2'";
constexpr std::string_view frame_line = "stroke='#555'";
constexpr std::string_view centred = "text-anchor='middle'";

/// Okabe and Ito's colours, which colour-blind readers can tell apart; then the same, dashed.
std::string stroke(const Panel& panel, std::size_t series) {
  constexpr std::array colours{"0072b2", "d55e00", "009e73", "cc79a7",
                               "e69f00", "56b4e9", "000000"};
  const std::string dashes =
      panel[series]->dashed || series / colours.size() % 2 == 1 ? " stroke-dasharray='6 3'" : "";
  return std::string("stroke-width='1.6' stroke='#") + colours[series % colours.size()] + "'" +
         dashes;
}

std::string label(const std::string& name, const Axis& axis) {
  return axis.unit.empty() ? name : name + " (" + axis.unit + ")";
}

std::vector<Panel> panels_of(const Table& table) {
  std::vector<Panel> panels;
  for (const Column& column : table.columns) {
    if (column.panel.empty()) continue;
    const auto shared = std::find_if(panels.begin(), panels.end(), [&](const Panel& panel) {
      return panel[0]->panel == column.panel;
    });
    (shared == panels.end() ? panels.emplace_back() : *shared).push_back(&column);
  }
  return panels;
}

void draw_legend(Drawing& drawing, const Panel& panel, double y) {
  for (std::size_t series = 0; series < panel.size(); ++series) {
    const double row = y + 10 + legend_row * static_cast<double>(series);
    drawing.line({legend_left, row}, {legend_left + 22, row}, stroke(panel, series));
    drawing.text({legend_left + 28, row + 4.5}, panel[series]->name);
  }
}

/// Keeps the lowest and highest point in each half pixel, so that a long run makes a small file.
std::vector<Point> thinned(const std::vector<Point>& points) {
  const auto lower = [](Point a, Point b) { return a.y < b.y; };
  std::vector<Point> kept;
  for (auto first = points.begin(); first != points.end();) {
    const auto last = std::find_if(first + 1, points.end(),
                                   [&](Point point) { return !(point.x < first->x + 0.5); });
    const auto [low, high] = std::minmax_element(first, last, lower);
    kept.push_back(*std::min(low, high));
    if (low != high) kept.push_back(*std::max(low, high));
    first = last;
  }
  return kept;
}

/// Draws a panel between two heights, with the numbers of both its axes.
void draw_panel(Drawing& drawing, const Column& along, const Axis& across, const Panel& panel,
                double upper, double lower) {
  const Axis up = ordinate(panel);
  const auto x = [&](double value) { return left + (right - left) * across.share(value); };
  const auto y = [&](double value) { return lower + (upper - lower) * up.share(value); };
  for (const Tick& tick : across.ticks) {
    drawing.line({x(tick.value), upper}, {x(tick.value), lower}, grid_line);
    drawing.text({x(tick.value), lower + 17}, tick.label, centred);
  }
  for (const Tick& tick : up.ticks) {
    drawing.line({left, y(tick.value)}, {right, y(tick.value)}, grid_line);
    drawing.text({left - 7, y(tick.value) + 4.5}, tick.label, "text-anchor='end'");
  }
  drawing.line(
      std::array<Point, 5>{
          {{left, upper}, {right, upper}, {right, lower}, {left, lower}, {left, upper}}},
      frame_line);
  const Point side{20, (upper + lower) / 2};
  drawing.text(side, label(panel[0]->panel, up),
               std::string(centred) + " transform='rotate(-90 " + coordinates(side) + ")'");
  for (std::size_t series = 0; series < panel.size(); ++series) {
    std::vector<Point> points;
    points.reserve(along.values.size());
    for (std::size_t row = 0; row < along.values.size(); ++row)
      points.push_back({x(along.values[row]), y(panel[series]->values[row])});
    if (points.size() == 1 && !std::isnan(points[0].y))
      drawing.circle(points[0], 4, stroke(panel, series));
    drawing.line(thinned(points), stroke(panel, series));
  }
  draw_legend(drawing, panel, upper);
}

/// Returns the height that it took.
double draw_cartesian(Drawing& drawing, const Column& along, const std::vector<Panel>& panels) {
  const Axis across = abscissa(along);
  double y = top;
  for (const Panel& panel : panels) {
    const double height = std::max(panels.size() == 1 ? 360.0 : 210.0,
                                   legend_row * static_cast<double>(panel.size()));
    draw_panel(drawing, along, across, panel, y, y + height);
    y += height + 38;
  }
  drawing.text({(left + right) / 2, y}, label(along.name, across), centred);
  return y + 16;
}

/// The sheet stands upright in the middle, and +x points to the right.
double draw_polar(Drawing& drawing, const Column& angles, const Panel& panel) {
  constexpr double radius = 260;
  constexpr Point centre{(left + right) / 2, top + radius + 24};
  constexpr int range = 40;  // dB
  const Axis levels{-range, 0};
  const auto at = [&](double degrees, double distance) {
    const double angle = degrees * std::numbers::pi / 180;
    return Point{centre.x + distance * std::cos(angle), centre.y - distance * std::sin(angle)};
  };
  for (int degrees = -150; degrees <= 180; degrees += 30) {
    drawing.line(centre, at(degrees, radius),
                 std::abs(degrees) == 90 ? "stroke='#999' stroke-width='2'" : grid_line);
    const Point outside = at(degrees, radius + 22);
    drawing.text({outside.x, outside.y + 4.5},
                 (degrees < 0 ? "−" : "") + std::to_string(std::abs(degrees)) + "°", centred);
  }
  for (int below = 0; below < range; below += 10) {
    const double distance = radius * levels.share(-below);
    drawing.circle(centre, distance, below == 0 ? frame_line : grid_line);
    drawing.text({centre.x + 5, centre.y + distance - 6},
                 (below > 0 ? "−" : "") + std::to_string(below) + " dB", "font-size='11'");
  }
  // The first series matters most, and goes on top.
  for (std::size_t series = panel.size(); series-- > 0;) {
    std::vector<Point> points;
    points.reserve(angles.values.size());
    for (std::size_t row = 0; row < angles.values.size(); ++row) {
      points.push_back(at(angles.values[row], radius * levels.share(panel[series]->values[row])));
    }
    drawing.line(points, stroke(panel, series));
  }
  draw_legend(drawing, panel, top);
  return centre.y + radius + 44;
}

}  // namespace

std::string svg(const Table& table) {
  const std::vector<Panel> panels = panels_of(table);
  Drawing drawing;
  drawing.text({left, 28}, table.title, "font-size='16'");
  Point size{
      std::max(legend_left, left + 1.2 * letter_width * static_cast<double>(table.title.size())),
      top};
  for (const Panel& panel : panels) {
    for (const Column* column : panel) {
      size.x = std::max(size.x,
                        legend_left + 44 + letter_width * static_cast<double>(column->name.size()));
    }
  }
  if (!panels.empty()) {
    size.y = table.axes == Axes::polar ? draw_polar(drawing, table.columns[0], panels[0])
                                       : draw_cartesian(drawing, table.columns[0], panels);
  }
  return drawing.finish(size, table.title);
}

}  // namespace sheetwave::output
