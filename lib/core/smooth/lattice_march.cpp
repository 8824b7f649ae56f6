#include "smooth/lattice_march.hpp"

#include <algorithm>

#include "base/arrays.hpp"
#include "smooth/station.hpp"
#include "solver/engine.hpp"

namespace sheetwave::detail {
namespace {

/// On an open lattice lag 0 is ½ to within 5%, and each sweep gains that factor on the remainder.
constexpr int open_sweeps = 3;

KernelSet self_kernels(const ChannelSet& channels) {
  KernelSet kernels;
  for (const std::uint8_t channel : channels) kernels.add(self_kernel(channel));
  return kernels;
}

}  // namespace

template <class Real>
LatticeMarch<Real>::LatticeMarch(Arena& arena, Engine& engine)
    : context_(&engine.context()),
      lattice_(arena, *context_),
      currents_(arena, *context_, lattice_),
      self_(arena, lattice_, {.y = lattice_.y(0)}, self_kernels(currents_.sheet_channels())),
      drive_(arena, *context_, lattice_, currents_, self_),
      local_(arena, *context_, currents_.sheet_channels(), sites_of(*context_, lattice_)),
      known_(arena, currents_.sheet_channels(), lattice_.spectrum_size()),
      remainder_(arena, currents_.sheet_channels(), lattice_.spectrum_size()),
      newest_(arena, currents_.sheet_channels(), lattice_.spectrum_size()),
      spectrum_work_(arena.array<Real>(lattice_.spectrum_size())),
      site_work_(arena.array<Real>(lattice_.site_count())),
      scattered_(arena, currents_.sheet_channels(),
                 context_->problem.energy ? lattice_.site_count() : 0) {
  const ChannelSet& channels = currents_.sheet_channels();
  convolutions_ = arena.objects(channels.size(), [&](std::size_t rank) {
    const Kernel kernel = self_kernel(channels.begin()[rank]);
    return SpectralConvolution<Real>(arena, self_.table(kernel), lattice_.parts);
  });
  if (!arena.is_counting()) engine.add(this);
  for (std::size_t probe = 0; probe < context_->problem.probes.size(); ++probe) {
    if (Station<Real>::is_needed(*context_, currents_, probe)) {
      engine.add(arena.create<Station<Real>>(*context_, lattice_, currents_, probe));
    }
  }
}

template <class Real>
void LatticeMarch<Real>::set_self_terms() {
  const bool absorbing = context_->plan.aperture == Aperture::absorbing;
  for (const std::uint8_t channel : currents_.sheet_channels()) {
    const std::span<const Real> instant = self_.instant(self_kernel(channel));
    for (std::size_t index = 0; index < lattice_.spectrum_size(); ++index) {
      const Real half = instant[index % lattice_.lanes] / 2;
      if (lattice_.periodic) {
        local_.self[channel][index] = half;
      } else {
        remainder_[channel][index] = half - Real{0.5};
      }
    }
    for (std::size_t point = 0; !lattice_.periodic && point < lattice_.lanes; ++point) {
      local_.self[channel][point] =
          static_cast<Real>(0.5 + (absorbing ? end_resistance(lattice_, point) : 0));
    }
  }
}

template <class Real>
void LatticeMarch<Real>::reset() {
  set_self_terms();
  currents_.reset();
  drive_.reset();
  local_.reset();
  for (const SpectralConvolution<Real>& convolution : convolutions_) convolution.reset();
  newest_.clear();
  steps_ = 0;
}

template <class Real>
void LatticeMarch<Real>::sweep() {
  const ChannelSet& channels = currents_.sheet_channels();
  for (const std::uint8_t channel : channels) {
    vectorised([&](auto) SHEETWAVE_INLINE {
      std::copy_n(known_[channel].begin(), spectrum_work_.size(), spectrum_work_.begin());
      add_product(spectrum_work_, -1, remainder_[channel], newest_[channel]);
    });
    lattice_.to_sites(spectrum_work_, local_.fields[channel]);
  }
  add_scaled(local_.fields.all(), 1, drive_.sites.all());
  local_.solve();
  for (const std::uint8_t channel : channels) {
    lattice_.to_spectrum(local_.currents[channel], newest_[channel]);
  }
}

template <class Real>
void LatticeMarch<Real>::advance(std::int64_t step, StepReport& report) {
  const ChannelSet& channels = currents_.sheet_channels();
  drive_.advance(static_cast<double>(step));
  double incident = 0;
  vectorised([&](auto) SHEETWAVE_INLINE {
    incident = largest_magnitude(drive_.spectra.all()) + largest_magnitude(drive_.sites.all());
  });
  std::copy_n(drive_.spectra.all().begin(), known_.all().size(), known_.all().begin());
  for (const std::uint8_t channel : channels) {
    convolutions_[channels.rank(channel)].evaluate(
        currents_.history({.channel = channel}),
        [&](std::size_t offset, std::span<const Real> past) SHEETWAVE_INLINE {
          add_scaled(known_[channel].subspan(offset, past.size()), Real{-0.5}, past);
        });
  }
  for (int pass = 0; pass < (lattice_.periodic ? 1 : open_sweeps); ++pass) sweep();
  local_.commit(incident, report);
  for (const std::uint8_t channel : channels)
    currents_.push({.channel = channel}, newest_[channel]);
  if (context_->problem.energy) add_power(report.power);
  steps_ = step + 1;
}

template <class Real>
void LatticeMarch<Real>::add_power(Energy& power) const {
  const std::size_t sites = lattice_.periodic ? lattice_.site_count() : lattice_.points;
  double taken = 0;
  double radiated = 0;
  double absorbed = local_.supplied_power();
  for (const std::uint8_t channel : currents_.sheet_channels()) {
    const std::span<const Real> instant = self_.instant(self_kernel(channel));
    for (std::size_t index = 0; index < spectrum_work_.size(); ++index) {
      spectrum_work_[index] = known_[channel][index] - drive_.spectra[channel][index] -
                              instant[index % lattice_.lanes] / 2 * newest_[channel][index];
    }
    lattice_.to_sites(spectrum_work_, scattered_[channel]);
    std::copy_n(drive_.spectra[channel].begin(), spectrum_work_.size(), spectrum_work_.begin());
    lattice_.to_sites(spectrum_work_, site_work_);
    for (std::size_t site = 0; site < sites; ++site) {
      const double current = local_.currents.value(channel, site);
      // What an absorbing end takes would have been absorbed or radiated further out.
      const double series = lattice_.periodic ? 0 : local_.self.value(channel, site) - 0.5;
      taken += current * static_cast<double>(site_work_[site] + drive_.sites[channel][site]);
      radiated -= current * scattered_.value(channel, site);
      absorbed += current * (local_.fields.value(channel, site) + series * current);
    }
  }
  double onward = 0;
  for (std::size_t site = 0; site < sites; ++site) {
    onward +=
        onward_flux([&](std::size_t channel) { return scattered_.value(channel, site); },
                    [&](std::size_t channel) { return local_.currents.value(channel, site); });
  }
  const double weight = lattice_.site_weight();
  power.taken += weight * taken;
  power.supplied += weight * local_.supplied_power();
  power.radiated_back += weight * (radiated / 2 - onward);
  power.radiated_forward += weight * (radiated / 2 + onward);
  power.absorbed += weight * absorbed;
}

template <class Real>
void LatticeMarch<Real>::copy_currents(std::size_t channel, std::span<float> currents) const {
  const std::size_t count = lattice_.periodic ? lattice_.modes : lattice_.points;
  for (std::size_t part = 0; part * count < currents.size(); ++part) {
    const std::span<const Real> sites = lattice_.part(local_.currents[channel], part).first(count);
    std::transform(sites.begin(), sites.end(), currents.subspan(part * count).begin(),
                   [](Real current) { return static_cast<float>(current); });
  }
}

template <class Real>
std::size_t LatticeMarch<Real>::auxiliary_sources(double time,
                                                  std::span<AuxiliarySource> sources) const {
  const Sites sites = sites_of(*context_, lattice_);
  const std::size_t first = lattice_.periodic ? 0 : sites.begin - sites.cautious;
  const std::size_t count = lattice_.points - 2 * first;
  sources = sources.first(std::min(count, sources.size()));
  if (sources.empty()) return count;
  for (std::size_t index = 0; index < sources.size(); ++index) {
    sources[index] = {.position = {.y = context_->metres(lattice_.y(first + index))},
                      .length = context_->plan.spacing};
  }
  const Stencil stencil = value_stencil(time);
  for (const std::uint8_t channel : currents_.sheet_channels()) {
    const SpectralHistory<Real>& history = currents_.history({.channel = channel});
    for (std::size_t index = 0; index < spectrum_work_.size(); ++index) {
      spectrum_work_[index] = static_cast<Real>(stencil.apply([&](std::int64_t step) {
        if (step < 0 || step >= steps_) return Real{};
        return history[index / lattice_.lanes].past(static_cast<std::size_t>(steps_ - 1 - step),
                                                    index % lattice_.lanes);
      }));
    }
    if (!lattice_.periodic) lattice_.to_sites(spectrum_work_, site_work_);
    for (std::size_t index = 0; index < sources.size(); ++index) {
      if (lattice_.periodic) lattice_.set_observer(lattice_.y(index), false, site_work_);
      const Real current =
          lattice_.periodic ? dot<Real>(site_work_, spectrum_work_) : site_work_[first + index];
      set_current(sources[index], channel, context_->field_unit * static_cast<double>(current));
    }
  }
  return count;
}

template class LatticeMarch<float>;
template class LatticeMarch<double>;

}  // namespace sheetwave::detail
