#include "filament/plane_march.hpp"

#include <Eigen/LU>
#include <algorithm>
#include <cmath>

#include "base/arrays.hpp"
#include "model/extent.hpp"

namespace sheetwave::detail::filament {
namespace {

double index_on(const Sheet& sheet, double side) {
  return side < 0 ? sheet.index_before : sheet.index_after;
}

}  // namespace

Point leaving_direction(const Sheet& sheet, double angle, double side) noexcept {
  const double sine = sheet.index_before * std::sin(angle) / index_on(sheet, side);
  return {side * std::sqrt((1 - sine) * (1 + sine)), sine};
}

Interface interface_of(const Sheet& sheet, double angle, Polarization polarization) noexcept {
  const auto ratio = [&](double side) {
    const double cosine = side * leaving_direction(sheet, angle, side).x;
    const double index = index_on(sheet, side);
    return polarization == Polarization::tm ? cosine * index : cosine / index;
  };
  return {channels_of(polarization), ratio(-1), ratio(1)};
}

template <class Real>
PlaneMarch<Real>::PlaneMarch(Arena& arena, const Context& context, double angle)
    : context_(&context),
      angle_(angle),
      interfaces_{interface_of(context.problem.sheet, angle, Polarization::tm),
                  interface_of(context.problem.sheet, angle, Polarization::te)},
      directions_{leaving_direction(context.problem.sheet, angle, -1),
                  leaving_direction(context.problem.sheet, angle, 1)},
      channels_(ChannelSet::excited(context.problem.sheet, context.problem.sources)),
      material_(arena, context, channels_, 1),
      fields_(arena, channels_, 1),
      past_(arena, signal_count,
            std::min(static_cast<double>(context.timeline.lead) + longest_delay(),
                     static_cast<double>(context.timeline.steps))) {}

template <class Real>
double PlaneMarch<Real>::delay_to(Point position) const {
  const Point direction = directions_[position.x < 0 ? 0 : 1];
  return index_on(context_->problem.sheet, position.x) *
         (direction.x * position.x + direction.y * position.y);
}

template <class Real>
double PlaneMarch<Real>::longest_delay() const {
  double longest = 0;
  for_each_lookout(context_->problem, [&](Point position) {
    longest = std::max(longest, context_->length(delay_to(position)));
  });
  return longest;
}

template <class Real>
void PlaneMarch<Real>::reset() {
  for (const auto& [channels, before, after] : interfaces_) {
    const double sum = before + after;
    radiation_(channels.along_z, channels.along_z) = 1 / sum;
    radiation_(channels.along_y, channels.along_y) = before * after / sum;
    radiation_(channels.along_z, channels.along_y) = channels.sign * (before - after) / (2 * sum);
    radiation_(channels.along_y, channels.along_z) =
        -radiation_(channels.along_z, channels.along_y);
  }
  inverse_ = (Eigen::Matrix4d::Identity() +
              material_.instant().template cast<double>().lazyProduct(radiation_))
                 .inverse();
  material_.reset();
  past_.reset();
  peak_incident_ = 1e-9;
}

template <class Real>
void PlaneMarch<Real>::advance(std::int64_t step, StepReport& report) {
  std::array<double, 2> waves{};
  for (const Source& source : context_->problem.sources) {
    if (!takes(source)) continue;
    waves[static_cast<std::size_t>(source.polarization)] +=
        context_->waveform(source, static_cast<double>(step));
  }
  const std::span<Real> row = past_.push();
  Eigen::Vector4d incident = Eigen::Vector4d::Zero();
  for (std::size_t index = 0; index < waves.size(); ++index) {
    const Interface& media = interfaces_[index];
    const double transmitted = (1 + media.reflection()) * waves[index];
    incident[media.channels.along_z] = transmitted;
    incident[media.channels.along_y] = media.channels.sign * media.after * transmitted;
    row[channel_count + index] = flushed(static_cast<Real>(waves[index]));
  }
  Eigen::Vector4d unopposed = material_.instant().template cast<double>() * incident;
  for (const std::uint8_t channel : channels_)
    unopposed[channel] += material_.remembered().value(channel, 0);
  const Eigen::Vector4d currents = inverse_ * unopposed;
  const Eigen::Vector4d fields = incident - radiation_ * currents;
  for (const std::uint8_t channel : channels_) {
    row[channel] = flushed(static_cast<Real>(currents[channel]));
    fields_[channel][0] = flushed(static_cast<Real>(fields[channel]));
  }
  material_.commit(fields_);
  raise_to(peak_incident_, std::abs(waves[0]) + std::abs(waves[1]));
  raise_to(report.growth, currents.norm() / peak_incident_);
  if (context_->problem.energy) add_power(incident, currents, report.power);
}

template <class Real>
void PlaneMarch<Real>::add_power(const Eigen::Vector4d& incident, const Eigen::Vector4d& currents,
                                 Energy& power) const {
  power.taken += incident.dot(currents);
  power.absorbed += (incident - radiation_ * currents).dot(currents);
  for (const Interface& media : interfaces_) {
    const auto squared_wave = [&](double side) {
      const double wave =
          media.radiated(currents[media.channels.along_z], currents[media.channels.along_y], side);
      return wave * wave;
    };
    power.radiated_back += media.before * squared_wave(-1);
    power.radiated_forward += media.after * squared_wave(1);
  }
}

template <class Real>
double PlaneMarch<Real>::wave_to(double side, Polarization polarization,
                                 const Stencil& stencil) const {
  const auto current = [&](std::size_t channel) {
    return channels_.has(channel) ? past_.read(stencil, channel) : 0;
  };
  const auto index = static_cast<std::size_t>(polarization);
  const Interface& media = interfaces_[index];
  const double wave =
      media.radiated(current(media.channels.along_z), current(media.channels.along_y), side);
  const Sheet& sheet = context_->problem.sheet;
  if (sheet.index_before == sheet.index_after) return wave;
  const double bare = media.reflection() + (side > 0 ? 1 : 0);
  return wave + bare * past_.read(stencil, channel_count + index);
}

template <class Real>
void PlaneMarch<Real>::add_scattered(double time, Point position, FieldVector& field) const {
  const Sheet& sheet = context_->problem.sheet;
  const double side = position.x < 0 ? -1 : 1;
  const bool lopsided = sheet.index_before != sheet.index_after;
  const Stencil stencil = value_stencil(time - delay_to(position));
  for (const Polarization polarization : {Polarization::tm, Polarization::te}) {
    add_plane_wave(field, polarization, wave_to(side, polarization, stencil),
                   directions_[side < 0 ? 0 : 1], index_on(sheet, side));
  }
  if (!lopsided || side < 0) return;
  // The wave above is all that there is behind the sheet, so the incident one is taken back.
  const Point incoming{-directions_[0].x, directions_[0].y};
  const double delay = sheet.index_before * (incoming.x * position.x + incoming.y * position.y);
  for (const Source& source : context_->problem.sources) {
    if (!takes(source)) continue;
    add_plane_wave(field, source.polarization, -context_->waveform(source, time - delay), incoming,
                   sheet.index_before);
  }
}

template <class Real>
void PlaneMarch<Real>::add_fields(double time, std::span<FieldVector> probes) const {
  for (std::size_t index = 0; index < probes.size(); ++index) {
    const Probe& probe = context_->problem.probes[index];
    if (probe.field == Field::incident) continue;
    add_scattered(time, context_->place(probe.position), probes[index]);
  }
}

template <class Real>
std::size_t PlaneMarch<Real>::auxiliary_sources(double time,
                                                std::span<AuxiliarySource> sources) const {
  if (sources.empty()) return 1;
  const Stencil stencil = value_stencil(time);
  sources[0] = {};
  for (const std::uint8_t channel : channels_) {
    set_current(sources[0], channel, context_->field_unit * past_.read(stencil, channel));
  }
  return 1;
}

template <class Real>
void add_plane_marches(const Context& context, Schedule& schedule, Arena& arena) {
  const std::span<const Source> sources = context.problem.sources;
  for (auto source = sources.begin(); source != sources.end(); ++source) {
    const auto same_direction = [&](const Source& other) {
      return other.kind == SourceKind::plane && other.angle == source->angle;
    };
    if (source->kind == SourceKind::plane &&
        std::none_of(sources.begin(), source, same_direction)) {
      schedule.add(arena.create<PlaneMarch<Real>>(context, source->angle));
    }
  }
}

template void add_plane_marches<float>(const Context&, Schedule&, Arena&);
template void add_plane_marches<double>(const Context&, Schedule&, Arena&);
template class PlaneMarch<float>;
template class PlaneMarch<double>;

}  // namespace sheetwave::detail::filament
