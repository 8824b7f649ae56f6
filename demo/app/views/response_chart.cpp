#include <numbers>

#include "model/pulse_band.hpp"
#include "model/sample.hpp"
#include "views/charts.hpp"

namespace sheetwave::app {
namespace {

using namespace ui;

constexpr int frequency_count = 200;

/// The pulse's band, with room around a narrow one.
ui::Ruler frequency_axis(const Pulse& pulse) {
  const reference::Interval band = lit_band(pulse);
  const double middle = (band.low + band.high) / 2;
  const double half = std::max((band.high - band.low) / 2, 0.3 * middle);
  return {middle - half < 0.1 * middle ? 0 : middle - half, middle + half, "Hz"};
}

Curve pulse_backdrop(const Pulse& pulse, std::span<const double> frequencies) {
  Curve curve{"pulse", colour::muted, {}, Curve::Style::backdrop};
  for (const double frequency : frequencies) {
    curve.values.push_back(std::abs(reference::spectrum(pulse, frequency)));
  }
  const double peak = *std::max_element(curve.values.begin(), curve.values.end());
  for (double& value : curve.values) value = peak > 0 ? value / peak : 0;
  return curve;
}

std::string incidence_note(const Problem& problem) {
  return "For a plane wave at " + in_degrees(incidence_of(problem).angle, 0);
}

std::string closed_form_note(const Survey& run) {
  const Problem& problem = run.problem();
  for (const Sheet& sheet : sheets_of(problem)) {
    if (varying_profile(sheet))
      return "For a plane wave, were the sheet everywhere as at y = 0, t = 0.";
    if (is_strip(sheet)) return "For a plane wave, were the strip infinitely wide.";
  }
  constexpr double least_turn = 0.05 * std::numbers::pi / 180;
  const double frequency = run.recipe().far_frequency;
  const double turn = std::abs(response_of(problem, frequency)->rotation);
  if (turn < least_turn) return incidence_note(problem) + ".";
  return incidence_note(problem) + "; turned by " + in_degrees(turn, 1) + " at " +
         with_prefix(frequency, "Hz") + ".";
}

std::string marched_note(const Survey& run) {
  constexpr double visible = 0.02;
  double error = 0;
  for (const PowerShares& shares : *run.response()) error = std::max(error, shares.error);
  std::string note = incidence_note(run.problem()) + ", over all orders.";
  if (error < visible) return note;
  return note + " It rings for so long that narrow peaks may be " + fixed(100 * error, 0) +
         "% off.";
}

std::string why_none(const Survey& run) {
  if (!needs(SideJob::grating_response, run.problem())) {
    return "Strips that do not repeat take no share of an endless wave. The Energy plot shows what "
           "becomes of this pulse.";
  }
  if (!run.response()) return "Sending a plane wave at the grating…";
  return "The response of this grating could not be computed here. The command line may manage it.";
}

std::vector<PowerShares> shares_along(const Survey& run, const Ruler& axis) {
  if (run.response()) return *run.response();
  std::vector<PowerShares> all(frequency_count + 1);
  for (int i = 0; i <= frequency_count; ++i) {
    all[i] = *shares_at(run, axis.value(std::max(i, 1) / double{frequency_count}));
  }
  return all;
}

/// A sample that passes nearly everything would hide its few per cent on the axis's floor.
void fit_shares(Plot& plot, const Problem& problem, std::size_t count) {
  constexpr double faint = 5;  // %
  const std::span<const Sheet> sheets = sheets_of(problem);
  const std::vector<double>& passed = plot.curves[1].values;
  const double lost = 100 - *std::min_element(passed.begin(), passed.end());
  if (std::any_of(sheets.begin(), sheets.end(), [](const Sheet& sheet) { return sheet.gain; })) {
    plot.y = fitted_axis(plot.curves, count, "%");
    plot.y.prefixed = false;
  } else if (lost > faint / 100 && lost < faint) {
    plot.y.high = faint;
    plot.remark = "the rest passes";
  }
}

}  // namespace

Chart response_chart(const Survey& run) {
  const std::optional<PowerShares> main = shares_at(run, run.recipe().far_frequency);
  if (!main) return {.note = why_none(run)};
  const Pulse& pulse = run.problem().sources.front().pulse;
  const auto named = [](const char* name, double share, Colour ink) {
    return Curve{name + fixed(100 * share, 1) + "%", ink};
  };
  Chart chart{
      .plot = {.label = "Reflection, transmission and absorption against frequency",
               .quantity = "Share of the power",
               .x = frequency_axis(pulse),
               .y = {0, 100, "%", false},
               .curves = {named("reflected ", main->reflected, colour::series[0]),
                          named("transmitted ", main->transmitted, colour::series[1]),
                          named("absorbed ", main->absorbed(), colour::series[2])},
               .marks = {{main->frequency, "figures at " + with_prefix(main->frequency, "Hz")}}},
      .note = run.response() ? marched_note(run) : closed_form_note(run)};
  std::vector<Curve>& curves = chart.plot.curves;
  for (const PowerShares& shares : shares_along(run, chart.plot.x)) {
    chart.abscissae.push_back(shares.frequency);
    curves[0].values.push_back(100 * shares.reflected);
    curves[1].values.push_back(100 * shares.transmitted);
    curves[2].values.push_back(100 * shares.absorbed());
  }
  // A steady wave lights a grating at one frequency, which makes no curve.
  if (chart.abscissae.size() == 1) return {.note = response_in_words(run)};
  fit_shares(chart.plot, run.problem(), chart.abscissae.size());
  curves.insert(curves.begin(), pulse_backdrop(pulse, chart.abscissae));
  return chart;
}

}  // namespace sheetwave::app
