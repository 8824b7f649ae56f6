#include <algorithm>
#include <cmath>
#include <numbers>
#include <variant>

#include "judge/locate.hpp"
#include "judge/passage.hpp"
#include "limits.hpp"
#include "names.hpp"
#include "pulse/content.hpp"
#include "text/text.hpp"

namespace sheetwave::scene {
namespace {

using detail::Interval;
using detail::locate;
using detail::passage;
using Warnings = std::vector<Diagnostic>;

std::string show(double value, Dimension dimension) { return format_quantity(value, dimension, 3); }

std::string percent(double share) {
  return format_quantity(100 * share, Dimension::number, 2) + '%';
}

double largest_share_above(const Scene& scene, double frequency) {
  double largest = 0;
  for (const Source& source : scene.sources) {
    largest = std::max(largest, detail::share_above(source, frequency));
  }
  return largest;
}

void warn_of_interband(const Scene& scene, Warnings& found) {
  constexpr double onset = 0.8;  // of 2·E_F: temperature and damping smear the edge
  constexpr double real_share = 0.01;
  double lowest = unbounded;
  std::string weakest;
  detail::for_each_term(scene, [&](const Term& term, const std::string& key) {
    const auto* graphene = std::get_if<Graphene>(&term.model);
    if (graphene == nullptr || graphene->interband) return;
    if (std::abs(graphene->fermi_energy) >= lowest) return;
    lowest = std::abs(graphene->fermi_energy);
    weakest = key;
  });
  if (lowest == unbounded) return;
  const double edge = 2 * lowest / (2 * std::numbers::pi * reduced_planck);
  const double share = largest_share_above(scene, onset * edge);
  if (share < real_share) return;
  found.push_back(locate(
      scene, weakest + ".fermi_energy",
      percent(share) + " of the pulse's energy is near or above the interband edge, " +
          show(edge, Dimension::frequency) +
          ", and the term has only the intraband part. Write interband = true to add the other."));
}

void warn_of_landau_levels(const Scene& scene, Warnings& found) {
  detail::for_each_term(scene, [&](const Term& term, const std::string& key) {
    const auto* graphene = std::get_if<Graphene>(&term.model);
    if (graphene == nullptr || !graphene->interband || graphene->bias == 0) return;
    found.push_back(
        locate(scene, key + ".bias",
               "The bias acts on the intraband part alone, and does not change the interband part: "
               "Landau levels are not modelled, so the transitions between them are missing."));
  });
}

void warn_of_bands(const Scene& scene, Warnings& found) {
  constexpr double real_share = 0.01;
  std::vector<Band> seen{Band{}};
  detail::for_each_term(scene, [&](const Term& term, const std::string& key) {
    const Band& band = term.band;
    if (seen.size() > detail::max_errors || std::find(seen.begin(), seen.end(), band) != seen.end())
      return;
    seen.push_back(band);
    double outside = 0;
    for (const Source& source : scene.sources) {
      const double below = band.low > 0 ? 1 - detail::share_above(source, band.low) : 0;
      outside = std::max(outside, below + detail::share_above(source, band.high));
    }
    if (outside < real_share) return;
    found.push_back(locate(
        scene, key + ".band",
        percent(outside) + " of the pulse's energy lies outside the fitted band, " +
            show(band.low, Dimension::frequency) + " to " + show(band.high, Dimension::frequency) +
            ", where the terms are a guess. Narrow the pulse's band, or fit a wider one."));
  });
}

void warn_of_aliasing(const Scene& scene, Warnings& found) {
  constexpr double visible_share = 1e-4;
  const double nyquist = 0.5 / scene.run.sample_interval;
  const double share = largest_share_above(scene, nyquist);
  if (share < visible_share) return;
  found.push_back(locate(scene, "run.sample_interval",
                         "The samples alias the pulse: " + percent(share) +
                             " of its energy is above " + show(nyquist, Dimension::frequency) +
                             ". Each sample is right, but plots and spectra will mislead. Shorten "
                             "the interval."));
}

void warn_of_window(const Scene& scene, Warnings& found) {
  const auto misses = [&](const Interval& passing) {
    return passing.first > scene.run.end || passing.last < scene.run.start;
  };
  const auto warn = [&](const Interval& passing, const Probe& probe, const std::string& pulse) {
    const bool late = passing.first > scene.run.end;
    found.push_back(locate(scene, late ? "run.end" : "run.start",
                           "The window misses " + pulse + ", which " +
                               (late ? "reaches" : "leaves") + " the probe " +
                               detail::quote(probe.name) + " at about " +
                               show(late ? passing.first : passing.last, Dimension::time) +
                               ". Widen the window, or check the units of the positions."));
  };
  std::vector<bool> seen(scene.sources.size());
  for (const Probe& probe : scene.probes) {
    bool lit = false;
    for (std::size_t index = 0; index < seen.size(); ++index) {
      if (misses(passage(scene, scene.sources[index], probe))) continue;
      seen[index] = lit = true;
    }
    if (!lit) {
      warn(passage(scene, scene.sources.front(), probe), probe, "the pulse");
      return;
    }
  }
  const auto unseen =
      static_cast<std::size_t>(std::find(seen.begin(), seen.end(), false) - seen.begin());
  if (unseen == seen.size()) return;
  const Probe& probe = scene.probes.front();
  warn(passage(scene, scene.sources[unseen], probe), probe,
       "the pulse of " + detail::source_key(unseen, seen.size()));
}

void warn_of_cut_pulses(const Scene& scene, Warnings& found) {
  constexpr double visible_jump = 0.01;
  for (std::size_t index = 0; index < scene.sources.size(); ++index) {
    const Source& source = scene.sources[index];
    if (source.pulse.shape != Shape::sampled || source.samples.empty()) continue;
    double peak = 0;
    for (const double sample : source.samples) peak = std::max(peak, std::abs(sample));
    const double jump = std::max(std::abs(source.samples.front()), std::abs(source.samples.back()));
    if (jump <= visible_jump * peak) continue;
    found.push_back(locate(scene, detail::source_key(index, scene.sources.size()) + ".pulse",
                           "The pulse starts or ends at " + percent(jump / peak) +
                               " of its peak, and is zero beyond. Remove its offset or taper it."));
  }
}

void warn_of_idle_centers(const Scene& scene, Warnings& found) {
  for (std::size_t index = 0; index < scene.sheets.size(); ++index) {
    if (scene.sheets[index].center == 0 || scene.sheets[index].width != unbounded) continue;
    found.push_back(
        locate(scene, detail::sheet_key(index, scene.sheets.size()) + ".center",
               "Only a strip has a center. Give the sheet a width, or remove this key."));
  }
}

void warn_of_idle_settings(const Scene& scene, Warnings& found) {
  if (scene.scheme == Scheme::filament) return;
  const auto warn_if = [&](bool given, const char* key) {
    if (!given) return;
    found.push_back(
        locate(scene, key, R"(Only scheme = "filament" uses this key. Set that, or remove it.)"));
  };
  warn_if(scene.settings.filaments != 0, "solver.filaments");
  warn_if(scene.settings.standoff != 0, "solver.standoff");
  warn_if(scene.settings.formulation != Formulation::scattered, "solver.formulation");
}

}  // namespace

std::vector<Diagnostic> warnings(const Scene& scene) {
  Warnings found;
  if (scene.sources.empty()) return found;
  warn_of_interband(scene, found);
  warn_of_landau_levels(scene, found);
  warn_of_bands(scene, found);
  warn_of_aliasing(scene, found);
  if (!scene.probes.empty()) warn_of_window(scene, found);
  warn_of_cut_pulses(scene, found);
  warn_of_idle_centers(scene, found);
  warn_of_idle_settings(scene, found);
  return found;
}

}  // namespace sheetwave::scene
