#include "sheetwave/output/analyses.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "sheetwave/analysis/energy.hpp"
#include "sheetwave/output/results.hpp"
#include "sheetwave/reference/pulse.hpp"
#include "sheetwave/scene/quantity.hpp"

namespace sheetwave::output {
namespace {

std::string hertz(double frequency) {
  return scene::format_quantity(frequency, scene::Dimension::frequency, 4);
}

/// Lists the rows whose errors are above `tolerance`; empty if that is none or all of them.
std::string doubtful_rows(std::span<const double> errors, std::span<const double> rows,
                          scene::Dimension dimension, double tolerance) {
  constexpr std::size_t most_ranges = 6;
  std::vector<reference::Interval> ranges;
  for (std::size_t row = 0; row < std::min(errors.size(), rows.size()); ++row) {
    if (errors[row] <= tolerance) continue;
    if (row == 0 || errors[row - 1] <= tolerance) ranges.push_back({rows[row]});
    ranges.back().high = rows[row];
  }
  // The narrowest gaps are closed first.
  while (ranges.size() > most_ranges) {
    const auto gap = [&](std::size_t index) { return ranges[index].low - ranges[index - 1].high; };
    std::size_t narrowest = 1;
    for (std::size_t index = 2; index < ranges.size(); ++index) {
      if (gap(index) < gap(narrowest)) narrowest = index;
    }
    ranges[narrowest - 1].high = ranges[narrowest].high;
    ranges.erase(ranges.begin() + static_cast<std::ptrdiff_t>(narrowest));
  }
  if (ranges.empty() || (ranges[0].low == rows.front() && ranges[0].high == rows.back())) return {};
  const auto shown = [&](double value) { return scene::format_quantity(value, dimension, 4); };
  std::string list;
  for (const auto [low, high] : ranges)
    list += (list.empty() ? "" : ", ") + shown(low) + (high > low ? " to " + shown(high) : "");
  return list;
}

Findings refusal(scene::Diagnostic error) { return {.errors = {std::move(error)}}; }

Findings plane_findings(const scene::Scene& scene, const analysis::PlaneSpectra& result) {
  Findings findings = judge(scene, result, result.frequencies);
  if (!result.status) return findings;
  findings.table = spectra_table(result);
  if (result.closed_form) findings.notes.emplace_back(closed_form_note);
  return findings;
}

/// Adds the sidebands of a uniform, modulated sample to the spectra at its probes, on the rows at
/// which the pulse itself is strong enough.
void add_sidebands(analysis::ProbeSpectra& result, const study::Job& job,
                   const study::Watcher& watch) {
  const auto [low, high] = reference::band(job.problem.sources[0].pulse, analysis::lit_level);
  const std::vector<double>& rows = result.frequencies;
  const auto first = std::upper_bound(rows.begin(), rows.end(), low);
  const auto last = std::upper_bound(first, rows.end(), high);
  if (first == last) return;
  analysis::PlaneSpectra lit = analysis::plane_spectra(job, watch, {first, last});
  if (!lit.status) return;
  const auto skipped = static_cast<std::size_t>(first - rows.begin());
  for (analysis::Order& order : lit.orders) {
    for (std::vector<double>* shares : {&order.reflected, &order.transmitted}) {
      if (shares->empty()) continue;
      shares->insert(shares->begin(), skipped, 0);
      shares->resize(rows.size());
    }
  }
  for (std::size_t row = 0; row < lit.errors.size(); ++row)
    result.errors[skipped + row] = std::max(result.errors[skipped + row], lit.errors[row]);
  result.error_estimate = std::max(result.error_estimate, lit.error_estimate);
  if (lit.unchecked) result.unchecked = lit.unchecked;
  result.ringing = std::max(result.ringing, lit.ringing);
  result.sidebands = std::move(lit.orders);
}

}  // namespace

Findings judge(const scene::Scene& scene, const analysis::Accuracy& result,
               std::span<const double> frequencies) {
  if (!result.status) return {result.status, {scene::explain(scene, result.status)}};
  Findings findings{.error_estimate = result.worst_error()};
  if (result.error_estimate > scene.settings.tolerance)
    findings.warnings.push_back(
        scene::missed_tolerance(scene, result.error_estimate, result.obstacle));
  if (!result.rang_down()) findings.warnings.push_back(scene::still_ringing(scene, result.ringing));
  const std::string rows = doubtful_rows(result.errors, frequencies, scene::Dimension::frequency,
                                         scene.settings.tolerance);
  if (!findings.warnings.empty() && !rows.empty())
    findings.warnings.back().message += " The tolerance holds at all frequencies but " + rows + '.';
  // First, since callers add to the last warning.
  if (result.unchecked)
    findings.warnings.insert(findings.warnings.begin(),
                             scene::rough_estimate(scene, *result.unchecked));
  return findings;
}

Findings spectra(const scene::Scene& scene, const study::Watcher& watch) {
  const scene::Job job = scene.job();
  const bool sidebands = analysis::has_sidebands(job.problem);
  if (analysis::has_plane_spectra(job.problem) || (sidebands && scene.probes.empty()))
    return plane_findings(scene, analysis::plane_spectra(job, watch));
  if (scene.probes.empty() && !analysis::has_widths(job.problem))
    return refusal(scene::nothing_recorded(scene));
  analysis::ProbeSpectra result = analysis::probe_spectra(job, watch);
  if (result.status && sidebands && !result.steady) add_sidebands(result, job, watch);
  Findings findings = judge(scene, result, result.frequencies);
  if (result.status) findings.table = spectra_table(scene.probes, result);
  return findings;
}

Findings energy(const scene::Scene& scene, const study::Watcher& watch) {
  const scene::Job job = scene.job();
  const study::Outcome outcome = analysis::energy_balance(job, watch);
  const Code code = outcome.status.code;
  if (code != Code::ok && code != Code::diverged && code != Code::runaway_gain)
    return {outcome.status, {scene::explain(scene, outcome.status)}};
  Findings findings{.status = outcome.status,
                    .warnings = scene::warnings(scene, outcome),
                    .table = energy_table(scene.run, outcome),
                    .error_estimate = outcome.error_estimate};
  if (!outcome.status) findings.errors.push_back(scene::explain_stop(scene, outcome));
  return findings;
}

Findings far_field(const scene::Scene& scene, double frequency, const study::Watcher& watch) {
  const scene::Job job = scene.job();
  if (frequency == 0) frequency = scene.view.frequency;
  if (frequency == 0) frequency = analysis::main_frequency(job.problem);
  if (!analysis::can_radiate(job.problem, frequency)) {
    return refusal({.message = "The pulse has next to nothing at " + hertz(frequency) +
                               "; choose a frequency nearer to " +
                               hertz(analysis::main_frequency(job.problem))});
  }
  const analysis::Pattern pattern = analysis::far_field(job, frequency, watch);
  Findings findings = judge(scene, pattern);
  if (!pattern.status) return findings;
  const std::string rows =
      doubtful_rows(pattern.errors, pattern.angles, scene::Dimension::angle, pattern.ringing_limit);
  if (!pattern.rang_down() && !rows.empty())
    findings.warnings.back().message += " The worst angles are " + rows + '.';
  findings.table = pattern_table(pattern);
  findings.table.title = "far field at " + hertz(frequency);
  const auto lobe = std::max_element(pattern.total.begin(), pattern.total.end());
  const double angle = pattern.angles[static_cast<std::size_t>(lobe - pattern.total.begin())];
  const auto hundredths = std::lround(std::abs(angle) * 18000 / std::numbers::pi);
  findings.notes.push_back(
      "main lobe at " + std::string(angle < 0 ? "-" : "") + std::to_string(hundredths / 100) + '.' +
      std::to_string(100 + hundredths % 100).substr(1) + "° for " + hertz(frequency));
  if (pattern.grazed) {
    findings.notes.emplace_back(
        "the line's wave grazes the sheet for ever, so angles more than 60° from the normal are "
        "rough, and no warning counts them");
  }
  return findings;
}

}  // namespace sheetwave::output
