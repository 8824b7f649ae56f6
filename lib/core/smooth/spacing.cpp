#include "smooth/spacing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/channels.hpp"
#include "base/elementary.hpp"
#include "model/extent.hpp"
#include "model/frequency_samples.hpp"
#include "model/response.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// A field map needs this accuracy on the sheet itself, or at a tight tolerance ten times better.
constexpr double map_error = 3e-3;
/// Edges converge so slowly on a lattice that a strip gets no more points on their account.
constexpr double most_edge_points = 48;
constexpr double fewest_strip_points = 8;

}  // namespace

bool drives_along_y(const Problem& problem, const Sheet& sheet) noexcept {
  const Couplings coupled = couplings_of(sheet);
  return std::any_of(problem.sources.begin(), problem.sources.end(), [&](const Source& source) {
    const ChannelPair pair = channels_of(source.polarization);
    const auto drives = [&](int current) {
      return coupled(current, pair.along_z) || coupled(current, pair.along_y);
    };
    return drives(jy) || drives(ky);
  });
}

SpacingModel::SpacingModel(const Problem& problem, double sensitivity, bool edge_basis) noexcept
    : problem_(&problem),
      sensitivity_(sensitivity),
      edge_basis_(edge_basis),
      resolved_share_(!edge_basis && any_sheet(problem, is_patterned) ? 0.75 : 1) {
  const Stack stack(problem);
  incident_index_ = stack.incident_index();
  for (const Probe& probe : problem.probes)
    nearest_probe_ = std::min(nearest_probe_, stack.clearance(probe.position.x));
  for (const Source& source : problem.sources) {
    const FrequencySamples tones(problem, source, 1e-2, 4);
    typical_ = std::max(typical_, tones.typical() / speed_of_light);
    if (source.kind == SourceKind::plane)
      slowness_ = std::max(slowness_, std::abs(arrival(stack, source, {.y = 1})));
    index_ = std::max(index_, densest_index(problem, source));
  }
  for (const Sheet& sheet : sheets_of(problem)) {
    if (edge_basis || !has_edges(sheet)) continue;
    // A strip's error falls at a lower order if currents cross its edges.
    edge_order_ = edge_order_ == 1 || drives_along_y(problem, sheet) ? 1 : 2;
    narrowest_ = std::min({narrowest_, sheet.width, sheet.period - sheet.width});
  }
}

/// The share of a source's field, at the probes or on the sample, that lies above a wavenumber.
double SpacingModel::missed_share(const Source& source, double wavenumber, bool at_probes) const {
  // An edge scatters a beam to all angles, but in a basis of its own only for the currents to see.
  const bool beam =
      source.kind == SourceKind::beam && edge_order_ == 0 && (at_probes || !edge_basis_);
  double distance = at_probes ? nearest_probe_ : 0;
  if (source.kind == SourceKind::line) distance += Stack(*problem_).clearance(source.position.x);
  if (source.kind != SourceKind::line && !beam) distance += 1 / typical_;
  if (distance == unbounded) distance = beam ? 0 : 1 / typical_;
  const double sine = incident_index_ * std::abs(std::sin(source.angle));
  const double half_waist = slant_waist(source) / 2;
  double missed = 0;
  double whole = 0;
  FrequencySamples(*problem_, source, negligible, 24).for_each([&](double omega, double weight) {
    const double free = omega / speed_of_light;
    const double light = index_ * free;
    // A pattern's orders are counted from the wave's own.
    const double own =
        wavenumber - (source.kind == SourceKind::plane ? std::min(sine * free, wavenumber) : 0);
    double exponent =
        beam && !at_probes ? 0 : distance * std::sqrt(std::max(own * own - light * light, 0.0));

    if (source.kind == SourceKind::beam && (beam || wavenumber > light)) {
      const double tail = std::max(wavenumber - free * sine, 0.0) * half_waist;
      exponent = beam ? tail * tail : exponent + tail * tail;
    }
    missed += weight * std::exp(-exponent);
    whole += weight;
  });
  return missed / whole;
}

double SpacingModel::worst_missed_share(double wavenumber, bool at_probes) const {
  double worst = 0;
  for (const Source& source : problem_->sources) {
    const bool summed =
        source.kind != SourceKind::plane || edge_order_ > 0 || (edge_basis_ && !at_probes);
    if (summed) worst = std::max(worst, missed_share(source, wavenumber, at_probes));
  }
  return worst;
}

