#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "model/inspector.hpp"
#include "model/profile.hpp"
#include "model/terms.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave {
namespace {

using detail::Inspector;

constexpr std::size_t max_terms = 256;
constexpr std::size_t max_sources = 256;
constexpr std::size_t max_probes = 4096;
constexpr std::size_t max_pulse_samples = std::size_t{1} << 22U;
constexpr double max_run_samples = 1e15;
constexpr double max_index = 1000;
constexpr double max_angle = 89.99 * std::numbers::pi / 180;
/// Two lengths or sines this close, relative to their size, differ only by rounding.
constexpr double rounding = 1e-12;

double intervals(const Run& run) {
  constexpr double slack = 1e-6;
  return std::floor((run.end - run.start) / run.sample_interval + slack);
}

void inspect(Inspector& inspector, const char* key, Point point) {
  inspector.finite(key, point.x);
  inspector.finite(key, point.y);
}

void inspect_position(Inspector& inspector, Point position) {
  inspect(inspector, "position", position);
  inspector.require(std::abs(position.x) >= Inspector::smallest, Code::on_the_sheet, "position");
}

void inspect(Inspector& inspector, const Sheet& sheet) {
  inspector.turn_to(Subject::sheet);
  inspector.positive_or_unbounded("width", sheet.width);
  inspector.positive("index_before", sheet.index_before, max_index);
  inspector.positive("index_after", sheet.index_after, max_index);
  inspector.at_most("term", sheet.terms.size(), max_terms);
  for (std::size_t index = 0; index < sheet.terms.size() && inspector.status(); ++index) {
    inspector.turn_to(Subject::term, index);
    detail::inspect(inspector, sheet.terms[index]);
  }
}

void inspect(Inspector& inspector, const Run& run) {
  inspector.turn_to(Subject::run);
  inspector.finite("start", run.start);
  inspector.positive("sample_interval", run.sample_interval);
  if (run.end == unbounded) return;
  inspector.finite("end", run.end);
  inspector.require(run.end >= run.start, Code::end_before_start, "end");
  inspector.require(intervals(run) < max_run_samples, Code::too_many, "end", max_run_samples);
}

void inspect(Inspector& inspector, const Pulse& pulse, const Run& run) {
  inspector.choice("shape", pulse.shape, Shape::streamed);
  inspector.finite("width", pulse.width);
  inspector.non_negative("carrier", pulse.carrier);
  inspector.finite("first_sample", pulse.first_sample);
  inspector.finite("sample_interval", pulse.sample_interval);
  if (pulse.shape == Shape::streamed) {
    inspector.non_negative("bandwidth", pulse.bandwidth, 0.5 / run.sample_interval);
  } else if (pulse.shape == Shape::sampled) {
    inspector.positive("sample_interval", pulse.sample_interval);
    inspector.require(!pulse.samples.empty(), Code::no_source, "samples");
    inspector.at_most("samples", pulse.samples.size(), max_pulse_samples);
    if (!inspector.status()) return;
    for (const double sample : pulse.samples) inspector.finite("samples", sample);
  } else {
    inspector.positive("width", pulse.width);
  }
}

void inspect(Inspector& inspector, const Source& source) {
  inspector.choice("kind", source.kind, SourceKind::beam);
  inspector.choice("polarization", source.polarization, Polarization::te);
  inspector.finite("amplitude", source.amplitude);
  inspect(inspector, "position", source.position);
  inspector.finite("angle", source.angle, max_angle);
  inspector.finite("waist", source.waist);
  inspector.finite("offset", source.offset);
  inspector.finite("delay", source.delay);
  if (source.kind == SourceKind::line) inspect_position(inspector, source.position);
  if (source.kind == SourceKind::beam) inspector.positive("waist", source.waist);
}

void inspect_sources(Inspector& inspector, const Problem& problem) {
  inspector.turn_to(Subject::none);
  inspector.require(!problem.sources.empty(), Code::no_source, "source");
  inspector.at_most("source", problem.sources.size(), max_sources);
  int streams = 0;
  for (std::size_t index = 0; index < problem.sources.size() && inspector.status(); ++index) {
    const Source& source = problem.sources[index];
    inspector.turn_to(Subject::source, index);
    inspect(inspector, source);
    inspector.turn_to(Subject::pulse, index);
    inspect(inspector, source.pulse, problem.run);
    if (source.pulse.shape == Shape::streamed) ++streams;
    inspector.require(streams <= 1, Code::several_streams, "shape");
  }
}

void inspect(Inspector& inspector, const Probe& probe, const Source& source, const Run& run) {
  if (source.kind == SourceKind::line) {
    const double distance = std::abs(probe.position.x - source.position.x) +
                            std::abs(probe.position.y - source.position.y);
    inspector.require(distance > rounding * std::abs(source.position.x), Code::probe_on_source,
                      "position");
  } else if (source.kind == SourceKind::beam) {
    // Before the sheet, the beam is the pulse's future.
    const bool looks_ahead = probe.position.x < 0 && probe.field != Field::scattered;
    const bool whole_pulse = source.pulse.shape != Shape::streamed && run.end != unbounded;
    inspector.require(!looks_ahead || whole_pulse, Code::needs_whole_pulse, "field");
  }
}

void inspect_probes(Inspector& inspector, const Problem& problem) {
  inspector.turn_to(Subject::none);
  inspector.at_most("probe", problem.probes.size(), max_probes);
  for (std::size_t index = 0; index < problem.probes.size() && inspector.status(); ++index) {
    const Probe& probe = problem.probes[index];
    inspector.turn_to(Subject::probe, index);
    inspect_position(inspector, probe.position);
    inspector.choice("field", probe.field, Field::incident);
    inspector.require(probe.components <= all_components, Code::unknown_choice, "components");
    for (const Source& source : problem.sources) inspect(inspector, probe, source, problem.run);
  }
}

void inspect(Inspector& inspector, const Region& view) {
  inspector.turn_to(Subject::view);
  for (const Point corner : {view.low, view.high}) {
    inspector.finite("x", corner.x);
    inspector.finite("y", corner.y);
  }
  inspector.require(view.high.x >= view.low.x, Code::end_before_start, "x");
  inspector.require(view.high.y >= view.low.y, Code::end_before_start, "y");
}

void inspect_substrate(Inspector& inspector, const Problem& problem) {
  const Sheet& sheet = problem.sheet;
  if (sheet.index_before == 1 && sheet.index_after == 1) return;
  const auto is_plane = [](const Source& source) { return source.kind == SourceKind::plane; };
  inspector.turn_to(Subject::sheet);
  inspector.require(sheet.width == unbounded && !detail::varies_along_y(sheet) &&
                        std::all_of(problem.sources.begin(), problem.sources.end(), is_plane),
                    Code::substrate_needs_plane_wave,
                    sheet.index_after == 1 ? "index_before" : "index_after");
  const double critical_sine = sheet.index_after / sheet.index_before;
  if (critical_sine >= 1) return;
  for (std::size_t index = 0; index < problem.sources.size(); ++index) {
    inspector.turn_to(Subject::source, index);
    inspector.require(
        std::abs(std::sin(problem.sources[index].angle)) < critical_sine * (1 - rounding),
        Code::past_critical_angle, "angle", std::asin(critical_sine));
  }
}

/// A plane wave lights all of an infinite sheet, so every point must behave like every other.
void inspect_infinite_sheet(Inspector& inspector, const Problem& problem) {
  const bool graded = detail::varies_along_y(problem.sheet);
  const bool modulated = detail::varies_in_time(problem.sheet);
  const Source& first = problem.sources.front();
  for (std::size_t index = 0; index < problem.sources.size(); ++index) {
    const Source& source = problem.sources[index];
    const bool plane = source.kind == SourceKind::plane;
    inspector.turn_to(Subject::source, index);
    inspector.require(!plane || !(graded || (modulated && source.angle != 0)),
                      Code::plane_wave_on_varying_sheet, "kind");
    if (!problem.energy) continue;
    inspector.require(plane == (first.kind == SourceKind::plane), Code::mixed_energy_balance,
                      "kind");
    inspector.require(!plane || source.angle == first.angle, Code::mixed_energy_balance, "angle");
  }
}

}  // namespace

Status check(const Problem& problem) noexcept {
  Inspector inspector;
  inspect(inspector, problem.sheet);
  inspect(inspector, problem.run);
  inspect_sources(inspector, problem);
  inspect_probes(inspector, problem);
  inspect(inspector, problem.view);
  if (!inspector.status()) return inspector.status();

  inspect_substrate(inspector, problem);
  if (problem.sheet.width == unbounded) inspect_infinite_sheet(inspector, problem);
  if (!inspector.status() || problem.sheet.gain) return inspector.status();
  return detail::check_passivity(problem.sheet);
}

std::int64_t sample_count(const Run& run) noexcept {
  const double count = intervals(run) + 1;
  if (count > max_run_samples) return std::numeric_limits<std::int64_t>::max();
  return count >= 1 ? static_cast<std::int64_t>(count) : 0;
}

}  // namespace sheetwave
