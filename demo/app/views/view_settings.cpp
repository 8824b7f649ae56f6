#include "views/view_settings.hpp"

#include "model/form.hpp"
#include "ui/numbers.hpp"
#include "ui/paint.hpp"
#include "views/parameter_row.hpp"

namespace sheetwave::app {

using namespace ui;

void show_view_settings(const Desk& desk, Rect& column) {
  Viewing& viewing = desk.studio.viewing;
  const Region view = desk.studio.region();
  const Ruler x{view.low.x, view.high.x};
  const Ruler y{view.low.y, view.high.y};
  const auto point = [&](double across, double up) {
    return Point{as_shown(x.value(across), scene::Dimension::length),
                 as_shown(y.value(up), scene::Dimension::length)};
  };

  Form form{{"View"}};
  form.enumeration("Field", viewing.field, {"Total", "Scattered", "Incident"});
  form.choice("Map", (viewing.maps[0] ? 1 : 0) + (viewing.maps[1] ? 2 : 0) - 1,
              {"Electric", "Magnetic", "Both"},
              [&](int shown) { viewing.maps = {shown != 1, shown != 0}; });
  const int arms = viewing.gauge ? 1 + static_cast<int>(viewing.gauge->other_end.has_value()) : 0;
  form.choice("Measure", arms, {"Off", "Ruler", "Protractor"}, [&](int chosen) {
    viewing.gauge = Gauge{point(0.55, 0.6), point(0.85, 0.6)};
    if (chosen == 2) viewing.gauge->other_end = point(0.8, 0.8);
    if (chosen == 0) viewing.gauge.reset();
  });
  const auto add_end = [&](const std::string& name, Point& end) {
    form.linear(name + " x", end.x, scene::Dimension::length, x.low, x.high);
    form.linear(name + " y", end.y, scene::Dimension::length, y.low, y.high);
  };
  if (arms > 0) add_end("Start", viewing.gauge->vertex);
  if (arms > 0) add_end("End", viewing.gauge->end);
  if (arms > 1) add_end("Other end", *viewing.gauge->other_end);

  column.cut_top(dp(14));
  text_in(column.cut_top(dp(28)), form.group.title, {Font::strong, colour::bright});
  for (const Parameter& parameter : form.group.parameters) {
    if (const auto value = show_parameter(desk.host, column, parameter, form.group.title)) {
      parameter.set(*value);
    }
  }
}

}  // namespace sheetwave::app
