#include "march/current_reader.hpp"

#include <algorithm>
#include <numeric>

namespace sheetwave::detail {

template <class Real>
CurrentReader<Real>::CurrentReader(Arena& arena, const CurrentTables<Real>& tables,
                                   const Pulses* pulses, const Real* row)
    : tables_(tables),
      pulses_(pulses),
      row_(row),
      past_(arena, tables.signals, tables.reach),
      transform_(tables.harmonics.sites > 1 ? arena.create<SiteTransform<Real>>(tables.harmonics)
                                            : nullptr),
      amplitudes_(arena.array<Real>(tables.harmonics.width())),
      values_(arena.array<Real>(tables.harmonics.sites)) {}

template <class Real>
void CurrentReader<Real>::advance(std::int64_t /*tick*/, StepReport& /*report*/) {
  std::copy_n(row_, tables_.signals, past_.push().begin());
}

template <class Real>
void CurrentReader<Real>::add_fields(double time, std::span<FieldVector> probes) const {
  Stencil stencil;
  double stencil_delay = unbounded;
  for (const Ray<Real>& ray : tables_.rays) {
    const bool of_current = ray.signal < tables_.signals;
    if (of_current && ray.delay != stencil_delay)
      stencil = value_stencil(time - (stencil_delay = ray.delay));
    const double signal = of_current
                              ? past_.read(stencil, ray.signal)
                              : pulses_->pulse(ray.signal - tables_.signals, time - ray.delay);
    for (std::size_t axis = 0; axis < ray.gains.size(); ++axis) {
      probes[ray.probe][index_of(component_of(ray.polarization, axis))] +=
          static_cast<double>(ray.gains[axis]) * signal;
    }
  }
}

template <class Real>
void CurrentReader<Real>::read(const SheetCurrents<Real>& sheet, std::size_t channel,
                               std::size_t rank, double time,
                               std::span<AuxiliarySource> sources) const {
  const std::span<Real> amplitudes =
      sheet.functions > 0 ? amplitudes_.first(sheet.functions) : amplitudes_;
  for (std::size_t node = 0; node < sources.size(); ++node) {
    if (node == 0 || tables_.slowness != 0) {
      std::fill(amplitudes.begin(), amplitudes.end(), Real{});
      past_.add(value_stencil(time - tables_.slowness * sources[node].position.y),
                sheet.first_signal + rank * amplitudes.size(), amplitudes);
      if (transform_ != nullptr) transform_->to_sites(amplitudes, values_);
    }
    Real current = transform_ != nullptr ? values_[sheet.first_node + node] : amplitudes[0];
    if (sheet.functions > 0) {
      current =
          std::inner_product(amplitudes.begin(), amplitudes.end(),
                             sheet.values + (rank * sheet.nodes + node) * sheet.functions, Real{});
    }
    set_current(sources[node], channel, tables_.unit * static_cast<double>(current));
  }
}

template <class Real>
std::size_t CurrentReader<Real>::auxiliary_sources(double time,
                                                   std::span<AuxiliarySource> sources) const {
  std::size_t count = 0;
  for (const SheetCurrents<Real>& sheet : tables_.sheets) {
    const std::span<AuxiliarySource> own = sources.first(std::min(sheet.nodes, sources.size()));
    sources = sources.subspan(own.size());
    count += sheet.nodes;
    for (std::size_t node = 0; node < own.size(); ++node) {
      const double cells =
          tables_.harmonics.offset(sheet.first_node + node) / tables_.harmonics.spacing();
      own[node] =
          sheet.y != nullptr
              ? AuxiliarySource{.position = {sheet.x, sheet.y[node]},
                                .length = sheet.y[sheet.nodes + node]}
              : AuxiliarySource{.position = {sheet.x, tables_.origin + cells * tables_.spacing},
                                .length = tables_.spacing};
    }
    for (std::size_t channel = 0, rank = 0; channel < channel_count; ++channel) {
      if ((sheet.channels >> channel & 1U) != 0) read(sheet, channel, rank++, time, own);
    }
  }
  return count;
}

template class CurrentReader<float>;
template class CurrentReader<double>;

}  // namespace sheetwave::detail
