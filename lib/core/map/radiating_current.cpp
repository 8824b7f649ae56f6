#include "map/radiating_current.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "map/beam_fan.hpp"
#include "model/pattern.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail {
namespace {

/// A pulse is drawn from when it passes this share of its peak.
constexpr double least_pulse = 1e-5;

/// True if a term of the sheet takes any field of one polarisation to the current `channel`.
bool responds(const Sheet& sheet, std::size_t channel, Polarization polarization, double omega) {
  return std::any_of(sheet.terms.begin(), sheet.terms.end(), [&](const Term& term) {
    const Term unscaled{term.model};
    const auto row = admittance({&unscaled, 1}, {omega, omega})[channel];
    const ChannelPair fields = channels_of(polarization);
    return row[fields.along_y] != 0.0 || row[fields.along_z] != 0.0;
  });
}

/// True if the source drives the group's march. Only a march with edge bases leaves out the sheets
/// that its own sources do not reach, so for any other this holds of all sources.
bool drives(const CurrentGroup& group, const Source& source) {
  const Context& context = *group.units->context;
  if (!context.plan.internals.edge_basis) return true;
  if (source.kind != SourceKind::plane) return group.plane == nullptr;
  return group.plane == nullptr ? any_sheet(context.problem, is_isolated_strip)
                                : source.angle == group.plane->angle;
}

bool is_lit(const CurrentGroup& group, Polarization polarization) {
  const MapUnits& units = *group.units;
  const Problem& problem = units.context->problem;
  const Polarization other = polarization == Polarization::tm ? Polarization::te : Polarization::tm;
  const ChannelPair pair = channels_of(polarization);
  const std::span<const Sheet> sheets = sheets_of(problem);
  return std::any_of(problem.sources.begin(), problem.sources.end(),
                     [&](const Source& source) {
                       return source.polarization == polarization && drives(group, source);
                     }) ||
         std::any_of(sheets.begin(), sheets.end(), [&](const Sheet& sheet) {
           return responds(sheet, pair.along_y, other, units.band.top) ||
                  responds(sheet, pair.along_z, other, units.band.top);
         });
}

bool carries(const CurrentGroup& group, const Sheet& sheet, std::size_t channel) {
  const auto from = [&](Polarization lit) {
    return responds(sheet, channel, lit, group.units->band.top) && is_lit(group, lit);
  };
  return from(Polarization::tm) || from(Polarization::te);
}

/// True if anything is marched but the plane waves that are apart.
bool has_lattice(const Problem& problem) {
  return any_sheet(problem, is_isolated_strip) ||
         std::any_of(problem.sources.begin(), problem.sources.end(),
                     [](const Source& source) { return source.kind != SourceKind::plane; });
}

/// The y of a sheet's marched points.
Range marched_extent(const MapUnits& units, const Sheet& sheet) {
  const Plan& plan = units.context->plan;
  if (!has_edges(sheet)) {
    const double half = plan.points * plan.spacing / 2;
    return {units.y(plan.centre - half), units.y(plan.centre + half)};
  }
  if (std::isfinite(sheet.period)) return {-unbounded, unbounded};
  return {units.y(sheet.center - sheet.width / 2), units.y(sheet.center + sheet.width / 2)};
}

}  // namespace

bool leads_group(const Problem& problem, const Source& source) noexcept {
  return source.kind == SourceKind::plane &&
         std::none_of(problem.sources.data(), &source, [&](const Source& other) {
           return other.kind == SourceKind::plane && other.angle == source.angle;
         });
}

double CurrentGroup::slant() const noexcept {
  return plane == nullptr ? 0 : units->stack.incident_index() * std::sin(plane->angle);
}

double CurrentGroup::period() const noexcept {
  const Context& context = *units->context;
  return plane == nullptr ? 0
                          : units->length(floquet_period(context.problem, context.plan, *plane));
}

std::optional<RadiatingCurrent> CurrentGroup::of_source(const Source& source) const noexcept {
  const Problem& problem = units->context->problem;
  const bool is_plane = source.kind == SourceKind::plane;
  if (is_plane != (plane != nullptr) || (is_plane && source.angle != plane->angle)) return {};
  RadiatingCurrent current{
      .source = &source,
      .polarization = source.polarization,
      .feed = source.kind == SourceKind::line ? Feed::shunt : Feed::forward,
      .start = units->time(source.delay + onset(source.pulse, problem.run, least_pulse))};
  if (source.kind == SourceKind::line) {
    current.plane = source.position.x;
    current.extent = {units->y(source.position.y), units->y(source.position.y)};
  } else if (is_plane) {
    current.plane = std::min(problem.view.low.x, units->stack.planes().low);
    current.bandwidth = 0;
    current.delay =
        units->stack.incident_index() * std::cos(source.angle) * units->length(current.plane) -
        slant() * units->y(0);
    current.start += current.delay;
  } else {
    const BeamLaunch launch(*units, source);
    current.plane = launch.plane;
    current.extent = launch.points.along();
    current.bandwidth = launch.bandwidth;
    current.start -= launch.advance;
  }
  return current;
}

std::optional<RadiatingCurrent> CurrentGroup::of_sheet(const Sheet& sheet,
                                                       std::size_t channel) const noexcept {
  const Plan& plan = units->context->plan;
  const bool has_points = plane != nullptr ? period() > 0 : has_lattice(units->context->problem);
  const bool apart =
      plan.internals.edge_basis || !any_sheet(units->context->problem, is_isolated_strip);
  if (!has_points && (plane == nullptr || has_edges(sheet) || !apart)) return {};
  RadiatingCurrent current{.channel = channel,
                           .polarization = polarization_of(channel),
                           .feed = is_along_z(channel) ? Feed::shunt : Feed::series,
                           .plane = sheet.x,
                           .extent = empty_range,
                           .bandwidth = 0};
  if (has_filaments()) {
    if (!is_lit(*this, current.polarization)) return {};
    // The two rows take the places of the two channels of their polarisation.
    current.feed = is_along_z(channel) ? Feed::filaments_forward : Feed::filaments_backward;
    current.extent = marched_extent(*units, sheet);
    current.bandwidth = unbounded;
    return current;
  }
  if (!carries(*this, sheet, channel)) return {};
  for (const Sheet& other : sheets_of(units->context->problem)) {
    if (other.x != sheet.x || !carries(*this, other, channel)) continue;
    if (&other < &sheet) return {};
    if (!has_points) continue;
    const Range extent = marched_extent(*units, other);
    current.extent.include(extent.low);
    current.extent.include(extent.high);
    // The points of a strip crowd towards its edges.
    const double even = 1.5 * std::numbers::pi / units->length(plan.spacing);
    current.bandwidth = std::max(current.bandwidth, has_edges(other) ? unbounded : even);
  }
  return current;
}

}  // namespace sheetwave::detail
