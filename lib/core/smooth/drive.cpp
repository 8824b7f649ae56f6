#include "smooth/drive.hpp"

#include <algorithm>
#include <cmath>

#include "base/arrays.hpp"
#include "model/extent.hpp"

namespace sheetwave::detail {
namespace {

KernelSet line_kernels(const ChannelSet& channels, const Source& source) {
  const ChannelPair pair = channels_of(source.polarization);
  KernelSet kernels;
  if (channels.has(pair.along_z)) kernels.add(even);
  if (channels.has(pair.along_y)) kernels.add(odd);
  return kernels;
}

double envelope(const Context& context, const Source& source, double y) {
  if (source.kind == SourceKind::plane) return 1;
  const double waists = (context.metres(y) - source.offset) / slant_waist(source);
  return std::exp(-waists * waists);
}

/// An object for each source that `takes` accepts.
template <class Filter, class Factory>
auto for_sources(Arena& arena, std::span<const Source> sources, Filter takes, Factory make) {
  const auto count = static_cast<std::size_t>(std::count_if(sources.begin(), sources.end(), takes));
  auto next = sources.begin();
  return arena.objects(count, [&](std::size_t) {
    next = std::find_if(next, sources.end(), takes);
    return make(*next++);
  });
}

}  // namespace

template <class Real>
LineDrive<Real>::LineDrive(Arena& arena, const Context& context, const Lattice<Real>& lattice,
                           const ChannelSet& channels, const Source& source)
    : source_(&source),
      tabulator_(arena, lattice, context.place(source.position), line_kernels(channels, source)),
      current_(arena, 1, lattice.horizon),
      weights_(arena.array<Real>(lattice.spectrum_size())) {
  const ChannelPair pair = channels_of(source.polarization);
  const bool has_z = channels.has(pair.along_z);
  const std::size_t count = (has_z ? 1U : 0U) + (channels.has(pair.along_y) ? 1U : 0U);
  links_ = arena.objects(count, [&](std::size_t index) {
    const bool along_z = has_z && index == 0;
    // The y component is that of a wave towards +x if the line stands before the sheet.
    const double y_over_z = source.position.x < 0 ? pair.sign : -pair.sign;
    return Link{along_z ? pair.along_z : pair.along_y,
                static_cast<Real>(-lattice.line_density() / 2 * (along_z ? 1 : y_over_z)),
                {arena, tabulator_.table(along_z ? even : odd), lattice.parts}};
  });
  if (!weights_.empty()) lattice.set_observer(context.length(source.position.y), false, weights_);
}

template <class Real>
void LineDrive<Real>::reset() {
  current_.reset();
  for (const Link& link : links_) link.convolution.reset();
}

template <class Real>
void LineDrive<Real>::add(const Context& context, double time, const ChannelArrays<Real>& spectra) {
  const double delay = std::abs(context.length(source_->position.x)) + WaveSymbols::first_delay;
  const auto current = static_cast<Real>(context.waveform(*source_, time - delay));
  current_.push({&current, 1});
  for (const Link& link : links_) {
    link.convolution.evaluate({current_, current_},
                              [&](std::size_t offset, std::span<const Real> values)
                                  SHEETWAVE_INLINE {
                                    add_product(spectra[link.field].subspan(offset, values.size()),
                                                link.factor, values, weights_.subspan(offset));
                                  });
  }
}

template <class Real>
WaveDrive<Real>::WaveDrive(Arena& arena, const Context& context, const Lattice<Real>& lattice,
                           const Source& source)
    : source_(&source), delay_step_(lattice.spacing * std::sin(source.angle)) {
  const bool beam = source.kind == SourceKind::beam;
  const double axis = beam ? context.length(source.offset) : 0;
  const double reach =
      context.length(beam ? beam_waists * slant_waist(source) : context.problem.sheet.width / 2);
  const auto point_at = [&](double y) {
    return std::min(count_of((y - lattice.y(0)) / lattice.spacing), lattice.points);
  };
  const double slack = beam ? 0 : lattice.spacing / 2;
  first_point_ = point_at(axis - reach - slack);
  const std::size_t lit = point_at(axis + reach + slack) - first_point_;
  first_delay_ = (lattice.y(first_point_) - axis) * std::sin(source.angle);
  pointwise_ = !lattice.periodic && delay_step_ != 0;
  rays_ = delay_step_ == 0 ? 1 : lit;

  const std::size_t size = lattice.site_count();
  patterns_ = arena.array<Real>(size, pointwise_ ? 1 : rays_);
  const std::span<Real> spectrum = arena.array<Real>(lattice.periodic ? size : 0);
  for (std::size_t ray = 0; ray < lit && !patterns_.empty(); ++ray) {
    const double y = lattice.y(first_point_ + ray);
    const double height = envelope(context, source, y);
    if (lattice.periodic) {
      lattice.set_observer(y, false, spectrum);
      add_scaled(patterns_.subspan(ray % rays_ * size, size),
                 static_cast<Real>(height * lattice.spacing * lattice.line_density()), spectrum);
    } else {
      patterns_[first_point_ + ray] = static_cast<Real>(height);
    }
  }
}

template <class Real>
void WaveDrive<Real>::add(const Context& context, double time, Real factor,
                          std::span<Real> sites) const {
  for (std::size_t ray = 0; ray < rays_; ++ray) {
    const double delay = first_delay_ + delay_step_ * static_cast<double>(ray);
    const Real value =
        factor * flushed(static_cast<Real>(context.waveform(*source_, time - delay)));
    if (pointwise_) {
      sites[first_point_ + ray] += value * patterns_[first_point_ + ray];
    } else if (value != 0) {
      add_scaled(sites, value, patterns_.subspan(ray * sites.size()));
    }
  }
}

template <class Real>
Drive<Real>::Drive(Arena& arena, const Context& context, const Lattice<Real>& lattice,
                   const Currents<Real>& currents, const Tabulator<Real, SheetSymbols>& self)
    : spectra(arena, currents.sheet_channels(), lattice.spectrum_size()),
      sites(arena, currents.sheet_channels(), lattice.site_count()),
      context_(&context),
      lattice_(&lattice),
      currents_(&currents),
      self_(&self),
      site_work_(arena.array<Real>(lattice.site_count())),
      spectrum_work_(arena.array<Real>(lattice.spectrum_size())) {
  const Problem& problem = context.problem;
  const ChannelSet& channels = currents.sheet_channels();
  const auto is_line = [](const Source& source) { return source.kind == SourceKind::line; };
  const auto is_wave = [&](const Source& source) {
    return !is_line(source) && !needs_one_point(problem.sheet, source);
  };
  lines_ = for_sources(arena, problem.sources, is_line, [&](const Source& source) {
    return LineDrive<Real>(arena, context, lattice, channels, source);
  });
  waves_ = for_sources(arena, problem.sources, is_wave, [&](const Source& source) {
    return WaveDrive<Real>(arena, context, lattice, source);
  });
  const std::span<const Emitter> beams = currents.emitters().subspan(channels.size());
  launches_ = arena.objects(beams.size(), [&](std::size_t index) {
    const std::size_t parts = channels.has(beams[index].channel) ? lattice.parts : 0;
    return Launch{beams[index], {arena, self.table(normal), parts}};
  });
}

template <class Real>
bool Drive<Real>::prepare() {
  if (prepared_lines_ < lines_.size() && !lines_[prepared_lines_].prepare()) ++prepared_lines_;
  return prepared_lines_ < lines_.size();
}

template <class Real>
void Drive<Real>::reset() {
  for (LineDrive<Real>& line : lines_) line.reset();
  for (const Launch& launch : launches_) launch.convolution.reset();
}

template <class Real>
void Drive<Real>::add_plane_wave(const WaveDrive<Real>& wave, double time) const {
  const ChannelPair pair = channels_of(wave.source().polarization);
  if (sites.channels().has(pair.along_z)) wave.add(*context_, time, 1, sites[pair.along_z]);
  if (sites.channels().has(pair.along_y)) {
    const auto y_over_z = static_cast<Real>(pair.sign * std::cos(wave.source().angle));
    wave.add(*context_, time, y_over_z, sites[pair.along_y]);
  }
}

/// A y current of −2·sign·f launches the wave whose z component is f, and its y component is then
/// that current's field on the sheet.
template <class Real>
void Drive<Real>::launch_beams(const Launch& launch, double time) const {
  const std::uint8_t along_y = launch.emitter.channel;
  const std::uint8_t along_z = partner_of(along_y);
  const Real current_per_field = along_y == ky ? 2 : -2;
  std::fill(site_work_.begin(), site_work_.end(), Real{});
  for (const WaveDrive<Real>& wave : waves_) {
    const Source& source = wave.source();
    if (source.kind == SourceKind::beam && channels_of(source.polarization).along_y == along_y) {
      wave.add(*context_, time, current_per_field, site_work_);
    }
  }
  if (sites.channels().has(along_z)) add_scaled(sites[along_z], 1 / current_per_field, site_work_);
  lattice_->to_spectrum(site_work_, spectrum_work_);
  launch.convolution.evaluate(
      currents_->history(launch.emitter),
      [&](std::size_t offset, std::span<const Real> past) SHEETWAVE_INLINE {
        const std::span<Real> field = spectra[along_y].subspan(offset, past.size());
        add_scaled(field, Real{-0.5}, past);
        add_product(field, Real{-0.5}, self_->instant(normal), spectrum_work_.subspan(offset));
      });
  currents_->push(launch.emitter, spectrum_work_);
}

template <class Real>
void Drive<Real>::advance(double time) {
  spectra.clear();
  sites.clear();
  for (LineDrive<Real>& line : lines_) line.add(*context_, time, spectra);
  for (const WaveDrive<Real>& wave : waves_) {
    if (wave.source().kind == SourceKind::plane) add_plane_wave(wave, time);
  }
  for (const Launch& launch : launches_) launch_beams(launch, time);
}

template class Drive<float>;
template class Drive<double>;

}  // namespace sheetwave::detail
