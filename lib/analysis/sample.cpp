#include "sample.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <utility>

#include "sheetwave/reference/stack.hpp"

namespace sheetwave::analysis {
namespace {

template <class Terms, class Visit>
void for_each_profile(Terms& terms, Visit visit) {
  for (auto& term : terms) {
    visit(term.scale);
    if (auto* lorentz = std::get_if<Lorentz>(&term.model)) visit(lorentz->resonance);
  }
}

bool is_mixed(Channel a, Channel b) {
  return (a < Channel::magnetic_y) != (b < Channel::magnetic_y);
}

}  // namespace

Modulation modulation_of(const Problem& problem) {
  constexpr int most_harmonics = 8;
  std::vector<double> tones;
  bool switched = false;
  for (const Sheet& sheet : sheets_of(problem)) {
    for_each_profile(sheet.terms, [&](const Profile& profile) {
      switched = switched || !profile.t.empty();
      if (profile.value.empty() && profile.depth != 0 && profile.frequency != 0)
        tones.push_back(std::abs(profile.frequency));
    });
  }
  if (tones.empty()) return {};
  const double highest = *std::max_element(tones.begin(), tones.end());
  for (int harmonic = 1; harmonic <= most_harmonics && !switched; ++harmonic) {
    const auto is_multiple = [fundamental = highest / harmonic](double tone) {
      return std::abs(std::remainder(tone, fundamental)) < 1e-9 * tone;
    };
    if (std::all_of(tones.begin(), tones.end(), is_multiple)) return {highest, highest / harmonic};
  }
  return {highest, 0};
}

std::optional<double> pattern_slowness(const Problem& problem) {
  std::optional<double> common;
  bool travels = true;
  for (const Sheet& sheet : sheets_of(problem)) {
    travels = travels && sheet.width >= sheet.period;
    for_each_profile(sheet.terms, [&](const Profile& profile) {
      travels = travels && profile.value.empty();
      if (profile.depth == 0 || (profile.frequency == 0 && std::isinf(profile.period))) return;
      const double own = 1 / (profile.period * profile.frequency);
      travels = travels && std::abs(common.value_or(own) - own) <= 1e-12 * std::abs(own);
      common = own;
    });
  }
  return travels && std::isfinite(common.value_or(unbounded)) ? common : std::nullopt;
}

bool is_whole(double turns) { return std::abs(std::remainder(turns, 1)) < 1e-7; }

std::optional<double> lag_over(const Problem& problem, double distance) {
  std::vector<Profile> sinusoids;
  double lag = 0;
  for (const Sheet& sheet : sheets_of(problem)) {
    for_each_profile(sheet.terms, [&](const Profile& profile) {
      if (!profile.value.empty() || profile.depth == 0) return;
      sinusoids.push_back(profile);
      if (profile.frequency != 0) lag = distance / (profile.period * profile.frequency);
    });
  }
  const auto follows = [&](const Profile& sinusoid) {
    return is_whole(distance / sinusoid.period - sinusoid.frequency * lag);
  };
  return std::all_of(sinusoids.begin(), sinusoids.end(), follows) ? std::optional(lag)
                                                                  : std::nullopt;
}

bool is_static(const Problem& problem) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  return std::all_of(sheets.begin(), sheets.end(), reference::is_static);
}

bool has_one_plane_wave(const Problem& problem) {
  return problem.sources.size() == 1 && problem.sources[0].kind == SourceKind::plane;
}

bool is_isolated(const Sheet& sheet) {
  return std::isfinite(sheet.width) && std::isinf(sheet.period);
}

bool is_on(const Sheet& sheet, double x) { return std::abs(x - sheet.x) <= 1e-12 * std::abs(x); }

bool has_strips_in_background(const Problem& problem) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  const auto fits = [&](const Sheet& sheet) {
    return is_isolated(sheet) || (reference::is_uniform(sheet) && reference::is_static(sheet));
  };
  return std::any_of(sheets.begin(), sheets.end(), is_isolated) &&
         std::all_of(sheets.begin(), sheets.end(), fits);
}

bool has_infinite_sheet(const Problem& problem) {
  const std::span<const Sheet> sheets = sheets_of(problem);
  return !std::all_of(sheets.begin(), sheets.end(), is_isolated);
}

double half_extent(const Problem& problem) {
  double extent = 0;
  for (const Sheet& sheet : sheets_of(problem)) {
    if (std::isfinite(sheet.width))
      extent = std::max(extent, std::abs(sheet.center) + sheet.width / 2);
  }
  return extent;
}

Sample::Sample(const Problem& problem)
    : problem_(problem),
      sheets_(sheets_of(problem).begin(), sheets_of(problem).end()),
      layers_(problem.layers.begin(), problem.layers.end()) {
  for (Sheet& sheet : sheets_)
    sheet.terms = terms_.emplace_back(sheet.terms.begin(), sheet.terms.end());
}

void Sample::mirror() {
  for (Layer& layer : layers_) layer.from = -std::exchange(layer.to, -layer.from);
  for (Sheet& sheet : sheets_) {
    sheet.x = -sheet.x;
    std::swap(sheet.index_before, sheet.index_after);
  }
  // A mirror keeps E and J along a sheet, and turns H and K round.
  const auto turn = [&](Term& term) {
    Coupling coupling;
    if (const auto* lorentz = std::get_if<Lorentz>(&term.model)) coupling = lorentz->component;
    if (const auto* constant = std::get_if<Constant>(&term.model)) coupling = constant->component;
    if (is_mixed(coupling.current, coupling.field)) {
      std::vector<double>& table = tables_.emplace_back();
      for (const double value : term.scale.value) table.push_back(-value);
      term.scale.value = table;
      term.scale.mean = -term.scale.mean;
    }
    auto* pole = std::get_if<Pole>(&term.model);
    for (std::size_t entry = 0; pole != nullptr && entry < 16; ++entry) {
      if (is_mixed(static_cast<Channel>(entry / 4), static_cast<Channel>(entry % 4)))
        pole->residue[entry / 4][entry % 4] *= -1;
    }
  };
  for (std::vector<Term>& terms : terms_) std::for_each(terms.begin(), terms.end(), turn);
}

void Sample::advance(double time) {
  for (std::vector<Term>& terms : terms_) {
    for_each_profile(terms, [time](Profile& profile) {
      profile.phase += 2 * std::numbers::pi * profile.frequency * time;
    });
  }
}

void Sample::slant(double slowness) {
  for (std::vector<Term>& terms : terms_) {
    for_each_profile(terms, [slowness](Profile& profile) {
      const double turns = 1 / profile.period - profile.frequency * slowness;
      profile.period = std::abs(turns * profile.period) > 1e-12 ? 1 / turns : unbounded;
    });
  }
}

void Sample::add_plane(double x) { sheets_.push_back({.x = x}); }

Problem Sample::problem() const {
  Problem own = problem_;
  own.layers = layers_;
  // Among layers, a lone `sheet` without terms would not count as a plane.
  const bool lone = sheets_.size() == 1 && (layers_.empty() || !sheets_[0].terms.empty());
  own.sheet = lone ? sheets_[0] : Sheet{};
  own.sheets = lone ? std::span<const Sheet>{} : sheets_;
  return own;
}

}  // namespace sheetwave::analysis
