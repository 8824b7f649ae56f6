#include "views/parameter_row.hpp"

#include "ui/pointer.hpp"
#include "ui/widgets.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

bool is_listed(const Parameter& parameter) { return parameter.options.size() > 3; }

/// True if the options fit on the line of the label.
bool fits_beside(const Parameter& parameter, float width) {
  return is_listed(parameter) ||
         text_width(parameter.label, Font::body) + dp(6) + segments_width(parameter.options) <
             width;
}

std::optional<double> show_choice(Rect row, const Parameter& parameter, const std::string& name) {
  row = row.inset(0, std::round(dp(3)));
  const bool beside = fits_beside(parameter, row.width());
  const float width = is_listed(parameter) ? 0.7F * row.width()
                                           : std::max(segments_width(parameter.options), dp(84));
  text_in(beside ? row.cut_left(row.width() - width) : row.cut_top(dp(20)), parameter.label);
  auto chosen = static_cast<int>(parameter.value);
  if (is_listed(parameter)) drop_down(row, name, parameter.options, chosen);
  if (!is_listed(parameter)) segments(row, name, parameter.options, chosen);
  return chosen;
}

std::optional<double> take_typed(Host& host, const Parameter& parameter, const std::string& name,
                                 const std::string& typed) {
  // A bare number is meant in the unit that was on show.
  const std::string shown = scene::format_quantity(parameter.value, parameter.dimension, 4);
  const bool bare = typed.find_first_not_of("0123456789+-.,eE ") == std::string::npos;
  const std::size_t unit = shown.find_first_not_of("0123456789+-.e−");
  const scene::Quantity quantity = scene::parse_quantity(
      bare && unit != std::string::npos ? typed + shown.substr(unit) : typed, parameter.dimension);
  if (quantity) return quantity.value;
  host.complain(name + ": " + quantity.error);
  return {};
}

std::optional<double> show_quantity(Host& host, Rect box, const Parameter& parameter,
                                    const std::string& name) {
  const Range& range = parameter.range;
  const std::string shown = reading_of(parameter);
  Rect line = box.cut_top(dp(22));
  Rect field;
  if (appearance().fingertip > 0) {
    // The track and the value stand side by side, so that each has the height of a fingertip.
    box.min.y = box.max.y - target(0);
    field = box.cut_right(dp(84));
    box.cut_right(dp(8));
    line.cut_right(dp(84));
  } else {
    field = line.cut_right(text_width(shown, Font::body) + dp(12));
  }
  const Touch touch = sense((name + " value").c_str(), field);
  fill(field.middle(std::min(field.height() - dp(2), dp(32))),
       touch.hovered ? colour::hovered : colour::raised, dp(5));
  text_in(field, shown, {Font::body, colour::bright}, anchor::centre);
  if (touch.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
  text_in(line, parameter.label);

  std::vector<double> marks;
  marks.reserve(parameter.stops.size());
  for (const double stop : parameter.stops) marks.push_back(range.level_of(stop));
  const double origin = range.low < 0 && range.high > 0 ? range.level_of(0) : 0;
  const Slide slide =
      slider(box, {.label = name, .value = shown, .level = range.level_of(parameter.value)}, origin,
             marks);
  const Action& action = slide.action;
  if (touch.clicked || action.kind == Action::Kind::activate) {
    host.ask(ImGui::GetID(name.c_str()), {field.max - ImVec2(dp(130), target(24)), field.max},
             scene::format_quantity(parameter.value, parameter.dimension, 6));
  }
  if (action.kind == Action::Kind::type) return take_typed(host, parameter, name, action.text);
  if (action.kind == Action::Kind::nudge && std::abs(action.amount) < 1) {
    return parameter.stepped_by(static_cast<int>(std::lround(100 * action.amount)));
  }
  if (slide.level) return parameter.dragged_to(*slide.level);
  return {};
}

}  // namespace

float height_of(const Parameter& parameter, float width) {
  if (parameter.options.empty()) return std::round(std::max(dp(46), target(0) + dp(12)));
  const float margins = 2 * std::round(dp(3));
  if (fits_beside(parameter, width)) return target(28) + margins;
  const auto rows = segments_width(parameter.options) > width + 1 ? parameter.options.size() : 1;
  return std::round(dp(20)) + target(28) * static_cast<float>(rows) + margins;
}

std::string reading_of(const Parameter& parameter) {
  if (!parameter.options.empty()) {
    return parameter.value < 0 ? "custom"
                               : std::string(parameter.options[static_cast<int>(parameter.value)]);
  }
  std::string shown = scene::format_quantity(parameter.value, parameter.dimension, 4);
  if (shown.front() == '-') shown.replace(0, 1, "−");
  return shown;
}

std::optional<double> show_parameter(Host& host, Rect& column, const Parameter& parameter,
                                     const std::string& owner) {
  const std::string name = owner + ": " + parameter.label;
  const Rect row = column.cut_top(height_of(parameter, column.width()));
  const std::optional<double> value = parameter.options.empty()
                                          ? show_quantity(host, row, parameter, name)
                                          : show_choice(row, parameter, name);
  if (value && std::abs(*value - parameter.value) > 1e-12 * std::abs(*value)) return value;
  return {};
}

}  // namespace sheetwave::app
