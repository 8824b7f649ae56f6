// The spectra at a problem's own probes, for any source and any sheet.
#include <algorithm>
#include <cmath>

#include "sheetwave/analysis/spectra.hpp"
#include "timing.hpp"
#include "transform.hpp"

namespace sheetwave::analysis {
namespace {

/// The sources' band, with room for sidebands and for the width of a steady tone's line.
std::vector<double> frequencies_to_search(const Problem& problem, std::span<const double> times) {
  std::vector<double> lit = lit_frequencies(problem);
  const double duration = times.back() - times.front();
  const double margin = sideband_orders * modulation_frequency(problem.sheet) +
                        (has_continuous_wave(problem) ? 8 / duration : 0);
  if (margin == 0 || lit.empty()) return lit;
  const double nyquist = 0.5 * static_cast<double>(times.size() - 1) / duration;
  return frequency_grid(
      {std::max(lit.front() - margin, 0.0), std::min(lit.back() + margin, nyquist)}, 2 * duration);
}

/// Drops the frequencies at either end at which nothing is seen.
void trim(ProbeSpectra& spectra, double strongest) {
  const auto seen = [&](std::size_t bin) {
    return std::any_of(
        spectra.columns.begin(), spectra.columns.end(), [&](const ProbeSpectrum& column) {
          return std::abs(column.values[bin]) * to_volts(column.component) >= 1e-4 * strongest;
        });
  };
  std::size_t end = spectra.frequencies.size();
  while (end > 0 && !seen(end - 1)) --end;
  std::size_t begin = 0;
  while (begin < end && !seen(begin)) ++begin;
  const auto cut = [&](auto& values) {
    values.resize(end);
    values.erase(values.begin(), values.begin() + static_cast<std::ptrdiff_t>(begin));
  };
  cut(spectra.frequencies);
  for (ProbeSpectrum& column : spectra.columns) cut(column.values);
}

/// A probe of the incident field that `probe` is to be compared with.
Probe yardstick(Probe probe, const Source& source) {
  const double source_side = source.kind == SourceKind::line ? source.position.x : -1;
  if (probe.field == Field::scattered && probe.position.x * source_side > 0) probe.position.x *= -1;
  return {probe.position, Field::incident, bit(z_component(source.polarization))};
}

}  // namespace

ProbeSpectra probe_spectra(const Problem& problem, const study::Waveforms& waveforms) {
  ProbeSpectra spectra;
  spectra.steady = has_continuous_wave(problem);
  if (waveforms.times.size() < 2) return spectra;
  spectra.frequencies = frequencies_to_search(problem, waveforms.times);
  double strongest = 0;
  double doubt = 0;
  for (std::size_t probe = 0; probe < problem.probes.size(); ++probe) {
    for (unsigned index = 0; index < 6; ++index) {
      const auto component = static_cast<Component>(index);
      if ((problem.probes[probe].components & bit(component)) == 0) continue;
      Transform column = transform(problem, waveforms, probe, component, spectra.frequencies);
      strongest = std::max(strongest, peak(column.values));
      for (const double each : column.doubts) doubt = std::max(doubt, each);
      for (Complex& value : column.values) value /= to_volts(component);
      spectra.columns.push_back({probe, component, std::move(column.values)});
    }
  }
  if (strongest > 0) spectra.ringing = doubt / strongest;
  if (modulation_frequency(problem.sheet) > 0) trim(spectra, strongest);
  return spectra;
}

ProbeSpectra probe_spectra(const study::Job& job, const study::Watcher& watch) {
  if (const Status status = check(job.problem); !status) return {{.status = status}};
  const Source& source = job.problem.sources[0];
  const std::size_t count = job.problem.probes.size();
  std::vector<Probe> probes(job.problem.probes.begin(), job.problem.probes.end());
  for (const Probe& probe : job.problem.probes) probes.push_back(yardstick(probe, source));
  study::Job own = job;
  own.problem.probes = probes;
  // A steady tone has a ratio at its carrier alone, and a sideband has nothing to be compared with.
  const bool comparable = modulation_frequency(job.problem.sheet) == 0 &&
                          !has_continuous_wave(job.problem) && check(own.problem);
  if (!comparable) own.problem.probes = job.problem.probes;
  own = fully_sampled(own);
  const study::Outcome outcome = simulate_if_small(own, watch);
  if (!outcome.status) return {{.status = outcome.status}};

  own.problem.probes = job.problem.probes;
  ProbeSpectra spectra = probe_spectra(own.problem, outcome.waveforms);
  spectra.error_estimate = outcome.error_estimate;
  if (!comparable) return spectra;
  for (ProbeSpectrum& column : spectra.columns) {
    const Transform incident = transform(own.problem, outcome.waveforms, count + column.probe,
                                         z_component(source.polarization), spectra.frequencies);
    if (peak(incident.values) == 0) continue;
    for (std::size_t bin = 0; bin < column.values.size(); ++bin) {
      column.ratios.push_back(column.values[bin] * to_volts(column.component) /
                              incident.values[bin]);
    }
  }
  return spectra;
}

}  // namespace sheetwave::analysis
