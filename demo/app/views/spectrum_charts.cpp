#include <numbers>

#include "model/sample.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "views/charts.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

constexpr int frequency_count = 300;

/// The pulse's band, with room around a narrow one.
ui::Ruler frequency_axis(const Pulse& pulse) {
  const reference::Interval band = reference::band(pulse, 0.01);
  const double middle = (band.low + band.high) / 2;
  const double half = std::max((band.high - band.low) / 2, 0.3 * middle);
  return {middle - half < 0.1 * middle ? 0 : middle - half, middle + half, "Hz"};
}

Curve pulse_backdrop(const Pulse& pulse, std::span<const double> frequencies, double height) {
  Curve curve{"pulse", colour::muted, {}, Curve::Style::backdrop};
  for (const double frequency : frequencies) {
    curve.values.push_back(std::abs(reference::spectrum(pulse, frequency)));
  }
  const double peak = *std::max_element(curve.values.begin(), curve.values.end());
  for (double& value : curve.values) value = peak > 0 ? height * value / peak : 0;
  return curve;
}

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

std::string response_note(const Survey& run) {
  const Problem& problem = run.problem();
  for (const Sheet& sheet : sheets_of(problem)) {
    if (varying_profile(sheet))
      return "For a plane wave, were the sheet everywhere as at y = 0, t = 0.";
    if (is_strip(sheet)) return "For a plane wave, were the strip infinitely wide.";
  }
  constexpr double degree = std::numbers::pi / 180;
  const double frequency = run.recipe().far_frequency;
  const reference::Incidence incidence = incidence_of(problem);
  const double rotation = response_of(problem, frequency)->rotation;
  const std::string wave = "For a plane wave at " + fixed(incidence.angle / degree, 0) + "°";
  if (std::abs(rotation) < 0.05 * degree) return wave + ".";
  return wave + "; turned by " + fixed(std::abs(rotation) / degree, 1) + "° at " +
         with_prefix(frequency, "Hz") + ".";
}

}  // namespace

Chart response_chart(const Survey& run) {
  const Problem& problem = run.problem();
  if (!response_of(problem, run.recipe().far_frequency)) {
    return {.note =
                "A pattern of strips has no closed form. The Energy plot shows what becomes of "
                "this pulse."};
  }
  const Pulse& pulse = problem.sources.front().pulse;
  Chart chart{.plot = {.label = "Reflection, transmission and absorption against frequency",
                       .quantity = "Share of the power",
                       .x = frequency_axis(pulse),
                       .y = {0, 100, "%", false}},
              .note = response_note(run)};
  const reference::PlaneResponse main = *response_of(problem, run.recipe().far_frequency);
  const auto named = [](const char* name, double share) {
    return name + fixed(100 * share, 1) + "%";
  };
  std::array<Curve, 3> shares{{{named("reflected ", main.reflected.power()), colour::series[0]},
                               {named("transmitted ", main.transmitted.power()), colour::series[1]},
                               {named("absorbed ", main.absorption()), colour::series[2]}}};
  chart.plot.marks = {
      {run.recipe().far_frequency, "figures at " + with_prefix(run.recipe().far_frequency, "Hz")}};
  for (int i = 0; i <= frequency_count; ++i) {
    const double frequency = chart.plot.x.value(std::max(i, 1) / double{frequency_count});
    const reference::PlaneResponse response = *response_of(problem, frequency);
    chart.abscissae.push_back(frequency);
    shares[0].values.push_back(100 * response.reflected.power());
    shares[1].values.push_back(100 * response.transmitted.power());
    shares[2].values.push_back(100 * response.absorption());
  }
  for (const Sheet& sheet : sheets_of(problem)) {
    if (sheet.gain) chart.plot.y = fitted_axis(shares, chart.abscissae.size(), "%");
  }
  chart.plot.y.prefixed = false;
  chart.plot.curves = {pulse_backdrop(pulse, chart.abscissae, 100), shares[0], shares[1],
                       shares[2]};
  return chart;
}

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
  return chart;
}

}  // namespace sheetwave::app
