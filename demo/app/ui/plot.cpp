#include "ui/plot.hpp"

#include "ui/controls.hpp"
#include "ui/paint.hpp"
#include "ui/pointer.hpp"

namespace sheetwave::ui {
namespace {

constexpr float y_tick_spacing = 26;

double x_tick_count(const Rect& inside) { return std::max(4.8F, inside.width() / dp(56)); }

/// A low plot still needs a number besides zero.
double y_tick_count(const Rect& inside, float spacing) {
  return std::max(3.6F, inside.height() / dp(spacing));
}

/// The curve on screen. Of the points in one column of pixels, the highest and lowest are kept.
std::vector<ImVec2> trace(const Rect& inside, const Plot& plot, const Curve& curve) {
  const auto abscissae = curve.abscissae.empty() ? plot.abscissae : curve.abscissae;
  const std::size_t count = std::min(curve.values.size(), abscissae.size());
  const Ruler height = curve.style == Curve::Style::backdrop ? Ruler{} : plot.y;
  const auto point = [&](std::size_t i) {
    return inside.at(plot.x.share(abscissae[i]), 1 - height.share(curve.values[i]));
  };
  std::vector<ImVec2> points;
  for (std::size_t first = 0, end = 0; first < count; first = end) {
    const float edge = point(first).x + dp(1);
    for (end = first + 1; end < count && point(end).x < edge;) ++end;
    const double* values = curve.values.data();
    const auto [low, high] = std::minmax_element(values + first, values + end);
    points.push_back(point(std::min(low, high) - values));
    if (low != high) points.push_back(point(std::max(low, high) - values));
  }
  return points;
}

void draw_marks(const Rect& inside, const Plot& plot) {
  std::vector<Rect> taken;
  for (const Ruler::Tick& mark : plot.marks) {
    const ImVec2 top = inside.at(plot.x.share(mark.value), 0);
    const float half = text_width(mark.label, Font::small) / 2 + dp(2);
    const Rect box =
        Rect::around(inside.inset(half, 0).nearest(top) - ImVec2(0, dp(9)), half, dp(7));
    const auto covered = [&](const Rect& other) { return other.overlaps(box); };
    if (top.x < inside.min.x || top.x > inside.max.x ||
        std::any_of(taken.begin(), taken.end(), covered)) {
      continue;
    }
    taken.push_back(box);
    dashed_line(top, {top.x, inside.max.y}, colour::rule, dp(1));
    text(box.centre(), mark.label, {Font::small, colour::bright}, anchor::centre);
    describe({.role = Role::figure, .label = "Mark: " + mark.label, .box = box});
  }
}

void draw_backdrop(std::span<const ImVec2> points, float floor, Colour paint) {
  // Smoothed edges would show as seams between the slices.
  const ImDrawListFlags flags = canvas().Flags;
  canvas().Flags &= ~ImDrawListFlags_AntiAliasedFill;
  for (std::size_t i = 1; i < points.size(); ++i) {
    canvas().AddQuadFilled(points[i - 1], points[i], {points[i].x, floor}, {points[i - 1].x, floor},
                           colour::faded(paint, 0.16F));
  }
  canvas().Flags = flags;
}

void draw_dots(std::span<const ImVec2> points, Colour ink) {
  ImVec2 last{-1e3F, 0};
  for (const ImVec2 point : points) {
    if (std::hypot(point.x - last.x, point.y - last.y) < dp(5)) continue;
    canvas().AddCircleFilled(point, dp(1.2F), ink, 6);
    last = point;
  }
}

void draw_line(std::span<const ImVec2> points, float now, Colour ink, float weight) {
  const auto past = static_cast<int>(
      std::partition_point(points.begin(), points.end(), [&](ImVec2 p) { return p.x <= now; }) -
      points.begin());
  const int future = std::max(past - 1, 0);
  canvas().AddPolyline(points.data() + future, static_cast<int>(points.size()) - future,
                       colour::faded(ink, 0.38F), 0, dp(1.3F * weight));
  canvas().AddPolyline(points.data(), past, ink, 0, dp(1.8F * weight));
}

/// True if a later line lies on this one all along, which must then be wider to be seen.
bool is_covered(const Plot& plot, const Curve& curve) {
  const auto close = [&](double a, double b) {
    return std::abs(a - b) < (plot.y.high - plot.y.low) / 300;
  };
  return std::any_of(&curve + 1, &plot.curves.back() + 1, [&](const Curve& later) {
    return later.style == Curve::Style::line &&
           std::equal(curve.values.begin(), curve.values.end(), later.values.begin(),
                      later.values.end(), close);
  });
}

void draw_grid(const Rect& inside, const Plot& plot) {
  for (const auto& tick : plot.y.ticks(y_tick_count(inside, y_tick_spacing))) {
    const float y = std::round(inside.at(0, 1 - plot.y.share(tick.value)).y);
    fill({{inside.min.x, y}, {inside.max.x, y + 1}},
         tick.value == 0 ? colour::rule : colour::raised);
  }
}

void read_under_pointer(const Rect& inside, const Plot& plot) {
  if (!points_at(inside) || plot.abscissae.empty()) return;
  const double wanted = plot.x.value((ImGui::GetMousePos().x - inside.min.x) / inside.width());
  const auto index = static_cast<std::size_t>(
      std::lower_bound(plot.abscissae.begin(), plot.abscissae.end() - 1, wanted) -
      plot.abscissae.begin());
  const float across = plot.x.share(plot.abscissae[index]);
  canvas().AddLine(inside.at(across, 0), inside.at(across, 1), colour::muted);

  std::vector<Reading> rows{{plot.x.reading(plot.abscissae[index]), "", colour::bright}};
  for (const Curve& curve : plot.curves) {
    if (curve.style != Curve::Style::line || index >= curve.values.size()) continue;
    const double value = curve.values[index];
    canvas().AddCircleFilled(inside.nearest(inside.at(across, 1 - plot.y.share(value))), dp(3.5F),
                             curve.colour);
    rows.push_back({curve.name, plot.y.reading(value), curve.colour});
  }
  show_readout(inside, rows);
}

}  // namespace

Rect show_plot(Rect area, const Plot& plot) {
  const bool ghosts = std::any_of(plot.curves.begin(), plot.curves.end(), [](const Curve& curve) {
    return curve.style == Curve::Style::ghost;
  });
  describe({.role = Role::figure,
            .label = plot.label,
            .box = area,
            .value = "From " + plot.y.reading(plot.y.low) + " to " + plot.y.reading(plot.y.high) +
                     (ghosts ? ", with the curves from before the last edit" : "")});
  Rect heading = area.cut_top(dp(16));
  const std::string quantity = plot.quantity + " (" + plot.y.shown_unit() + ")";
  text_in(heading.cut_left(std::min(text_width(quantity, Font::small) + dp(8), heading.width())),
          quantity, caption());
  text_in(heading, ghosts && plot.remark.empty() ? "thin: before the edit" : plot.remark,
          {Font::small, plot.remark.empty() ? colour::muted : colour::bright}, anchor::right);
  area.cut_top(dp(plot.marks.empty() ? 8 : 18));
  area.cut_left(dp(34));
  area.cut_bottom(dp(plot.numbered ? 20 : 6));
  if (area.width() <= 0 || area.height() <= 0) return area;

  draw_grid(area, plot);
  draw_marks(area, plot);
  number_y_axis(area, plot.y, y_tick_spacing);
  if (plot.numbered) number_x_axis(area, plot.x);
  {
    const Clip clip(area.inset(0, -dp(1)));
    const float now = area.at(plot.x.share(plot.now), 0).x;
    for (const Curve& curve : plot.curves) {
      const std::vector<ImVec2> points = trace(area, plot, curve);
      switch (curve.style) {
        case Curve::Style::line:
          draw_line(points, now, curve.colour, is_covered(plot, curve) ? 3 : 1);
          break;
        case Curve::Style::ghost:
          canvas().AddPolyline(points.data(), static_cast<int>(points.size()),
                               colour::faded(curve.colour, 0.55F), 0, dp(1));
          break;
        case Curve::Style::dots: draw_dots(points, curve.colour); break;
        case Curve::Style::backdrop: draw_backdrop(points, area.max.y, curve.colour); break;
      }
    }
    canvas().AddLine({now, area.min.y}, {now, area.max.y}, colour::faded(colour::bright, 0.35F));
  }
  read_under_pointer(area, plot);
  return area;
}

void show_legend(Rect& area, std::span<const Curve> curves) {
  Rect row = area.cut_top(dp(18));
  for (const Curve& curve : curves) {
    if (curve.name.empty()) continue;
    const float width = std::min(text_width(curve.name, Font::small) + dp(16), area.width());
    if (width > row.width()) row = area.cut_top(dp(18));
    Rect entry = row.cut_left(width);
    const ImVec2 swatch = entry.cut_left(dp(15)).at(0.33F, 0.5F);
    if (curve.style == Curve::Style::dots) {
      for (const float x : {-4.0F, 0.0F, 4.0F}) {
        canvas().AddCircleFilled(swatch + ImVec2(dp(x), 0), dp(1.2F), curve.colour);
      }
    } else if (curve.style == Curve::Style::line) {
      fill(Rect::around(swatch, dp(5), dp(1.5F)), curve.colour, dp(1));
    } else {
      fill(Rect::around(swatch, dp(5), dp(5)), colour::faded(curve.colour, 0.35F), dp(2));
    }
    text_in(entry, curve.name, {Font::small, colour::prose});
    row.cut_left(dp(10));
  }
}

void number_x_axis(const Rect& inside, const Ruler& axis) {
  const std::vector<Ruler::Tick> ticks = axis.ticks(x_tick_count(inside));
  float taken_from = inside.max.x + dp(6);
  for (auto tick = ticks.rbegin(); tick != ticks.rend(); ++tick) {
    const ImVec2 foot{std::round(inside.at(axis.share(tick->value), 0).x), inside.max.y};
    fill({foot, foot + ImVec2(1, dp(4))}, colour::rule);
    const bool last = tick == ticks.rbegin();
    const std::string label = last ? tick->label + " " + axis.shown_unit() : tick->label;
    const float width = text_width(label, Font::small);
    float left = foot.x - text_width(tick->label, Font::small) / 2;
    if (last) left = std::min(left, taken_from - dp(6) - width);
    if (left + width > taken_from - dp(5) || left < inside.min.x - dp(4)) continue;
    text({left, foot.y + dp(12)}, label, caption());
    taken_from = left;
  }
}

void number_y_axis(const Rect& inside, const Ruler& axis, float spacing) {
  for (const auto& tick : axis.ticks(y_tick_count(inside, spacing))) {
    const ImVec2 at = inside.at(0, 1 - axis.share(tick.value)) - ImVec2(dp(6), 0);
    text(at, tick.label, caption(), anchor::right);
  }
}

void show_readout(const Rect& bounds, std::span<const Reading> rows) {
  ImVec2 size{0, dp(10 + 17 * static_cast<float>(rows.size()))};
  for (const Reading& row : rows) {
    size.x = std::max(size.x, text_width(row.name + row.value, Font::small) + dp(30));
  }
  size.x = std::min(size.x, bounds.width());
  const ImVec2 pointer = ImGui::GetMousePos();
  const float left = pointer.x > bounds.centre().x ? -size.x - dp(14) : dp(14);
  const ImVec2 corner =
      Rect{bounds.min, bounds.max - size}.nearest(pointer + ImVec2(left, -size.y - dp(10)));
  fill({corner, corner + size}, colour::faded(colour::hovered, 0.96F), dp(6));
  Rect rest = Rect{corner, corner + size}.inset(dp(9), dp(5));
  for (const Reading& row : rows) {
    Rect line = rest.cut_top(dp(17));
    text_in(line.cut_right(text_width(row.value, Font::small) + 1), row.value,
            {Font::small, colour::bright}, anchor::right);
    text_in(line, row.name, {Font::small, row.colour});
  }
}

}  // namespace sheetwave::ui
