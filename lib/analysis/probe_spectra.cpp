// The spectra at a problem's own probes, for any source and any sample.
#include <algorithm>
#include <cmath>

#include "convergence.hpp"
#include "sample.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "widths.hpp"

namespace sheetwave::analysis {
namespace {

/// The sources' band, with room for sidebands and for the width of a steady tone's line.
std::vector<double> frequencies_to_search(const Problem& problem, double duration) {
  if (problem.probes.empty()) return response_frequencies(problem);
  std::vector<double> lit = lit_frequencies(problem);
  const double margin = sideband_orders * modulation_of(problem).highest +
                        (has_continuous_wave(problem) ? 8 / duration : 0);
  if (margin == 0 || lit.empty()) return lit;
  const double nyquist = 0.5 / problem.run.sample_interval;
  return frequency_grid(
      {std::max(lit.front() - margin, 0.0), std::min(lit.back() + margin, nyquist)}, 2 * duration);
}

/// In V/m.
double strongest_value(const ProbeSpectra& spectra) {
  double strongest = 0;
  for (const ProbeSpectrum& column : spectra.columns)
    strongest = std::max(strongest, peak(column.values) * to_volts(column.component));
  return strongest;
}

/// Drops the frequencies at either end at which nothing is seen.
void trim(ProbeSpectra& spectra) {
  const double faint = 1e-4 * strongest_value(spectra);
  const auto seen = [&](std::size_t bin) {
    return std::any_of(spectra.columns.begin(), spectra.columns.end(),
                       [&](const ProbeSpectrum& column) {
                         return std::abs(column.values[bin]) * to_volts(column.component) >= faint;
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
  cut(spectra.errors);
  for (ProbeSpectrum& column : spectra.columns) cut(column.values);
}

/// A probe of the incident field that `probe` is to be compared with.
Probe yardstick(Probe probe, const Problem& problem) {
  const Source& source = problem.sources[0];
  const reference::Stack stack(problem, reference::Stack::Sheets::none);
  const std::size_t lit = source.kind == SourceKind::line ? stack.region_at(source.position.x) : 0;
  const bool outside = lit == 0 || lit == stack.planes().size();
  if (probe.field == Field::scattered && outside && stack.region_at(probe.position.x) == lit) {
    const double mirror = lit == 0 ? stack.planes().front() : stack.planes().back();
    probe.position.x = 2 * mirror - probe.position.x;
  }
  return {probe.position, Field::incident, bit(z_component(source.polarization))};
}

/// Any waveforms beyond those of the problem's probes are their yardsticks.
ProbeSpectra transformed(const Problem& problem, const study::Waveforms& waveforms,
                         const Window& window, const std::vector<double>& frequencies) {
  ProbeSpectra spectra;
  spectra.frequencies = frequencies;
  spectra.steady = window.steady;
  const Transform transform(waveforms.times, window, frequencies);
  const std::size_t count = problem.probes.size();
  for (std::size_t probe = 0; probe < count; ++probe) {
    std::vector<Complex> incident;
    if (waveforms.probes.size() > count) {
      incident =
          transform(waveforms.probes[count + probe], z_component(problem.sources[0].polarization));
    }
    for (unsigned index = 0; index < 6; ++index) {
      const auto component = static_cast<Component>(index);
      if ((problem.probes[probe].components & bit(component)) == 0) continue;
      ProbeSpectrum column{probe, component, transform(waveforms.probes[probe], component)};
      if (peak(incident) > 0) column.ratios = column.values;
      for (std::size_t bin = 0; bin < column.ratios.size(); ++bin)
        column.ratios[bin] /= incident[bin];
      for (Complex& value : column.values) value /= to_volts(component);
      spectra.columns.push_back(std::move(column));
    }
  }
  return spectra;
}

Errors probe_distance(const ProbeSpectra& got, const ProbeSpectra& better) {
  constexpr double least_share = 0.01;
  Errors errors(better.frequencies.size());
  const auto compare = [&](std::span<const Complex> a, std::span<const Complex> b, double least) {
    const double scale = std::max(peak(b), least);
    for (std::size_t bin = 0; bin < std::min(a.size(), b.size()); ++bin) {
      // Beside a steady tone, the phase only tells when the window was open.
      count_error(errors[bin],
                  std::abs(got.steady ? std::abs(a[bin]) - std::abs(b[bin]) : a[bin] - b[bin]),
                  scale);
    }
  };
  const double strongest = strongest_value(better);
  double largest_ratio = 0;
  for (const ProbeSpectrum& column : better.columns)
    largest_ratio = std::max(largest_ratio, peak(column.ratios));
  for (std::size_t index = 0; index < better.columns.size(); ++index) {
    const ProbeSpectrum& column = better.columns[index];
    compare(got.columns[index].values, column.values,
            least_share * strongest / to_volts(column.component));
    compare(got.columns[index].ratios, column.ratios, least_share * largest_ratio);
  }
  double widest = 0;
  for (const Widths& widths : better.widths) widest = std::max(widest, widths.extinction);
  for (std::size_t bin = 0; bin < better.widths.size(); ++bin) {
    for (const auto width : {&Widths::scattering, &Widths::extinction})
      count_error(errors[bin], std::abs(got.widths[bin].*width - better.widths[bin].*width),
                  widest);
  }
  return errors;
}

}  // namespace

ProbeSpectra probe_spectra(const Problem& problem, const study::Waveforms& waveforms) {
  if (waveforms.times.size() < 2) {
    ProbeSpectra none;
    none.steady = has_continuous_wave(problem);
    return none;
  }
  Problem seen = problem;
  seen.run.start = waveforms.times.front();
  seen.run.end = waveforms.times.back();
  const std::vector<double> frequencies =
      frequencies_to_search(problem, seen.run.end - seen.run.start);
  ProbeSpectra spectra = transformed(problem, waveforms, endings(seen).front(), frequencies);
  const double tenth = (seen.run.end - seen.run.start) / 10;
  const Window sooner =
      spectra.steady ? later_windows(seen, 1)[1] : Window{{seen.run.end - tenth, seen.run.end}};
  spectra.errors = probe_distance(transformed(problem, waveforms, sooner, frequencies), spectra);
  spectra.ringing = worst(spectra.errors);
  if (modulation_of(problem).highest > 0) trim(spectra);
  return spectra;
}

ProbeSpectra probe_spectra(const study::Job& job, const study::Watcher& watch) {
  if (const Status status = check(job.problem); !status) return failed<ProbeSpectra>(status)[0];
  std::vector<Probe> probes(job.problem.probes.begin(), job.problem.probes.end());
  for (const Probe& probe : job.problem.probes) probes.push_back(yardstick(probe, job.problem));
  study::Job own = job;
  own.problem.probes = probes;
  // A steady tone has a ratio at its carrier alone, and a sideband has nothing to be compared with.
  if (!is_static(job.problem) || has_continuous_wave(job.problem) || !check(own.problem))
    own.problem.probes = job.problem.probes;
  own = fully_sampled(own);
  const std::vector<double> frequencies =
      frequencies_to_search(own.problem, own.problem.run.end - own.problem.run.start);

  const bool widths = has_widths(job.problem);
  const auto measure = [&](const study::Job& marched, std::span<const Window> windows) {
    const CurrentHistory history =
        widths ? record_currents(marched, watch) : CurrentHistory{march_once(marched, watch)};
    if (!history.record.status) return failed<ProbeSpectra>(history.record.status);
    std::vector<ProbeSpectra> results;
    for (const Window& window : windows) {
      results.push_back(transformed(job.problem, history.record.waveforms, window, frequencies));
      if (widths) results.back().widths = widths_of(job.problem, history, window, frequencies);
    }
    return results;
  };
  ProbeSpectra spectra = Convergence<ProbeSpectra>{measure, probe_distance, 0.1}(own);
  if (spectra.status && modulation_of(job.problem).highest > 0) trim(spectra);
  return spectra;
}

}  // namespace sheetwave::analysis