/// The width by which grading spreads the currents' spectrum.
double SpacingModel::sheet_wavenumber(double target) const {
  double widest = 0;
  for (const Sheet& sheet : sheets_of(*problem_)) {
    for_each_profile(sheet, [&](const Profile& profile) {
      if (edge_basis_ || !profile.t.empty()) return;
      if (profile.y.empty() && profile.depth != 0) {
        // A resonance that moves by its linewidth changes the sheet altogether.
        const bool scale = std::any_of(sheet.terms.begin(), sheet.terms.end(),
                                       [&](const Term& term) { return &term.scale == &profile; });
        const double harmonics =
            1 - 0.3 * std::min(std::abs(profile.depth) * (scale ? 4 : 16), scale ? 1 : 1.5) *
                    std::log(target);
        widest = std::max(
            widest, harmonics * 2 * pi *
                        (1 / std::abs(profile.period) + std::abs(profile.frequency) * slowness_));
      }
      const double swing = range_of(profile).length();
      for (std::size_t entry = 1; entry < profile.y.size() && swing > 0; ++entry) {
        const double slope = std::abs(profile.value[entry] - profile.value[entry - 1]) /
                             (profile.y[entry] - profile.y[entry - 1]);
        widest = std::max(
            widest, -std::log(target) *
                        std::min(2 * slope / swing, 0.7 * std::max(typical_, 20 / sheet.period)));
      }
    });
  }
  return widest;
}

double SpacingModel::edge_error(double spacing) const {
  if (edge_order_ == 0) return 0;
  const double cells = spacing * std::max(typical_, 2 / narrowest_);
  return std::min(edge_order_ == 1 ? 0.2 * cells : 0.1 * cells * cells, 1.0);
}

/// A rough guide, since a kink may also launch surface waves far shorter than the pulse.
double SpacingModel::kink_error(double spacing) const noexcept {
  double sharpest = 0;
  for_each_profile(*problem_, [&](const Profile& profile) {
    if (!edge_basis_) sharpest = std::max(sharpest, sharpest_bend(profile.y, profile, spacing));
  });
  return std::min(sharpest * spacing * spacing * typical_ * typical_ / 2, 1.0);
}

double SpacingModel::harmonics_error(double spacing) const noexcept {
  const double per_neper = sheet_wavenumber(1 / std::numbers::e) - sheet_wavenumber(1);
  const double room = std::max(resolved_share_ * pi / spacing - sheet_wavenumber(1), 0.0);
  return per_neper > 0 ? std::exp(-room / per_neper) : 0;
}

double SpacingModel::error_at(double spacing) const noexcept {
  // With the sheets' harmonics kept down to a level, the rest of the lattice is the sources'.
  const auto truncation_error = [&](double level) {
    const double room = std::max(resolved_share_ * pi / spacing - sheet_wavenumber(level), 0.0);
    return problem_->probes.empty() ? 0 : sensitivity_ * worst_missed_share(room, true);
  };
  // The error is the level at which the two agree.
  Range bracket{negligible * negligible, 1};
  for (int halving = 0; halving < 7 && sheet_wavenumber(negligible) > 0; ++halving) {
    const double middle = std::sqrt(bracket.low * bracket.high);
    (truncation_error(middle) < middle ? bracket.high : bracket.low) = middle;
  }
  return std::max({std::min(truncation_error(bracket.low), bracket.high), harmonics_error(spacing),
                   edge_error(spacing), kink_error(spacing)});
}

double SpacingModel::spacing_for(double target) const noexcept {
  const Problem& problem = *problem_;
  // What is asked of the currents themselves, by a map or by an energy balance, which is quadratic.
  const bool induced =
      edge_basis_ && any_sheet(problem, [](const Sheet& sheet) { return !has_edges(sheet); });
  double on_sheet = induced || (!edge_basis_ && (has_view(problem) || problem.probes.empty()))
                        ? std::max(target, std::clamp(8 * target, map_error / 10, map_error))
                        : 1;
  if (problem.energy) on_sheet = std::min(on_sheet, std::sqrt(target) / 2);
  const auto suffices = [&](double wavenumber) {
    return (on_sheet == 1 || worst_missed_share(wavenumber, false) <= on_sheet) &&
           ((problem.probes.empty() && !edge_basis_) ||
            sensitivity_ * worst_missed_share(wavenumber, true) <= target);
  };
  Range bracket{typical_ / 256, typical_ * 65536};
  for (int halving = 0; halving < 10; ++halving) {
    const double middle = std::sqrt(bracket.low) * std::sqrt(bracket.high);
    (suffices(middle) ? bracket.high : bracket.low) = middle;
  }
  double spacing = resolved_share_ * pi / (bracket.high + sheet_wavenumber(target));
  if (edge_order_ == 0) return spacing;
  spacing = std::min(spacing, narrowest_ / fewest_strip_points);
  const double for_edges = spacing * raised(target / edge_error(spacing), 1.0 / edge_order_);
  return std::min(spacing, std::max(for_edges, narrowest_ / most_edge_points));
}

}  // namespace sheetwave::detail
