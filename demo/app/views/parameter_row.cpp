#include "views/parameter_row.hpp"

#include "ui/pointer.hpp"
#include "ui/widgets.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

bool show_choice(Rect row, const Parameter& parameter, const std::string& name) {
  const Rect box = row.cut_right(std::max(segments_width(parameter.options), dp(84)));
  text_in(row, parameter.label);
  int chosen = parameter.chosen;
  if (!segments(box.inset(0, dp(4)), name, parameter.options, chosen)) return false;
  parameter.choose(chosen);
  return true;
}

bool take_typed(Host& host, const Parameter& parameter, const std::string& name,
                const std::string& typed) {
  // A bare number is meant in the unit that was on show.
  const std::string shown = scene::format_quantity(*parameter.value, parameter.dimension, 4);
  const bool bare = typed.find_first_not_of("0123456789+-.,eE ") == std::string::npos;
  const std::size_t unit = shown.find_first_not_of("0123456789+-.e−");
  const scene::Quantity quantity = scene::parse_quantity(
      bare && unit != std::string::npos ? typed + shown.substr(unit) : typed, parameter.dimension);
  if (quantity) {
    *parameter.value = quantity.value;
  } else {
    host.complain(name + ": " + quantity.error);
  }
  return static_cast<bool>(quantity);
}

bool show_quantity(Host& host, Rect box, const Parameter& parameter, const std::string& name) {
  double& value = *parameter.value;
  const Range& range = parameter.range;
  std::string shown = scene::format_quantity(value, parameter.dimension, 4);
  if (shown.front() == '-') shown.replace(0, 1, "−");
  Rect line = box.cut_top(dp(22));
  const Rect field = line.cut_right(text_width(shown, Font::body) + dp(12));
  const Touch touch = sense((name + " value").c_str(), field);
  fill(field.inset(0, dp(1)), touch.hovered ? colour::hovered : colour::card, dp(5));
  text(field.centre(), shown, {Font::body, colour::bright}, anchor::centre);
  if (touch.hovered) ImGui::SetMouseCursor(ImGuiMouseCursor_TextInput);
  text_in(line, parameter.label);

  const double origin = range.low < 0 && range.high > 0 ? range.level_of(0) : 0;
  const Slide slide =
      slider(box, {.label = name, .value = shown, .level = range.level_of(value)}, origin);
  if (touch.clicked || slide.action.kind == Action::Kind::activate) {
    host.ask(ImGui::GetID(name.c_str()), {field.max - ImVec2(dp(130), dp(24)), field.max},
             scene::format_quantity(value, parameter.dimension, 6));
  }
  if (slide.action.kind == Action::Kind::type) {
    return take_typed(host, parameter, name, slide.action.text);
  }
  if (!slide.level) return false;
  const double before = value;
  value = as_shown(range.value_at(*slide.level), parameter.dimension);
  // A step by key that rounding would undo keeps its digits.
  if (value == before && slide.action.kind == Action::Kind::nudge) {
    value = range.value_at(*slide.level);
  }
  return value != before;
}

}  // namespace

float height_of(const Parameter& parameter) { return std::round(dp(parameter.value ? 46 : 36)); }

bool show_parameter(Host& host, Rect& column, const Parameter& parameter,
                    const std::string& owner) {
  const std::string name = owner + ": " + parameter.label;
  const Rect row = column.cut_top(height_of(parameter));
  return parameter.value ? show_quantity(host, row, parameter, name)
                         : show_choice(row, parameter, name);
}

}  // namespace sheetwave::app
