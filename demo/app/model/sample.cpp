#include "model/sample.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::app {

std::vector<Layer> media_of(const Problem& problem) {
  std::vector<Layer> media(problem.layers.begin(), problem.layers.end());
  for (const Sheet& sheet : sheets_of(problem)) {
    const double before = sheet.index_before;
    const double after = sheet.index_after;
    if (before != 1) media.push_back({-unbounded, 0, before * before});
    if (after != 1) media.push_back({0, unbounded, after * after});
  }
  return media;
}

double index_of(const Layer& layer, double frequency) {
  if (layer.conductivity == unbounded) return 0;
  return std::sqrt(permittivity(layer, {0, 2 * std::numbers::pi * frequency})).real();
}

double index_at(const Problem& problem, double x, double frequency) {
  for (const Layer& layer : media_of(problem)) {
    if (layer.from <= x && x <= layer.to) return index_of(layer, frequency);
  }
  return 1;
}

reference::Interval planes_of(const Problem& problem) {
  std::vector<double> planes;
  for (const Sheet& sheet : sheets_of(problem)) planes.push_back(sheet.x);
  for (const Layer& layer : media_of(problem)) planes.insert(planes.end(), {layer.from, layer.to});
  std::erase_if(planes, [](double x) { return std::isinf(x); });
  if (planes.empty()) return {0, 0};
  const auto [first, last] = std::minmax_element(planes.begin(), planes.end());
  return {*first, *last};
}

const Profile* varying_profile(const Sheet& sheet) {
  const auto varies = [](const Profile& profile) {
    return profile.depth != 0 || !profile.value.empty();
  };
  for (const Term& term : sheet.terms) {
    const auto* lorentz = std::get_if<Lorentz>(&term.model);
    if (lorentz && varies(lorentz->resonance)) return &lorentz->resonance;
    if (varies(term.scale)) return &term.scale;
  }
  return nullptr;
}

reference::Incidence incidence_of(const Problem& problem) {
  const Source& source = problem.sources.front();
  return {source.polarization, source.kind == SourceKind::line ? 0 : source.angle};
}

bool has_closed_form(const Problem& problem) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  return std::all_of(sheets.begin(), sheets.end(), [&](const Sheet& sheet) {
    return sheet.width == unbounded || (sheets.size() == 1 && is_strip(sheet));
  });
}

std::optional<reference::PlaneResponse> response_of(const Problem& problem, double frequency) {
  if (!has_closed_form(problem)) return {};
  return reference::plane_response(problem, incidence_of(problem), frequency);
}

}  // namespace sheetwave::app
