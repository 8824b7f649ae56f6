#include "smooth/echoes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "model/extent.hpp"
#include "model/response.hpp"

namespace sheetwave::detail {
namespace {

/// Conduction has a tail that falls as a power. It is taken for this many of its time constants.
constexpr double diffusion_tail = 10;

double relaxation_time(const Layer& layer) {
  double longest = layer.loss_tangent > 0 ? 200 / layer.frequency : 0;
  double rate = layer.conductivity * vacuum_impedance * speed_of_light;
  for (const Oscillator& term : layer.terms) {
    const double natural = 2 * std::numbers::pi * term.resonance;
    const double plasma = 2 * std::numbers::pi * term.plasma;
    // An overdamped resonance creeps, and free carriers conduct.
    longest = std::max(longest,
                       2 / term.damping + (natural > 0 ? term.damping / (natural * natural) : 0));
    if (natural == 0) rate += plasma * plasma / term.damping;
  }
  if (rate == 0) return longest;
  // The charge on its faces relaxes, and a field diffuses through it.
  const double charge = layer.permittivity / rate;
  const double crossing = (layer.to - layer.from) / speed_of_light;
  return std::max(longest, crossing == unbounded ? diffusion_tail * 2 * charge
                                                 : charge + rate * crossing * crossing);
}

double relaxation_time(const Sheet& sheet) {
  double longest = 0;
  for (const Term& term : sheet.terms) {
    const Response response = response_of(term);
    const double size = response.gain.cwiseAbs().maxCoeff();
    // A strip's resonances may hardly radiate.
    const double radiation = has_edges(sheet) ? 0 : size / 4;
    if (response.form == Response::Form::susceptibility) longest = std::max(longest, size);
    if (response.form == Response::Form::pole_pair)
      longest = std::max(longest, 2 / (radiation - response.pole.real()));
    if (response.form == Response::Form::resonance)
      longest = std::max(longest, 2 / (response.damping + radiation / 2));
  }
  return longest;
}

}  // namespace

/// No face holds more energy behind it than its contrast allows.
Echoes::Echoes(const Problem& problem, bool of_sheets) noexcept {
  const Stack stack(problem);
  double sine = 0;
  for (const Source& source : problem.sources) {
    if (source.kind == SourceKind::plane)
      sine = std::max(sine, stack.incident_index() * std::abs(std::sin(source.angle)));
  }
  double densest = 0;
  double contrast = 1;
  double last_ratio = 0;
  for (std::size_t region = 0; region < stack.size() && !is_conductor(stack[region]); ++region) {
    const Layer layer = stack[region];
    const double normal = std::sqrt(std::max(layer.permittivity - sine * sine, 1e-6));
    // Under TE the contrast is never greater.
    if (region > 0) contrast *= std::sqrt(std::max(normal / last_ratio, last_ratio / normal));
    last_ratio = normal;
    densest = std::max(densest, std::sqrt(layer.permittivity));
    decay = std::max(decay, relaxation_time(layer));
  }
  const double crossing = densest * stack.planes().length() / speed_of_light;
  decay += crossing * contrast;
  for (const Sheet& sheet : sheets_of(problem)) decay += of_sheets ? relaxation_time(sheet) : 0;
  for (const Probe& probe : problem.probes) {
    delay = std::max(
        delay, 2 * densest * std::abs(probe.position.x - stack.planes().low) / speed_of_light);
  }
  const Range strips = strips_extent(problem);
  const auto include = [&](Point place) {
    const double along = std::max(std::abs(place.y - strips.low), std::abs(place.y - strips.high));
    if (strips.low < strips.high)
      delay = std::max(
          delay, 2 * densest * (std::abs(place.x - stack.planes().low) + along) / speed_of_light);
  };
  for (const Probe& probe : problem.probes) include(probe.position);
  for (const Source& source : problem.sources) {
    if (has_edge_bases && is_wide_beam(problem, source)) continue;
    include(
        source.kind == SourceKind::line
            ? source.position
            : Point{0, source.offset + beam_waists * slant_waist(source) * std::sin(source.angle)});
  }
  delay += 2 * crossing;
}

}  // namespace sheetwave::detail
