#include "timing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

namespace sheetwave::analysis {
namespace {

constexpr double negligible = 1e-8;

/// How far (m) ahead of the pulse's own time a source can reach the sheet or a probe.
double head_start(const Problem& problem, const Source& source) {
  if (source.kind == SourceKind::line) return 0;
  const bool beam = source.kind == SourceKind::beam;
  const double sine = std::sin(source.angle);
  const double cosine = std::cos(source.angle);
  const double edge = std::isfinite(problem.sheet.width) ? problem.sheet.width / 2 : 0;
  double ahead = std::abs(sine) * (beam ? 4 * source.waist / cosine : edge);
  for (const Probe& probe : problem.probes) {
    const double along = probe.position.y - (beam ? source.offset : 0);
    ahead =
        std::max(ahead, -problem.sheet.index_before * (probe.position.x * cosine + along * sine));
  }
  return ahead;
}

}  // namespace

double modulation_frequency(const Sheet& sheet) {
  double highest = 0;
  const auto consider = [&](const Profile& profile) {
    if (profile.y.empty() && profile.depth != 0)
      highest = std::max(highest, std::abs(profile.frequency));
  };
  for (const Term& term : sheet.terms) {
    consider(term.scale);
    if (const auto* lorentz = std::get_if<Lorentz>(&term.model)) consider(lorentz->resonance);
  }
  return highest;
}

bool has_continuous_wave(const Problem& problem) {
  return std::any_of(problem.sources.begin(), problem.sources.end(),
                     [](const Source& source) { return source.pulse.shape == Shape::continuous; });
}

reference::Interval steady_times(const Problem& problem, reference::Interval run) {
  double started = run.low;
  for (const Source& source : problem.sources) {
    const double risen = source.delay + 3 * source.pulse.width;
    if (source.pulse.shape == Shape::continuous && risen < run.high)
      started = std::max(started, risen);
  }
  return {started + (run.high - started) / 4, run.high};
}

double bell(double share) {
  if (!(share > 0 && share < 1)) return 0;
  const double phase = 2 * std::numbers::pi * share;
  return 0.355768 - 0.487396 * std::cos(phase) + 0.144232 * std::cos(2 * phase) -
         0.012604 * std::cos(3 * phase);
}

double fade_out(reference::Interval fade, double time) {
  if (time <= fade.low) return 1;
  if (time >= fade.high) return 0;
  return (1 + std::cos(std::numbers::pi * (time - fade.low) / (fade.high - fade.low))) / 2;
}

study::Job fully_sampled(study::Job job) {
  if (!check(job.problem)) return job;
  Run& run = job.problem.run;
  for (const Source& source : job.problem.sources) {
    const double top = reference::band(source.pulse, 1e-5).high +
                       sideband_orders * modulation_frequency(job.problem.sheet);
    if (top > 0) run.sample_interval = std::min(run.sample_interval, 0.4 / top);
    run.start =
        std::min(run.start, source.delay + reference::duration(source.pulse, negligible).low -
                                head_start(job.problem, source) / speed_of_light);
  }
  return job;
}

study::Outcome simulate_if_small(const study::Job& job, const study::Watcher& watch) {
  constexpr double most_probe_samples = 2e7;
  const auto samples = static_cast<double>(sample_count(job.problem.run));
  const auto probes = static_cast<double>(std::max<std::size_t>(job.problem.probes.size(), 1));
  if (check(job.problem) && samples * probes > most_probe_samples) {
    return {{.status = {Code::too_much_work, Subject::run, 0, "end", samples}}};
  }
  return study::simulate(job, watch);
}

}  // namespace sheetwave::analysis
