#include "model/sample_check.hpp"

#include <algorithm>
#include <cmath>

#include "base/elementary.hpp"
#include "model/pattern.hpp"
#include "model/response.hpp"
#include "model/stack.hpp"
#include "model/terms.hpp"

namespace sheetwave::detail {
namespace {

constexpr std::size_t max_terms = 256;
constexpr std::size_t max_oscillators = 64;
constexpr double max_index = 1000;
/// Beyond this, the relaxations that make it causal leave no positive permittivity above them.
constexpr double max_loss_tangent = 0.2;
/// A beam is followed back from x = 0 by at most this many waists. Its evanescent part grows as
/// the exponential of their square.
constexpr double max_waists_back = 3;

bool overlap(Range first, Range second) {
  const auto before = [](Range a, Range b) { return a.high < b.low || coincide(a.high, b.low); };
  return !before(first, second) && !before(second, first);
}

void validate(Validator& validator, std::span<const Layer> layers, std::size_t index) {
  const Layer& layer = layers[index];
  validator.turn_to(Subject::layer, index);
  if (!std::isinf(layer.from)) validator.finite("x", layer.from);
  if (!std::isinf(layer.to)) validator.finite("x", layer.to);
  validator.require(layer.to > layer.from && !coincide(layer.from, layer.to),
                    Code::end_before_start, "x");
  validator.positive("permittivity", layer.permittivity, max_index * max_index);
  if (!is_conductor(layer)) validator.non_negative("conductivity", layer.conductivity);
  validator.non_negative("loss_tangent", layer.loss_tangent, max_loss_tangent);
  validator.non_negative("frequency", layer.frequency);
  if (layer.loss_tangent > 0) validator.positive("frequency", layer.frequency);
  validator.at_most("term", layer.terms.size(), max_oscillators);
  for (std::size_t other = 0; other < index; ++other) {
    validator.require(!overlap({layer.from, layer.to}, {layers[other].from, layers[other].to}),
                      Code::layers_overlap, "x", static_cast<double>(other));
  }
  for (std::size_t term = 0; term < layer.terms.size() && validator.status(); ++term) {
    const std::size_t owner = index;
    validator.turn_to(Subject::layer_term, term, owner);
    validator.non_negative("plasma", layer.terms[term].plasma);
    validator.non_negative("resonance", layer.terms[term].resonance);
    validator.non_negative("damping", layer.terms[term].damping);
  }
}

/// Strips may touch. A grating meets the other strip where that comes nearest to it.
bool overlap(const Sheet& first, const Sheet& second) {
  if (!has_edges(first) || !has_edges(second) || !coincide(first.x, second.x)) return false;
  const double period = std::min(first.period, second.period);
  const double longer = std::max(first.period, second.period);
  constexpr int most_repeats = 64;
  for (int repeat = 0; repeat < (longer == unbounded ? 1 : most_repeats); ++repeat) {
    double apart = first.center - second.center + (repeat == 0 ? 0 : repeat * longer);
    if (period != unbounded) apart -= period * std::floor(apart / period + 0.5);
    if (std::abs(apart) < (first.width + second.width) / 2 * (1 - 1e-9)) return true;
  }
  return false;
}

void validate(Validator& validator, const Problem& problem, std::size_t index) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  const Sheet& sheet = sheets[index];
  validator.turn_to(Subject::sheet, index);
  validator.positive_or_unbounded("width", sheet.width);
  validator.positive("index_before", sheet.index_before, max_index);
  validator.positive("index_after", sheet.index_after, max_index);
  validator.finite("x", sheet.x);
  validator.finite("center", sheet.center);
  validator.positive_or_unbounded("period", sheet.period);
  validator.require(
      sheet.width == unbounded || sheet.width < sheet.period || coincide(sheet.width, sheet.period),
      Code::width_above_period, "width", sheet.period);
  const bool alone = problem.layers.empty() && sheets.size() == 1;
  validator.require(alone || sheet.index_before == 1, Code::index_with_layers, "index_before");
  validator.require(alone || sheet.index_after == 1, Code::index_with_layers, "index_after");
  validator.at_most("term", sheet.terms.size(), max_terms);
  for (std::size_t other = 0; other < index && validator.status(); ++other) {
    validator.require(!overlap(sheet, sheets[other]), Code::strips_overlap, "center",
                      static_cast<double>(other));
  }
  for (std::size_t term = 0; term < sheet.terms.size() && validator.status(); ++term) {
    const std::size_t owner = index;
    validator.turn_to(Subject::term, term, owner);
    validate(validator, sheet.terms[term]);
  }
}

void validate_place(Validator& validator, const Stack& stack, const char* key, double x) {
  validator.require(!is_conductor(stack[stack.region_of(x)]), Code::inside_conductor, key);
}

/// Of a line or a probe.
void validate_position(Validator& validator, const Problem& problem, const Stack& stack, double x) {
  for (const Sheet& sheet : sheets_of(problem)) {
    validator.require(std::abs(x - sheet.x) >= Validator::smallest && !coincide(x, sheet.x),
                      Code::on_the_sheet, "position", sheet.x);
  }
  validate_place(validator, stack, "position", x);
}

void validate_speeds(Validator& validator, const Problem& problem, const Stack& stack) {
  double densest = 0;
  for (std::size_t region = 0; region < stack.size(); ++region) {
    if (!is_conductor(stack[region]))
      densest = std::max(densest, std::sqrt(stack[region].permittivity));
  }
  const std::span<const Sheet> sheets = sheets_of(problem);
  for (std::size_t sheet = 0; sheet < sheets.size(); ++sheet) {
    for (std::size_t term = 0; term < sheets[sheet].terms.size(); ++term) {
      validator.turn_to(Subject::term, term, sheet);
      validator.require(response_of(sheets[sheet].terms[term]).nonlocal_speed * densest < 1,
                        Code::nonlocal_too_fast, "nonlocal_speed", speed_of_light / densest);
    }
  }
}

/// In a faster medium the wave would arrive before its pulse. Nothing passes a perfect conductor.
void validate_angle(Validator& validator, const Stack& stack, double angle) {
  double critical_sine = 1;
  for (std::size_t region = 1; region < stack.size() && !is_conductor(stack[region]); ++region) {
    critical_sine = std::min(critical_sine, front_index(stack[region]) / stack.incident_index());
  }
  if (critical_sine == 1) return;
  const double sine = std::abs(std::sin(angle));
  validator.require(sine < critical_sine && !coincide(sine, critical_sine),
                    Code::past_critical_angle, "angle", arcsine(critical_sine));
}

/// A plane wave lights all of an infinite sheet, so that must repeat along y.
void validate_plane_wave(Validator& validator, const Problem& problem, const Stack& stack,
                         const Source& source) {
  validate_angle(validator, stack, source.angle);
  const Periodicity found =
      periodicity_of(problem, stack.incident_index() * std::sin(source.angle) / speed_of_light, 1);
  validator.require(found.fault != Code::plane_wave_on_varying_sheet, found.fault, "kind");
  validator.turn_to(Subject::sheet, found.sheet);
  validator.require(
      found.fault == Code::ok && (found.period == 0 || !any_sheet(problem, is_isolated_strip)),
      Code::periods_disagree, "period");
}

/// The energy of a plane wave on an endless sample is per area or per period, unlike any other's.
void validate_balance(Validator& validator, const Problem& problem, const Source& source) {
  if (!problem.energy) return;
  if (any_sheet(problem, is_isolated_strip)) {
    validator.require(source.kind != SourceKind::plane || !any_sheet(problem, is_endless),
                      Code::mixed_energy_balance, "kind");
    return;
  }
  const Source& first = problem.sources.front();
  const bool plane = source.kind == SourceKind::plane;
  validator.require(plane == (first.kind == SourceKind::plane), Code::mixed_energy_balance, "kind");
  validator.require(!plane || source.angle == first.angle, Code::mixed_energy_balance, "angle");
}

}  // namespace

