#include "filament/beam.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/arrays.hpp"
#include "filament/incidence.hpp"
#include "model/extent.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail::filament {
namespace {

using std::numbers::pi;

/// They give the z component, the flow along x, and minus the flow along y.
constexpr std::array probe_kernels{odd, normal, lateral_odd};
constexpr std::array sheet_kernels{normal};
/// WaveSymbols needs a distance, and this one changes no digit that matters.
constexpr double on_the_sheet = 1e-9;
/// The kernels are held level after this many transits of all that the beam lights. What is lost
/// falls as the cube of the lag.
constexpr double remembered_transits = 4;
/// A ring is a whole number of these.
constexpr std::size_t rows_per_slice = block_steps;

}  // namespace

template <class Real>
Beam<Real>::Beam(Arena& arena, const Context& context, const Layout& layout, const Source& source)
    : IncidentField(source),
      context_(&context),
      layout_(&layout),
      axis_(context.length(source.offset)),
      waist_(context.length(slant_waist(source))),
      sine_(std::sin(source.angle)) {
  raise_peak(context.strength(source) * peak_of(source.pulse));
  choose_resolution();
  for (History<Real>& part : past_) part = History<Real>(arena, lanes_, horizon_);
  spectrum_ = arena.array<Real>(2 * lanes_);
  from_rays_ = arena.array<Real>(2 * lanes_, rays_);
  to_points_ = arena.array<Real>(2 * lanes_, layout.points);
  sheet_ =
      arena.objects(1, [&](std::size_t) { return make_plane(arena, on_the_sheet, sheet_kernels); });
  const std::span<const Probe> probes = context.problem.probes;
  const auto count = std::count_if(probes.begin(), probes.end(),
                                   [&](const Probe& probe) { return is_seen_by(probe); });
  std::size_t candidate = 0;
  lookouts_ = arena.objects(static_cast<std::size_t>(count), [&](std::size_t) {
    while (!is_seen_by(probes[candidate])) ++candidate;
    return make_lookout(arena, candidate++);
  });
}

template <class Real>
bool Beam<Real>::is_seen_by(const Probe& probe) const {
  return probe.position.x > 0 && incident_share(*context_, source(), probe) != 0;
}

template <class Real>
void Beam<Real>::choose_resolution() {
  const Context& context = *context_;
  double breadth = std::max(axis_ - layout_->y(0), layout_->y(layout_->points - 1) - axis_);
  double depth = 0;
  for (const Probe& probe : context.problem.probes) {
    if (!is_seen_by(probe)) continue;
    breadth = std::max(breadth, std::abs(context.length(probe.position.y) - axis_));
    depth = std::max(depth, context.length(probe.position.x));
  }
  breadth += beam_waists * waist_;
  horizon_ = {.depth = round_up(count_of(remembered_transits * breadth), block_steps), .tail = 1};
  if (context.timeline.steps <= static_cast<std::int64_t>(horizon_.depth)) {
    horizon_ = HistoryLayout::whole(context.timeline.steps);
  }
  // Evenly spaced wavenumbers repeat the beam, and no image may be heard within the ring.
  const auto lags = static_cast<double>(horizon_.depth);
  const double period = breadth + std::sqrt(lags * (lags + 2 * depth));
  const double frequency =
      band_of(source().pulse, context.problem.run).top(negligible) * context.plan.time_step;
  const double top = frequency * std::abs(sine_) + 2 * beam_waists / waist_;
  wavenumbers_ = {
      .count = count_of(top * period / (2 * pi)), .step = 2 * pi / period, .significant = top};
  lanes_ = round_up(wavenumbers_.count, chunk_lanes<Real>);
  rays_ = count_of(2 * beam_waists * waist_ * top / pi) + 1;
}

template <class Real>
auto Beam<Real>::make_plane(Arena& arena, double x, std::span<const Kernel> kernels) const
    -> Plane {
  KernelSet set;
  for (const Kernel kernel : kernels) set.add(kernel);
  const auto make_signal = [&](std::size_t index) {
    const Table<Real> table(arena, lanes_, horizon_);
    return Signal{kernels[index], table, {{{arena, table}, {arena, table}}}};
  };
  return {.symbols = {arena, wavenumbers_, x, set},
          .signals = arena.objects(kernels.size(), make_signal)};
}

template <class Real>
auto Beam<Real>::make_lookout(Arena& arena, std::size_t probe) const -> Lookout {
  const Timeline& timeline = context_->timeline;
  const double x = context_->length(context_->problem.probes[probe].position.x);
  const double reach =
      std::min(static_cast<double>(timeline.lead) + x, static_cast<double>(timeline.steps));
  return {.probe = probe,
          .plane = make_plane(arena, x, probe_kernels),
          .harmonics = arena.array<Real>(2 * lanes_, 2),
          .fields = {arena, probe_kernels.size(), reach}};
}

template <class Real>
double Beam<Real>::ray(std::size_t index) const {
  return (static_cast<double>(index) - static_cast<double>(rays_ - 1) / 2) * pi /
         wavenumbers_.significant;
}

template <class Real>
double Beam<Real>::envelope(double v) const {
  return std::exp(-v * v / (waist_ * waist_));
}

