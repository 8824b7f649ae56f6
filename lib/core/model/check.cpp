#include <algorithm>
#include <cmath>
#include <limits>
#include <numbers>

#include "model/sample_check.hpp"
#include "model/terms.hpp"
#include "model/validator.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave {
namespace {

using detail::Validator;

constexpr std::size_t max_sources = 256;
constexpr std::size_t max_probes = 4096;
constexpr std::size_t max_pulse_samples = std::size_t{1} << 22U;
constexpr double max_run_samples = 1e15;
constexpr double max_angle = 89.99 * std::numbers::pi / 180;
/// Two lengths this close, relative to their size, differ only by rounding.
constexpr double rounding = 1e-12;

double intervals(const Run& run) {
  constexpr double slack = 1e-6;
  return std::floor((run.end - run.start) / run.sample_interval + slack);
}

void validate(Validator& validator, const char* key, Point point) {
  validator.finite(key, point.x);
  validator.finite(key, point.y);
}

void validate(Validator& validator, const Run& run) {
  validator.turn_to(Subject::run);
  validator.finite("start", run.start);
  validator.positive("sample_interval", run.sample_interval);
  if (run.end == unbounded) return;
  validator.finite("end", run.end);
  validator.require(run.end >= run.start, Code::end_before_start, "end");
  validator.require(intervals(run) < max_run_samples, Code::too_many, "end", max_run_samples);
}

void validate(Validator& validator, const Pulse& pulse, const Run& run) {
  validator.choice("shape", pulse.shape, Shape::streamed);
  validator.finite("width", pulse.width);
  validator.non_negative("carrier", pulse.carrier);
  validator.finite("first_sample", pulse.first_sample);
  validator.finite("sample_interval", pulse.sample_interval);
  if (pulse.shape == Shape::streamed) {
    validator.non_negative("bandwidth", pulse.bandwidth, 0.5 / run.sample_interval);
  } else if (pulse.shape == Shape::sampled) {
    validator.positive("sample_interval", pulse.sample_interval);
    validator.require(!pulse.samples.empty(), Code::no_source, "samples");
    validator.at_most("samples", pulse.samples.size(), max_pulse_samples);
    if (!validator.status()) return;
    for (const double sample : pulse.samples) validator.finite("samples", sample);
  } else {
    validator.positive("width", pulse.width);
  }
}

void validate(Validator& validator, const Source& source) {
  validator.choice("kind", source.kind, SourceKind::beam);
  validator.choice("polarization", source.polarization, Polarization::te);
  validator.finite("amplitude", source.amplitude);
  validate(validator, "position", source.position);
  validator.finite("angle", source.angle, max_angle);
  validator.finite("waist", source.waist);
  validator.finite("offset", source.offset);
  validator.finite("delay", source.delay);
  if (source.kind == SourceKind::beam) validator.positive("waist", source.waist);
}

void validate_sources(Validator& validator, const Problem& problem) {
  validator.turn_to(Subject::none);
  validator.require(!problem.sources.empty(), Code::no_source, "source");
  validator.at_most("source", problem.sources.size(), max_sources);
  int streams = 0;
  for (std::size_t index = 0; index < problem.sources.size() && validator.status(); ++index) {
    const Source& source = problem.sources[index];
    validator.turn_to(Subject::source, index);
    validate(validator, source);
    validator.turn_to(Subject::pulse, index);
    validate(validator, source.pulse, problem.run);
    if (source.pulse.shape == Shape::streamed) ++streams;
    validator.require(streams <= 1, Code::several_streams, "shape");
  }
}

void validate(Validator& validator, const Probe& probe, const Source& source, const Run& run) {
  if (source.kind == SourceKind::line) {
    const double distance = std::abs(probe.position.x - source.position.x) +
                            std::abs(probe.position.y - source.position.y);
    validator.require(distance > rounding * std::abs(source.position.x), Code::probe_on_source,
                      "position");
  } else if (source.kind == SourceKind::beam) {
    // Before the sheet, the beam is the pulse's future.
    const bool looks_ahead = probe.position.x < 0 && probe.field != Field::scattered;
    const bool whole_pulse = source.pulse.shape != Shape::streamed && run.end != unbounded;
    validator.require(!looks_ahead || whole_pulse, Code::needs_whole_pulse, "field");
  }
}

void validate_probes(Validator& validator, const Problem& problem) {
  validator.turn_to(Subject::none);
  validator.at_most("probe", problem.probes.size(), max_probes);
  for (std::size_t index = 0; index < problem.probes.size() && validator.status(); ++index) {
    const Probe& probe = problem.probes[index];
    validator.turn_to(Subject::probe, index);
    validate(validator, "position", probe.position);
    validator.choice("field", probe.field, Field::incident);
    validator.require(probe.components <= all_components, Code::unknown_choice, "components");
    for (const Source& source : problem.sources) validate(validator, probe, source, problem.run);
  }
}

void validate(Validator& validator, const Region& view) {
  validator.turn_to(Subject::view);
  for (const Point corner : {view.low, view.high}) {
    validator.finite("x", corner.x);
    validator.finite("y", corner.y);
  }
  validator.require(view.high.x >= view.low.x, Code::end_before_start, "x");
  validator.require(view.high.y >= view.low.y, Code::end_before_start, "y");
}

}  // namespace

Status check(const Problem& problem) noexcept {
  Validator validator;
  detail::validate_sample(validator, problem);
  validate(validator, problem.run);
  validate_sources(validator, problem);
  validate_probes(validator, problem);
  validate(validator, problem.view);
  if (!validator.status()) return validator.status();

  detail::validate_placement(validator, problem);
  Status status = validator.status();
  const std::span<const Sheet> sheets = sheets_of(problem);
  for (std::size_t index = 0; index < sheets.size() && status; ++index) {
    if (!sheets[index].gain) status = detail::check_passivity(sheets[index]);
    if (!status) status.owner = index;
  }
  return status;
}

std::int64_t sample_count(const Run& run) noexcept {
  const double count = intervals(run) + 1;
  if (count > max_run_samples) return std::numeric_limits<std::int64_t>::max();
  return count >= 1 ? static_cast<std::int64_t>(count) : 0;
}

}  // namespace sheetwave
