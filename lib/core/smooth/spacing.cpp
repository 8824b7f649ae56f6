#include "smooth/spacing.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/elementary.hpp"
#include "march/channels.hpp"
#include "model/extent.hpp"
#include "model/tones.hpp"
#include "smooth/stepping.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// A field map needs this accuracy on the sheet itself.
constexpr double map_error = 3e-3;
/// Edges converge so slowly that the planner spends no more points than this on their account.
constexpr double most_edge_points = 256;
constexpr double fewest_strip_points = 8;

/// The order at which a strip's error falls with the spacing: lower if currents cross its edges.
int edge_order_of(const Problem& problem) {
  if (std::isinf(problem.sheet.width)) return 0;
  const ChannelSet channels = ChannelSet::excited(problem.sheet, problem.sources);
  return channels.has(jy) || channels.has(ky) ? 1 : 2;
}

double slope_before(const Profile& table, std::size_t entry) {
  return (table.value[entry] - table.value[entry - 1]) / (table.y[entry] - table.y[entry - 1]);
}

}  // namespace

SpacingModel::SpacingModel(const Problem& problem, bool periodic) noexcept
    : problem_(&problem),
      resolved_share_(periodic ? 1 : 0.8),
      sensitivity_(sensitivity(problem)),
      edge_order_(edge_order_of(problem)) {
  for (const Probe& probe : problem.probes) {
    nearest_probe_ = std::min(nearest_probe_, std::abs(probe.position.x));
  }
  for (const Source& source : problem.sources) {
    typical_ = std::max(typical_, Tones(problem, source, 1, 1).typical() / speed_of_light);
  }
}

/// The share of a source's field, `distance` from the sheet, that lies above a wavenumber.
double SpacingModel::missed_share(const Source& source, double wavenumber, double distance) const {
  const bool beam = source.kind == SourceKind::beam && edge_order_ == 0;
  if (source.kind == SourceKind::line) distance += std::abs(source.position.x);
  if (source.kind != SourceKind::line && !beam) distance += 1 / typical_;
  double missed = 0;
  double whole = 0;
  Tones(*problem_, source, negligible, 24).for_each([&](double omega, double weight) {
    const double free = omega / speed_of_light;
    double exponent = distance * std::sqrt(std::max(wavenumber * wavenumber - free * free, 0.0));
    if (source.kind == SourceKind::beam) {
      const double beyond = std::max(wavenumber - free * std::abs(std::sin(source.angle)), 0.0);
      const double tail = beyond * slant_waist(source) / 2;
      // An edge scatters a beam to all angles.
      if (beam || wavenumber > free) exponent += tail * tail;
    }
    missed += weight * std::exp(-exponent);
    whole += weight;
  });
  return missed / whole;
}

/// The width by which grading spreads the currents' spectrum.
double SpacingModel::sheet_wavenumber(double target) const {
  double widest = 0;
  for_each_profile(problem_->sheet, [&](const Profile& profile) {
    if (!varies_along_y(profile)) return;
    if (profile.y.empty()) {
      const double harmonics =
          1 - 0.3 * std::min(std::abs(profile.depth) * 4, 1.0) * std::log(target);
      widest = std::max(widest, harmonics * 2 * pi / std::abs(profile.period));
      return;
    }
    const double swing = range_of(profile).length();
    for (std::size_t entry = 1; entry < profile.y.size(); ++entry) {
      const double slope = std::abs(slope_before(profile, entry));
      widest = std::max(widest, std::min(-2 * std::log(target) * slope / swing,
                                         -0.7 * std::log(target) * typical_));
    }
  });
  return widest;
}

double SpacingModel::truncation_error(double spacing, double sheet_wavenumber) const {
  const double wavenumber = std::max(resolved_share_ * pi / spacing - sheet_wavenumber, 0.0);
  double worst = 0;
  for (const Source& source : problem_->sources) {
    if (needs_one_point(problem_->sheet, source)) continue;
    if (!problem_->probes.empty()) {
      worst = std::max(worst, sensitivity_ * missed_share(source, wavenumber, nearest_probe_));
    }
  }
  return std::min(worst, 1.0);
}

double SpacingModel::edge_error(double spacing) const {
  if (edge_order_ == 0) return 0;
  const double cells = spacing * std::max(typical_, 2 / problem_->sheet.width);
  return std::min(edge_order_ == 1 ? 0.2 * cells : 0.1 * cells * cells, 1.0);
}

/// A rough guide, since a kink may also launch surface waves far shorter than the pulse.
double SpacingModel::kink_error(double spacing) const {
  double sharpest = 0;
  for_each_profile(problem_->sheet, [&](const Profile& profile) {
    const Range range = range_of(profile);
    double slope = 0;
    for (std::size_t entry = 1; entry <= profile.y.size() && range.length() > 0; ++entry) {
      const double next = entry < profile.y.size() ? slope_before(profile, entry) : 0;
      const double bend = std::min(std::abs(next - slope) * spacing, range.length());
      sharpest = std::max(sharpest, bend / std::max(range.high, -range.low));
      slope = next;
    }
  });
  return std::min(sharpest * spacing * spacing * typical_ * typical_ / 2, 1.0);
}

double SpacingModel::error_at(double spacing) const noexcept {
  const double plain = std::max(truncation_error(spacing, 0), negligible);
  return std::max({truncation_error(spacing, sheet_wavenumber(std::sqrt(plain))),
                   edge_error(spacing), kink_error(spacing)});
}

double SpacingModel::spacing_for(double target) const noexcept {
  const Problem& problem = *problem_;
  // What is asked of the currents themselves, by a map or by an energy balance, which is quadratic.
  double on_sheet = has_view(problem) || problem.probes.empty() ? std::max(map_error, target) : 1;
  if (problem.energy) on_sheet = std::min(on_sheet, std::sqrt(target) / 2);
  const auto suffices = [&](double wavenumber) {
    return std::all_of(problem.sources.begin(), problem.sources.end(), [&](const Source& source) {
      if (needs_one_point(problem.sheet, source)) return true;
      return (on_sheet == 1 || missed_share(source, wavenumber, 0) <= on_sheet) &&
             (problem.probes.empty() ||
              sensitivity_ * missed_share(source, wavenumber, nearest_probe_) <= target);
    });
  };
  Range bracket{typical_ / 64, typical_ * 4096};
  for (int halving = 0; halving < 10; ++halving) {
    const double middle = std::sqrt(bracket.low) * std::sqrt(bracket.high);
    (suffices(middle) ? bracket.high : bracket.low) = middle;
  }
  double spacing = resolved_share_ * pi / (bracket.high + sheet_wavenumber(target));
  if (edge_order_ == 0) return spacing;
  spacing = std::min(spacing, problem.sheet.width / fewest_strip_points);
  const double for_edges = spacing * raised(target / edge_error(spacing), 1.0 / edge_order_);
  return std::min(spacing, std::max(for_edges, problem.sheet.width / most_edge_points));
}

}  // namespace sheetwave::detail
