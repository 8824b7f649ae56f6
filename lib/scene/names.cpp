#include "names.hpp"

#include <utility>

#include "text/text.hpp"

namespace sheetwave::scene {
namespace detail {

std::string standard_name(std::string_view word) {
  // "plane wave" is "plane", "s-polarised" is "s", and "Drude model" is "drude".
  constexpr auto endings =
      words("_wave", "_source", "_pulse", "_field", "_model", "_pol", "_polarized", "_polarised",
            "_polarization", "_polarisation", "_precision");
  constexpr auto spellings = std::to_array<std::pair<std::string_view, std::string_view>>({
      {"s", "tm"},
      {"perpendicular", "tm"},
      {"p", "te"},
      {"parallel", "te"},
      {"planewave", "plane"},
      {"gaussian_beam", "beam"},
      {"line_current", "line"},
      {"cw", "continuous"},
      {"gauss", "gaussian"},
      {"gaussian_derivative", "differentiated_gaussian"},
      {"lorentzian", "lorentz"},
      {"phosphorene", "black_phosphorus"},
      {"yes", "true"},
      {"on", "true"},
      {"no", "false"},
      {"off", "false"},
      {"inf", "unbounded"},
      {"infinite", "unbounded"},
      {"infinity", "unbounded"},
      {"∞", "unbounded"},
  });
  std::string name = canonical(word);
  for (const std::string_view ending : endings) {
    if (name != "far_field" && name.ends_with(ending))
      name = canonical(name.substr(0, name.size() - ending.size()));
  }
  for (const auto& [spelling, meant] : spellings) {
    if (name == spelling) return std::string(meant);
  }
  return name;
}

std::string source_key(std::size_t index, std::size_t count) {
  return count == 1 ? "source" : "source." + std::to_string(index);
}

std::string sheet_key(std::size_t index, std::size_t count) {
  return count <= 1 ? "sheet" : "sheet." + std::to_string(index);
}

std::string term_key(const Scene& scene, std::size_t sheet, std::size_t term) {
  return sheet_key(sheet, scene.sheets.size()) + ".term." + std::to_string(term);
}

Dimension amplitude_dimension(const sheetwave::Source& source) {
  const bool tm = source.polarization == Polarization::tm;
  if (source.kind == SourceKind::line) return tm ? Dimension::current : Dimension::voltage;
  return tm ? Dimension::electric_field : Dimension::magnetic_field;
}

Dimension weight_dimension(Coupling coupling) {
  return coupling.current <= Channel::electric_z ? Dimension::electric_weight
                                                 : Dimension::magnetic_weight;
}

}  // namespace detail

using detail::name_in;

std::string_view name_of(Component component) {
  return name_in(detail::component_names, component);
}

std::string_view name_of(Field field) { return name_in(detail::field_names, field); }

std::string_view name_of(Scheme scheme) { return name_in(detail::scheme_names, scheme); }

std::string_view name_of(Precision precision) {
  return name_in(detail::precision_names, precision);
}

std::string_view name_of(const Model& model) { return name_in(detail::model_names, model.index()); }

std::string name_of(Coupling coupling) {
  const int entry = 4 * static_cast<int>(coupling.current) + static_cast<int>(coupling.field);
  return std::string(name_in(detail::coupling_names, entry));
}

}  // namespace sheetwave::scene
