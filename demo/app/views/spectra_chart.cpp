#include "model/sample.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "views/charts.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

/// Marks the carrier, and the frequencies that a modulation in time shifts it to.
void mark_sidebands(Plot& plot, const Problem& problem) {
  const double carrier = problem.sources.front().pulse.carrier;
  for (const Sheet& sheet : sheets_of(problem)) {
    const Profile* profile = varying_profile(sheet);
    if (!profile || profile->frequency == 0 || !profile->value.empty() || carrier == 0) continue;
    const double step = std::abs(profile->frequency);
    const Prefix prefix = prefix_for(step);
    for (const int order : {1, -1, 0, 2, -2}) {
      const double shift = order * step / prefix.factor;
      const std::string label = fixed(shift, shift == std::round(shift) ? 0 : 1);
      plot.marks.push_back({carrier + order * step, order > 0 ? "+" + label : label});
    }
    plot.remark = "shifts in " + prefix.symbol + "Hz";
    return;
  }
}

/// Narrows the axis to where a curve is strong, with as much again as a margin. The floor that the
/// end of a run leaves would otherwise crowd the peaks together.
void trim_faint_ends(Chart& chart) {
  constexpr double strong = -30;  // dB
  Ruler& axis = chart.plot.x;
  double low = axis.high;
  double high = axis.low;
  for (const Curve& curve : chart.plot.curves) {
    for (std::size_t i = 0; i < curve.values.size(); ++i) {
      if (curve.values[i] < strong) continue;
      low = std::min(low, chart.abscissae[i]);
      high = std::max(high, chart.abscissae[i]);
    }
  }
  if (low >= high) return;
  axis.low = std::max(axis.low, low - (high - low) / 2);
  axis.high = std::min(axis.high, high + (high - low) / 2);
}

}  // namespace

Chart spectra_chart(const Survey& run) {
  const analysis::ProbeSpectra spectra =
      analysis::probe_spectra(run.problem(), run.record().waveforms);
  if (!spectra.status) return {.note = spectra.status.message()};
  if (spectra.frequencies.size() < 2) return {.note = "The run is too short to give a spectrum."};
  Chart chart{.abscissae = spectra.frequencies,
              .plot = {.label = "The probes' spectra",
                       .quantity = "Level",
                       .x = {spectra.frequencies.front(), spectra.frequencies.back(), "Hz"},
                       .y = {-60, 2, "dB", false}}};
  mark_sidebands(chart.plot, run.problem());
  if (!spectra.steady && spectra.ringing > 0.01) {
    chart.note = "The run ends before the sample has rung down, which adds ripple.";
  }

  double peak = 0;
  for (const analysis::ProbeSpectrum& column : spectra.columns) {
    for (const std::complex<double> value : column.values) {
      peak = std::max(peak, display_factor(column.component) * std::abs(value));
    }
  }
  std::size_t previous = spectra.columns.size();
  for (const analysis::ProbeSpectrum& column : spectra.columns) {
    // A probe's later components are paler than its first.
    const float opacity = column.probe == previous ? 0.5F : 1;
    previous = column.probe;
    Curve curve{run.recipe().probes[column.probe].name + " " + display_name(column.component),
                colour::faded(colour::series[column.probe], opacity)};
    for (const std::complex<double> value : column.values) {
      curve.values.push_back(study::decibels(
          peak > 0 ? display_factor(column.component) * std::abs(value) / peak : 0));
    }
    if (*std::max_element(curve.values.begin(), curve.values.end()) > chart.plot.y.low) {
      chart.plot.curves.push_back(std::move(curve));
    }
  }
  trim_faint_ends(chart);
  return chart;
}

}  // namespace sheetwave::app