template <class Real>
void Beam<Real>::set_harmonics(std::span<Real> row, double v, double weight, double phase) const {
  for (std::size_t m = 0; m < wavenumbers_.count; ++m) {
    row[m] = flushed(static_cast<Real>(weight * std::cos(wavenumbers_[m] * v + phase)));
    row[lanes_ + m] = flushed(static_cast<Real>(weight * std::sin(wavenumbers_[m] * v + phase)));
  }
}

template <class Real>
bool Beam<Real>::set_next_pattern() {
  const std::size_t index = patterns_++;
  if (index < rays_) {
    const double measure = wavenumbers_.step / wavenumbers_.significant;
    set_harmonics(row_of(from_rays_, index), ray(index), measure * envelope(ray(index)));
  }
  if (index < layout_->points) {
    set_harmonics(row_of(to_points_, index), layout_->y(index) - axis_, 1);
  }
  if (index < lookouts_.size()) {
    const Probe& probe = context_->problem.probes[lookouts_[index].probe];
    const double v = context_->length(probe.position.y) - axis_;
    const double share = incident_share(*context_, source(), probe);
    set_harmonics(row_of(lookouts_[index].harmonics, 0), v, share);
    set_harmonics(row_of(lookouts_[index].harmonics, 1), v, share, pi / 2);
  }
  return index < std::max({rays_, layout_->points, lookouts_.size()});
}

template <class Real>
bool Beam<Real>::tabulate(Plane& plane) const {
  if (plane.tabulated == horizon_.depth) return false;
  for (const std::size_t end = plane.tabulated + rows_per_slice; plane.tabulated < end;
       ++plane.tabulated) {
    plane.symbols.advance();
    for (const Signal& signal : plane.signals) {
      const auto row = plane.symbols.row(signal.kernel).first(wavenumbers_.count);
      const std::span<Real> rounded = spectrum_.first(row.size());
      std::transform(row.begin(), row.end(), rounded.begin(),
                     [](double value) { return static_cast<Real>(value); });
      signal.table.set(plane.tabulated, rounded);
      if (horizon_.tail > 0 && levels_off(signal.kernel)) signal.table.set(horizon_.depth, rounded);
    }
  }
  return true;
}

template <class Real>
bool Beam<Real>::prepare() {
  const auto tabulate_lookout = [&](Lookout& lookout) { return tabulate(lookout.plane); };
  return set_next_pattern() || tabulate(sheet_[0]) ||
         std::any_of(lookouts_.begin(), lookouts_.end(), tabulate_lookout);
}

template <class Real>
void Beam<Real>::reset() {
  const auto reset_plane = [](const Plane& plane) {
    for (Signal& signal : plane.signals) {
      for (Convolution<Real>& part : signal.parts) part.reset();
    }
  };
  for (History<Real>& part : past_) part.reset();
  reset_plane(sheet_[0]);
  for (Lookout& lookout : lookouts_) {
    reset_plane(lookout.plane);
    lookout.fields.reset();
  }
}

template <class Real>
void Beam<Real>::evaluate(Signal& signal) const {
  auto half = spectrum_.begin();
  for (std::size_t part = 0; part < past_.size(); ++part) {
    half = std::copy_n(signal.parts[part].evaluate(past_[part]).begin(), lanes_, half);
  }
}

template <class Real>
void Beam<Real>::advance(std::int64_t step, StepReport& /*report*/) {
  time_ = static_cast<double>(step);
  // The tables look a little ahead, so a plane's signals are those at this step plus its distance.
  const double ahead = time_ - WaveSymbols::first_delay;
  std::fill(spectrum_.begin(), spectrum_.end(), Real{});
  for (std::size_t index = 0; index < rays_; ++index) {
    const double value = context_->waveform(source(), ahead - ray(index) * sine_);
    add_scaled(spectrum_, flushed(static_cast<Real>(value)), row_of(from_rays_, index));
  }
  past_[0].push(spectrum_.first(lanes_));
  past_[1].push(spectrum_.last(lanes_));
  for (Lookout& lookout : lookouts_) {
    auto field = lookout.fields.push().begin();
    for (Signal& signal : lookout.plane.signals) {
      evaluate(signal);
      *field++ = dot<Real>(spectrum_, row_of(lookout.harmonics, is_lateral(signal.kernel) ? 1 : 0));
    }
  }
  evaluate(sheet_[0].signals[0]);
}

template <class Real>
Wave Beam<Real>::at(std::size_t point) const {
  const double v = layout_->y(point) - axis_;
  const bool lit = std::abs(v) < beam_waists * waist_;
  return {lit ? envelope(v) * context_->waveform(source(), time_ - v * sine_) : 0,
          static_cast<double>(dot<Real>(spectrum_, row_of(to_points_, point)))};
}

template <class Real>
void Beam<Real>::add_fields(double time, std::span<FieldVector> probes) const {
  for (const Lookout& lookout : lookouts_) {
    const double x = context_->length(context_->problem.probes[lookout.probe].position.x);
    const Stencil stencil = value_stencil(time - x);
    const auto signal = [&](std::size_t index) { return lookout.fields.read(stencil, index); };
    add_waves(probes[lookout.probe], source().polarization, signal(0), {signal(1), -signal(2)});
  }
}

template class Beam<float>;
template class Beam<double>;

}  // namespace sheetwave::detail::filament
