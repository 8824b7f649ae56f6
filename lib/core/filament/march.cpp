#include "filament/march.hpp"

#include <algorithm>

#include "base/arrays.hpp"

namespace sheetwave::detail::filament {
namespace {

/// Up to here a direct sum is nearly as quick as a spectral one, in a third of the memory.
constexpr std::size_t most_direct_filaments = 32;
constexpr std::size_t rows_per_slice = 4;
/// Keeps the errors of a march without light at zero.
constexpr double least_peak = 1e-30;

bool is_direct(const Layout& layout) { return layout.filaments <= most_direct_filaments; }

template <class Real>
std::size_t lanes_of(const Layout& layout) {
  return round_up(layout.filaments, chunk_lanes<Real>);
}

}  // namespace

template <class Real>
March<Real>::March(Arena& arena, const Context& context, const Layout& layout,
                   std::span<const IncidentField* const> lights)
    : context_(&context),
      layout_(&layout),
      lights_(lights),
      rows_(arena, layout),
      recent_currents_(arena, layout.channels.size() * layout.filaments,
                       static_cast<double>(context.timeline.lead)),
      slopes_(arena.objects(layout.channels.size(),
                            [&](std::size_t) {
                              return History<Real>(arena, lanes_of<Real>(layout), layout.horizon);
                            })),
      direct_(is_direct(layout) ? arena.create<DirectCoupling<Real>>(layout) : nullptr),
      spectral_(is_direct(layout) ? nullptr : arena.create<SpectralCoupling<Real>>(layout)),
      least_squares_(arena, layout),
      material_(arena, context, layout.channels, layout.points),
      incident_(arena, layout.channels, layout.points),
      fields_(arena, layout.channels, layout.points),
      currents_(arena, layout.channels, layout.points),
      mismatch_(arena, layout.channels, layout.points),
      footprint_{arena.array<Real>(layout.points), arena.array<Real>(layout.points)},
      newest_(arena.array<Real>(lanes_of<Real>(layout))) {}

/// A sheet like a metal turns a small error of the field into a large one of the current, so its
/// conditions are weighted down to the scale of a field. Those of any other have the weight 1.
template <class Real>
void March<Real>::set_conditions() {
  material_.reset();
  admittance_ = material_.instant();
  weights_ = (admittance_.cwiseAbs().rowwise().sum() / 2).cwiseMax(Real{1}).cwiseInverse();
  const Eigen::Matrix4d weights = weights_.template cast<double>().asDiagonal();
  least_squares_.set_conditions(weights, -weights * admittance_.template cast<double>());
}

template <class Real>
bool March<Real>::prepare() {
  const std::size_t rows = layout_->horizon.depth + layout_->horizon.tail;
  if (tabulated_ == rows) return least_squares_.prepare();
  if (tabulated_ == 0) set_conditions();
  for (const std::size_t end = std::min(tabulated_ + rows_per_slice, rows); tabulated_ < end;
       ++tabulated_) {
    with_coupling([&](auto& coupling) { coupling.tabulate(tabulated_); });
  }
  return true;
}

template <class Real>
void March<Real>::reset() {
  rows_.currents.clear();
  recent_currents_.reset();
  for (History<Real>& history : slopes_) history.reset();
  with_coupling([](auto& coupling) { coupling.reset(); });
  material_.reset();
  peak_incident_ = least_peak;
  for (const IncidentField* light : lights_) raise_to(peak_incident_, light->peak());
}

/// In the published formulation a source lights only its own side of the sheet. Its field then
/// has half the mean, and a jump that the filaments must close.
template <class Real>
void March<Real>::take_in_lights() {
  const bool published = context_->plan.formulation == Formulation::published;
  incident_.clear();
  currents_.clear();
  for (const IncidentField* light : lights_) {
    const Source& source = light->source();
    const ChannelPair pair = channels_of(source.polarization);
    const bool behind = source.kind == SourceKind::line && source.position.x > 0;
    const auto jump = static_cast<Real>(behind ? -pair.sign : pair.sign);
    for (std::size_t point = 0; point < layout_->points; ++point) {
      const auto add = [&](std::uint8_t channel, double value) {
        const Real field = flushed(static_cast<Real>(value));
        if (layout_->channels.has(channel)) incident_[channel][point] += field;
        if (published) currents_[partner_of(channel)][point] += jump * field;
      };
      const Wave wave = light->at(point);
      add(pair.along_z, wave.z);
      add(pair.along_y, pair.sign * wave.across);
    }
  }
  raise_to(peak_incident_, largest_magnitude(incident_.all()));
  fields_.clear();
  add_scaled(fields_.all(), published ? Real{0.5} : Real{1}, incident_.all());
}

template <class Real>
void March<Real>::add_past() {
  for (const std::uint8_t channel : layout_->channels) {
    const std::size_t rank = layout_->channels.rank(channel);
    with_coupling([&](auto& coupling) { coupling.evaluate(rank, slopes_[rank], footprint_); });
    for (std::size_t point = 0; point < layout_->points; ++point) {
      const Trace<Real> trace = trace_of(channel, footprint_[0][point], footprint_[1][point]);
      currents_[channel][point] += trace.current;
      fields_[channel][point] += trace.field;
    }
  }
}

template <class Real>
void March<Real>::add_present(std::span<const double> slopes) {
  const ChannelSet& channels = layout_->channels;
  auto recent = recent_currents_.push().begin();
  for (const std::uint8_t channel : channels) {
    const std::size_t rank = channels.rank(channel);
    for (std::size_t filament = 0; filament < layout_->filaments; ++filament) {
      newest_[filament] = flushed(static_cast<Real>(slopes[filament * channels.size() + rank]));
      const auto slope = static_cast<double>(newest_[filament]);
      *recent++ = static_cast<Real>(rows_.currents[channel][filament] += slope);
      least_squares_.for_each_reached(filament, [&](std::size_t point, StepField near) {
        const Trace<double> trace = trace_of(channel, slope * near.axial, slope * near.circular);
        currents_[channel][point] += static_cast<Real>(trace.current);
        fields_[channel][point] += static_cast<Real>(trace.field);
      });
    }
    slopes_[rank].push(newest_);
  }
}

template <class Real>
double March<Real>::find_mismatch() const {
  mismatch_.clear();
  for (const std::uint8_t row : layout_->channels) {
    const Real weight = weights_(row);
    add_scaled(mismatch_[row], weight, currents_[row]);
    add_scaled(mismatch_[row], -weight, material_.remembered()[row]);
    for (const std::uint8_t column : layout_->channels) {
      add_scaled(mismatch_[row], -weight * admittance_(row, column), fields_[column]);
    }
  }
  return largest_magnitude(mismatch_.all());
}

template <class Real>
void March<Real>::advance(std::int64_t /*step*/, StepReport& report) {
  take_in_lights();
  add_past();
  find_mismatch();
  add_present(least_squares_.solve(mismatch_));
  raise_to(report.boundary_error, find_mismatch() / peak_incident_);
  raise_to(report.growth, largest_magnitude(currents_.all()) / peak_incident_);
  if (context_->problem.energy) add_power(report.power);
  material_.commit(fields_);
}

template <class Real>
void March<Real>::add_power(Energy& power) const {
  for (std::size_t point = 0; point < layout_->points; ++point) {
    Eigen::Vector4d j = Eigen::Vector4d::Zero();
    Eigen::Vector4d incident = j;
    Eigen::Vector4d scattered = j;
    for (const std::uint8_t channel : layout_->channels) {
      j(channel) = currents_.value(channel, point);
      incident(channel) = incident_.value(channel, point);
      scattered(channel) = fields_.value(channel, point) - incident(channel);
    }
    const double onward = onward_flux(scattered, j);
    const double radiated = -j.dot(scattered);
    power.taken += layout_->spacing * j.dot(incident);
    power.absorbed += layout_->spacing * j.dot(incident + scattered);
    power.radiated_back += layout_->spacing * (radiated / 2 - onward);
    power.radiated_forward += layout_->spacing * (radiated / 2 + onward);
  }
}

/// The currents are those whose field reaches the sheet at `time`.
template <class Real>
std::size_t March<Real>::auxiliary_sources(double time, std::span<AuxiliarySource> sources) const {
  const Stencil stencil = value_stencil(time);
  const double density = context_->field_unit / rows_.spacing;
  for (std::size_t index = 0; index < std::min(2 * rows_.count, sources.size()); ++index) {
    const std::size_t filament = index % rows_.count;
    const double side = index < rows_.count ? 1 : -1;
    std::array<double, channel_count> currents{};
    for (const std::uint8_t channel : layout_->channels) {
      const std::size_t signal = layout_->channels.rank(channel) * rows_.count + filament;
      currents[is_along_z(channel) ? channel : partner_of(channel)] +=
          Rows::share(channel, side) * recent_currents_.read(stencil, signal);
    }
    sources[index] = {
        .position = {-side * context_->plan.standoff, context_->metres(rows_.y(filament))},
        .length = context_->metres(rows_.spacing)};
    for (const std::uint8_t channel : {jz, kz}) {
      set_current(sources[index], channel, density * currents[channel]);
    }
  }
  return 2 * rows_.count;
}

template class March<float>;
template class March<double>;

}  // namespace sheetwave::detail::filament
