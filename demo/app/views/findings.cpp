#include "views/findings.hpp"

#include <algorithm>
#include <cmath>

#include "model/sample.hpp"
#include "ui/numbers.hpp"

namespace sheetwave::app {
namespace {

using ui::fixed;
using ui::with_prefix;

std::string peak_of(const LiveRun& run, std::size_t probe, Component component) {
  const study::Waveforms& waveforms = run.record().waveforms;
  const std::vector<Fields>& samples = waveforms.probes[probe];
  const auto peak =
      std::max_element(samples.begin(), samples.end(), [&](const Fields& a, const Fields& b) {
        return std::abs(a[component]) < std::abs(b[component]);
      });
  return "Probe " + run.recipe().probes[probe].name + ": " +
         std::string(scene::name_of(component)) + " peaks at " +
         with_prefix((*peak)[component], component >= Component::hx ? "A/m" : "V/m") + ", at " +
         with_prefix(waveforms.times[peak - samples.begin()], "s") + ".";
}

std::string balance_of(const Energy& energy) {
  const double whole = energy.incident > 0 ? energy.incident : energy.taken;
  const auto share = [&](double part) {
    return fixed(whole > 0 ? 100 * part / whole : 0, 1) + "%";
  };
  const std::string end = energy.supplied == 0 ? " is absorbed or stored."
                                               : " is absorbed or stored; modulation adds " +
                                                     share(energy.supplied) + ".";
  if (energy.incident > 0) {
    return "Of the incident energy, " + share(energy.reflected) + " is reflected, " +
           share(energy.transmitted) + " is transmitted and " + share(kept_by_sample(energy)) + end;
  }
  return "Of the energy taken from the wave, " + share(energy.radiated_back) +
         " is scattered back, " + share(energy.radiated_forward) + " is scattered forward and " +
         share(energy.absorbed) + end;
}

}  // namespace

std::optional<double> error_against_exact(const LiveRun& run) {
  if (!run.exact() || run.exact()->times.empty()) return {};
  return study::decibels(
      study::worst_error(run.problem().probes, *run.exact(), run.record().waveforms));
}

std::optional<PowerShares> shares_at(const Survey& run, double frequency) {
  if (const auto response = response_of(run.problem(), frequency)) {
    return PowerShares{frequency, response->reflected.power(), response->transmitted.power()};
  }
  if (!run.response() || run.response()->empty()) return {};
  return *std::min_element(run.response()->begin(), run.response()->end(),
                           [&](const PowerShares& a, const PowerShares& b) {
                             return std::abs(a.frequency - frequency) <
                                    std::abs(b.frequency - frequency);
                           });
}

std::string response_in_words(const Survey& run) {
  const std::optional<PowerShares> shares = shares_at(run, run.recipe().far_frequency);
  if (!shares) return "";
  const auto percent = [](double share) { return fixed(100 * share, 1) + "%"; };
  const std::string doubt = shares->error < 0.005 ? "" : ", each to " + percent(shares->error);
  return "Of a plane wave at " + with_prefix(shares->frequency, "Hz") + ", the " +
         (run.response() ? "sample" : "middle of the sample") + " reflects " +
         percent(shares->reflected) + ", transmits " + percent(shares->transmitted) +
         " and absorbs " + percent(shares->absorbed()) + doubt + ".";
}

std::string main_lobe(const LiveRun& run) {
  const analysis::Pattern& pattern = run.pattern();
  if (pattern.total.empty()) return "";
  // Of two mirrored lobes, the forward one is named.
  const auto height = [&](std::size_t i) {
    return pattern.total[i] * (std::cos(pattern.angles[i]) > 0 ? 1.01 : 1);
  };
  std::size_t strongest = 0;
  for (std::size_t i = 1; i < pattern.total.size(); ++i) {
    if (height(i) > height(strongest)) strongest = i;
  }
  const std::string degrees = ui::in_degrees(pattern.angles[strongest], 1);
  return degrees == "−180.0°" ? "180.0°" : degrees;
}

std::string cost_of(const Recipe& recipe) {
  const Plan& plan = recipe.plan;
  const auto bytes = [](std::size_t count) { return with_prefix(static_cast<double>(count), "B"); };
  std::string words = std::to_string(plan.points) + (plan.points == 1 ? " point, " : " points, ");
  if (plan.filaments > 0) words += "2 × " + std::to_string(plan.filaments) + " filaments, ";
  return words + std::to_string(plan.steps) + " steps of " + with_prefix(plan.time_step, "s") +
         ". Memory: " + bytes(plan.bytes) + " to solve, " + bytes(recipe.map_bytes) + " to draw.";
}

std::string stability_of(const LiveRun& run) {
  const Health& health = run.record().health;
  if (health.peak_boundary_error <= stable_boundary_error) return "stays under −25 dB";
  return "passes −25 dB after " + std::to_string(health.stable_steps) + " steps";
}

std::string doubt_of(const LiveRun& run) {
  const std::optional<double> error = run.error();
  if (!error || !run.recipe().is_too_large(*error)) return "";
  return "Coarse grid: may be " + fixed(100 * *error, 0) + "% off";
}

Notice notice_of(const Studio& studio) {
  if (!studio.trouble().empty()) return {"This view cannot be computed", studio.trouble()};
  if (!studio.run()) return {};
  if (const Status& status = studio.run()->record().status; !status) {
    return {"The march stops early", scene::explain(studio.scene(), status).message};
  }
  return {doubt_of(*studio.run())};
}

std::vector<std::string> findings(const Studio& studio) {
  if (!studio.trouble().empty()) return {studio.trouble()};
  if (!studio.run()) return {};
  const LiveRun& run = *studio.run();
  std::vector<std::string> lines;
  if (!run.record().status) {
    lines.push_back("The march stops early: " +
                    scene::explain(studio.scene(), run.record().status).message);
  }
  for (std::size_t probe = 0; probe < run.recipe().probes.size(); ++probe) {
    for (const Component component : run.recipe().probes[probe].components) {
      lines.push_back(peak_of(run, probe, component));
    }
  }
  if (const std::string doubt = doubt_of(run); !doubt.empty()) lines.push_back(doubt + ".");
  if (const std::string words = response_in_words(run); !words.empty()) lines.push_back(words);
  if (!run.record().energy.empty()) lines.push_back(balance_of(run.record().energy.back()));
  if (const std::string lobe = main_lobe(run); !lobe.empty()) {
    lines.push_back("The far field's main lobe is at " + lobe + ".");
  }
  if (const auto error = error_against_exact(run)) {
    lines.push_back("The error against the exact solution is " + fixed(*error, 0) + " dB.");
  } else if (run.exact()) {
    lines.emplace_back("The page has no exact solution for this scene.");
  }
  lines.push_back("The boundary error " + stability_of(run) + ".");
  lines.push_back(cost_of(run.recipe()));
  return lines;
}

}  // namespace sheetwave::app