void validate_sample(Validator& validator, const Problem& problem) noexcept {
  validator.turn_to(Subject::none);
  validator.at_most("layer", problem.layers.size(), max_layers);
  validator.at_most("sheet", problem.sheets.size(), max_sheets);
  validator.require(problem.sheets.empty() || problem.sheet.terms.empty(), Code::sheet_with_sheets,
                    "sheet");
  if (sheets_of(problem).data() != &problem.sheet) {
    validator.turn_to(Subject::sheet);
    validator.require(problem.sheet.index_before == 1, Code::index_with_layers, "index_before");
    validator.require(problem.sheet.index_after == 1, Code::index_with_layers, "index_after");
  }
  for (std::size_t index = 0; index < problem.layers.size() && validator.status(); ++index) {
    validate(validator, problem.layers, index);
  }
  for (std::size_t index = 0; index < sheets_of(problem).size() && validator.status(); ++index) {
    validate(validator, problem, index);
  }
}

void validate_placement(Validator& validator, const Problem& problem) noexcept {
  const Stack stack(problem);
  for (std::size_t index = 0; index < sheets_of(problem).size(); ++index) {
    validator.turn_to(Subject::sheet, index);
    validate_place(validator, stack, "x", sheets_of(problem)[index].x);
  }
  validate_speeds(validator, problem, stack);
  for (std::size_t index = 0; index < problem.probes.size(); ++index) {
    validator.turn_to(Subject::probe, index);
    validate_position(validator, problem, stack, problem.probes[index].position.x);
  }
  for (std::size_t index = 0; index < problem.sources.size(); ++index) {
    const Source& source = problem.sources[index];
    validator.turn_to(Subject::source, index);
    validate_balance(validator, problem, source);
    if (source.kind == SourceKind::line) {
      validate_position(validator, problem, stack, source.position.x);
      continue;
    }
    validator.require(!is_conductor(stack[0]), Code::inside_conductor, "kind");
    validator.require(is_transparent(stack[0]), Code::lossy_incidence, "kind");
    if (source.kind == SourceKind::beam) {
      validator.require(
          -stack.planes().low <= max_waists_back * source.waist / std::cos(source.angle),
          Code::beam_behind_sample, "waist", stack.planes().low);
    } else {
      validate_plane_wave(validator, problem, stack, source);
    }
  }
}

}  // namespace sheetwave::detail
