#include <cmath>
#include <string>

#include "names.hpp"
#include "read/parts.hpp"

namespace sheetwave::scene::detail {
namespace {

double read_permittivity(Section& section) {
  const std::string_view key = section.one_of({"permittivity", "index"});
  const Value value = section.optional(key);
  const double real = read_real(value);
  if (real <= 0) {
    value.fail("The " + std::string(key) +
               R"( must be greater than zero. For a metal, give conductivity, or a [[layer.term]] )"
               R"(with model = "drude".)");
  }
  return key == "index" ? real * real : real;
}

void read_faces(Section& section, Layer& layer) {
  const auto faces = section.required("x", R"(["0 um", "500 um"])")
                         .tuple(2, R"([from, to], as in ["0 um", "unbounded"])");
  if (faces.empty()) return;
  const double from = faces[0].quantity_or_unbounded(Dimension::length);
  layer.from = from == unbounded ? -unbounded : from;
  layer.to = faces[1].quantity_or_unbounded(Dimension::length);
}

void read_loss_tangent(Section& section, Layer& layer) {
  if (!section.optional("loss_tangent") && !section.optional("frequency")) return;
  layer.loss_tangent = section.required("loss_tangent", "0.02").quantity(Dimension::number);
  layer.frequency = section.required("frequency", R"("10 GHz")").positive(Dimension::frequency);
}

double read_plasma(Section& section, double resonance) {
  if (section.one_of({"plasma", "strength"}) == "plasma") {
    return section.quantity("plasma", Dimension::frequency);
  }
  return resonance * std::sqrt(section.optional("strength").positive(Dimension::number));
}

Oscillator read_oscillator(const Value& table) {
  Section section(table);
  Oscillator term;
  const auto model = section.selector("model", layer_model_names);
  if (!model) {
    section.finish("a layer's term");
    return term;
  }
  if (layer_model_names[*model] == "lorentz") {
    term.resonance = section.required("resonance", R"("24 THz")").positive(Dimension::frequency);
    term.plasma = read_plasma(section, term.resonance);
  } else {
    term.plasma = section.required("plasma", R"("9 eV")").quantity(Dimension::frequency);
  }
  term.damping = section.quantity("damping", Dimension::rate);
  section.finish("a layer's " + std::string(layer_model_names[*model]) + " term");
  return term;
}

}  // namespace

double read_real(const Value& value) {
  if (!value.looks_complex()) return value.quantity(Dimension::number, 1);
  value.fail(
      "The value must be real, since no medium has one complex index at every frequency of a "
      "pulse. Give the loss as conductivity, which is 2·n·k·ω·ε0, or as loss_tangent with "
      "frequency, or as a [[layer.term]].");
  return 1;
}

Layer read_layer(const Value& table) {
  Section section(table);
  Layer layer;
  read_faces(section, layer);
  layer.permittivity = read_permittivity(section);
  if (const Value conductivity = section.optional("conductivity")) {
    layer.conductivity = conductivity.quantity_or_unbounded(Dimension::conductivity);
  }
  read_loss_tangent(section, layer);
  for (const Value& term : section.optional("term").list()) {
    layer.oscillators.push_back(read_oscillator(term));
  }
  section.finish("a layer");
  return layer;
}

}  // namespace sheetwave::scene::detail
