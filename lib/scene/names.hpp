// The words of a scene file, in the order of the enumerators that they stand for.
#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

#include "sheetwave/scene/quantity.hpp"
#include "sheetwave/scene/scene.hpp"

namespace sheetwave::scene::detail {

template <class... Words>
constexpr std::array<std::string_view, sizeof...(Words)> words(Words... each) {
  return {each...};
}

inline constexpr auto model_names =
    words("graphene", "black_phosphorus", "lorentz", "drude", "resistive", "constant", "pole");
inline constexpr auto layer_model_names = words("drude", "lorentz");
inline constexpr auto axis_names = words("y", "z");
inline constexpr auto kind_names = words("line", "plane", "beam");
inline constexpr auto polarization_names = words("TM", "TE");
/// A file cannot hold a streamed pulse.
inline constexpr auto shape_names =
    words("differentiated_gaussian", "gaussian", "continuous", "sampled");
inline constexpr auto field_names = words("total", "scattered", "incident");
inline constexpr auto component_names = words("Ex", "Ey", "Ez", "Hx", "Hy", "Hz");
inline constexpr auto scheme_names = words("smooth", "filament");
inline constexpr auto precision_names = words("double", "float");
inline constexpr auto formulation_names = words("scattered", "published");
inline constexpr auto plot_names =
    words("probes", "energy", "method", "response", "spectra", "far_field");
/// Indexed by 4 · current + field.
inline constexpr auto coupling_names =
    words("ee_yy", "ee_yz", "em_yy", "em_yz", "ee_zy", "ee_zz", "em_zy", "em_zz",  //
          "me_yy", "me_yz", "mm_yy", "mm_yz", "me_zy", "me_zz", "mm_zy", "mm_zz");

/// The value of a width, a period or a scattering time that has no end.
inline constexpr std::string_view unbounded_name = "unbounded";
inline constexpr int current_version = 1;

template <std::size_t count, class Enum>
[[nodiscard]] std::string_view name_in(const std::array<std::string_view, count>& names,
                                       Enum value) {
  const auto index = static_cast<std::size_t>(value);
  return index < count ? names[index] : "unknown";
}

/// The lower-case name for which `word`, as a key's value, is an ordinary spelling: "tm" for "s".
[[nodiscard]] std::string standard_name(std::string_view word);

/// "source" if it is the only one, and otherwise "source.2".
[[nodiscard]] std::string source_key(std::size_t index, std::size_t count);
/// Likewise "sheet" or "sheet.2".
[[nodiscard]] std::string sheet_key(std::size_t index, std::size_t count);
/// "sheet.term.1" or "sheet.2.term.1".
[[nodiscard]] std::string term_key(const Scene& scene, std::size_t sheet, std::size_t term);

/// Calls `visit` with each term of each sheet, and its key.
template <class Visitor>
void for_each_term(const Scene& scene, Visitor visit) {
  for (std::size_t sheet = 0; sheet < scene.sheets.size(); ++sheet) {
    const std::vector<Term>& terms = scene.sheets[sheet].terms;
    for (std::size_t term = 0; term < terms.size(); ++term) {
      visit(terms[term], term_key(scene, sheet, term));
    }
  }
}

[[nodiscard]] Dimension amplitude_dimension(const sheetwave::Source& source);
[[nodiscard]] Dimension weight_dimension(Coupling coupling);

}  // namespace sheetwave::scene::detail
