// What a scene must satisfy beyond the core's check().
#include <algorithm>
#include <cmath>
#include <set>

#include "judge/locate.hpp"
#include "limits.hpp"
#include "names.hpp"
#include "text/text.hpp"

namespace sheetwave::scene {
namespace {

using detail::locate;
using Errors = std::vector<Diagnostic>;

void check_probe_count(const Scene& scene, Errors& found) {
  if (scene.probes.size() > detail::max_probes) {
    found.push_back(locate(scene, "probe",
                           "There are " + std::to_string(scene.probes.size()) +
                               " probes, and the limit is " + std::to_string(detail::max_probes) +
                               ". Use fewer, or take a snapshot of the field."));
  }
}

void check_probes(const Scene& scene, Errors& found) {
  std::set<std::string> names;
  for (std::size_t index = 0; index < scene.probes.size(); ++index) {
    const Probe& probe = scene.probes[index];
    const auto fail = [&](const char* key, const std::string& message) {
      found.push_back(locate(scene, "probe." + std::to_string(index) + '.' + key, message));
    };
    const std::string name = detail::lowercase(detail::trim(probe.name));
    if (name.empty()) {
      fail("name", "The name is empty. Give one, for the probe's columns.");
    } else if (!names.insert(name).second) {
      fail("name",
           "Another probe is named " + detail::quote(probe.name) + ". Give each its own name.");
    }
    const std::set<Component> distinct(probe.components.begin(), probe.components.end());
    if (distinct.empty()) {
      fail("components",
           "The list is empty. Name any of " + detail::either(detail::component_names) + '.');
    } else if (distinct.size() < probe.components.size()) {
      fail("components", "A component is repeated. Name each once.");
    }
  }
}

void check_samples(const Scene& scene, Errors& found) {
  const Run& run = scene.run;
  if (!(run.sample_interval > 0)) return;
  const double samples = std::floor((run.end - run.start) / run.sample_interval) + 1;
  const auto probes = static_cast<double>(std::max<std::size_t>(scene.probes.size(), 1));
  const double limit =
      std::min(detail::max_samples, std::floor(detail::max_probe_samples / probes));
  if (!(samples > limit)) return;
  const auto time = [](double value) { return format_quantity(value, Dimension::time, 4); };
  // Blame the value that is out of proportion to the other two.
  const double near = std::min(std::abs(run.start), std::abs(run.end));
  const double far = std::max(std::abs(run.start), std::abs(run.end));
  const char* const far_key = far == std::abs(run.end) ? "run.end" : "run.start";
  found.push_back(
      locate(scene, near / run.sample_interval > far / near ? "run.sample_interval" : far_key,
             "From start = " + time(run.start) + " to end = " + time(run.end) + " every " +
                 time(run.sample_interval) + " needs " + detail::count_text(samples) +
                 " samples, and the limit is " + detail::count_text(limit) +
                 ". A slip of units is the usual cause; a bare number is in seconds."));
}

void check_numbers(const Scene& scene, Errors& found) {
  std::size_t numbers = 0;
  const auto add = [&](std::size_t count, const std::string& key) {
    const bool was_within = numbers <= detail::max_numbers;
    numbers += count;
    if (!was_within || numbers <= detail::max_numbers) return;
    found.push_back(locate(scene, key,
                           "Tables and sampled pulses come to " + std::to_string(numbers) +
                               " numbers here, and the limit is " +
                               std::to_string(detail::max_numbers) + ". Thin them."));
  };
  detail::for_each_term(scene, [&](const Term& term, const std::string& key) {
    add(2 * (term.scale_table.value.size() + term.resonance_table.value.size()), key);
  });
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    add(scene.sources[index].samples.size(),
        detail::source_key(index, scene.sources.size()) + ".pulse");
  }
}

void check_streams(const Scene& scene, Errors& found) {
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    if (scene.sources[index].pulse.shape != Shape::streamed) continue;
    found.push_back(locate(scene, detail::source_key(index, scene.sources.size()) + ".pulse.shape",
                           "A scene cannot hold a streamed pulse. Give it a shape, or samples."));
  }
}

Status check_with_view(const Scene& scene) {
  Job job = scene.job();
  job.problem.view = scene.view.region;
  return check(job.problem);
}

/// Spectra exist past the critical angle too, so only the scene's other faults count.
Status check_head_on(Scene scene) {
  for (Source& source : scene.sources) {
    if (source.kind == SourceKind::plane) source.angle = 0;
  }
  return check_with_view(scene);
}

}  // namespace

Diagnostic nothing_recorded(const Scene& scene) {
  return locate(scene, "probe", "Nothing is recorded. Add a [[probe]] table.");
}

std::vector<Diagnostic> errors(const Scene& scene, bool needs_probe) {
  Errors found;
  if (needs_probe && scene.probes.empty()) found.push_back(nothing_recorded(scene));
  check_probe_count(scene, found);
  if (found.empty()) check_probes(scene, found);
  check_samples(scene, found);
  check_numbers(scene, found);
  check_streams(scene, found);
  if (!(scene.settings.tolerance > 0 && scene.settings.tolerance < 1)) {
    found.push_back(locate(scene, "solver.tolerance",
                           "The tolerance must lie between 0 and 1. For -80 dB, write 1e-4."));
  }
  if (found.empty()) {
    Status status = check_with_view(scene);
    if (status.code == Code::past_critical_angle && !needs_probe) status = check_head_on(scene);
    if (!status) found.push_back(explain(scene, status));
  }
  if (found.size() > detail::max_errors) found.resize(detail::max_errors);
  return found;
}

}  // namespace sheetwave::scene
