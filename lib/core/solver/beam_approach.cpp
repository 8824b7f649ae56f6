// At frequency ω the beam's spectrum along y is √π·w·exp(−(k − ω sin θ)² w²/4) times the pulse's.
// Its propagating part has k = ω sin φ, and both ω and φ are integrated by Gauss panels.

#include "solver/beam_approach.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/elementary.hpp"
#include "model/extent.hpp"
#include "model/spectrum.hpp"

namespace sheetwave::detail {
namespace {

using std::numbers::pi;

/// The phase, in radians, that one panel of four nodes may span.
constexpr double panel_phase = 2;
constexpr std::size_t tones_per_slice = 32;

Range band_in_steps(const Context& context, const Source& source) {
  const Band band = band_of(source.pulse, context.problem.run);
  double top = band.top(negligible);
  if (source.pulse.shape == Shape::sampled) top = std::min(top, pi / source.pulse.sample_interval);
  return {band.bottom(negligible) * context.plan.time_step, top * context.plan.time_step};
}

/// The pulse's own time, in steps, from its onset to its end.
Range pulse_times(const Context& context, const Source& source, double travel) {
  const Pulse& pulse = source.pulse;
  const double start = onset(pulse, context.problem.run);
  double end = -start;
  if (pulse.shape == Shape::sampled) {
    end = pulse.first_sample + static_cast<double>(pulse.samples.size()) * pulse.sample_interval;
  } else if (pulse.shape == Shape::continuous) {
    const double last_seen = context.problem.run.end - source.delay + travel;
    end = std::max(last_seen, 0.0) - 2 * start;
  }
  return {start / context.plan.time_step, end / context.plan.time_step};
}

/// Above this frequency, in radians a tick, the fan is well clear of grazing. It then holds no wave
/// from the beam's rim, only those that pass near a probe.
double narrow_above(const Context& context, const Source& source, double index) {
  return 4 * beam_waists /
         (context.length(index * slant_waist(source)) * (1 - std::abs(std::sin(source.angle))));
}

}  // namespace

BeamApproach::BeamApproach(Arena& arena, const Context& context, const Source& source,
                           std::size_t probe, double share)
    : context_(&context),
      source_(&source),
      probe_(probe),
      share_(share),
      index_(Stack(context.problem).incident_index()) {
  const Range band = band_in_steps(context, source);
  const double split = std::clamp(narrow_above(context, source, index_), band.low, band.high);
  const double from_axis =
      index_ * distance({.y = source.offset}, context.problem.probes[probe].position);
  const double from_rim = from_axis + index_ * beam_waists * slant_waist(source);
  const double near = std::min(2 * from_axis, from_rim);
  pulse_ = pulse_times(context, source, (split > band.low ? from_rim : near) / speed_of_light);
  const double zero = context.time(source.delay);
  const double longest = std::max(context.time(context.problem.run.end) - zero - pulse_.low,
                                  pulse_.high - context.time(context.problem.run.start) + zero);
  const auto part = [&](Range range, double travel) {
    return Part{range, count_of(range.length() * (longest + context.length(travel)) / panel_phase)};
  };
  parts_ = {part({band.low, split}, from_rim), part({split, band.high}, near)};
  tones_ = arena.array<Tones>(batches_for(count()));
}

std::array<Complex, 3> BeamApproach::fan(double frequency, double weight) const {
  const Point probe = context_->problem.probes[probe_].position;
  const Point from_axis = context_->place({index_ * probe.x, index_ * (probe.y - source_->offset)});
  const double waist = context_->length(index_ * slant_waist(*source_));
  const double axis = std::sin(source_->angle);
  const double reach = 2 * beam_waists / (frequency * waist);
  const double first = arcsine(std::max(axis - reach, -1.0));
  const double span = arcsine(std::min(axis + reach, 1.0)) - first;
  const double phase_rate = frequency * (std::hypot(from_axis.x, from_axis.y) + 2 * waist) + 4;
  const std::size_t panels = count_of(span * phase_rate / panel_phase);

  const double time_step = context_->plan.time_step;
  const double switch_off = (pulse_.high + pulse_.low) * time_step;
  const double width = span / static_cast<double>(panels);
  const std::complex<double> common = spectrum(source_->pulse, frequency / time_step, switch_off) /
                                      time_step *
                                      (context_->strength(*source_) * weight * width * frequency *
                                       waist / (2 * pi * std::sqrt(pi)));
  std::array<Complex, 3> tone{};
  for (std::size_t panel = 0; panel < panels; ++panel) {
    for (const GaussNode& node : gauss4) {
      const double angle = first + width * (static_cast<double>(panel) + node.position);
      const Point direction{std::cos(angle), std::sin(angle)};
      const double off_axis = frequency * (direction.y - axis) * waist / 2;
      const std::complex<double> wave =
          common * std::polar(node.weight * direction.x * std::exp(-off_axis * off_axis),
                              -frequency * (direction.x * from_axis.x + direction.y * from_axis.y));
      tone[0] += wave;
      tone[1] += wave * direction.x;
      tone[2] += wave * direction.y;
    }
  }
  return tone;
}

bool BeamApproach::prepare() {
  for (const std::size_t end = std::min(ready_ + tones_per_slice, count()); ready_ < end;
       ++ready_) {
    const bool low = ready_ / gauss4.size() < parts_[0].panels;
    const Part& part = parts_[low ? 0 : 1];
    const std::size_t panel = ready_ / gauss4.size() - (low ? 0 : parts_[0].panels);
    const double width = part.band.length() / static_cast<double>(part.panels);
    const GaussNode& node = gauss4[ready_ % gauss4.size()];
    const double frequency = part.band.low + width * (static_cast<double>(panel) + node.position);
    const std::array<Complex, 3> fields = fan(frequency, width * node.weight);
    Tones& tones = tones_[ready_ / batch_lanes];
    tones.frequencies.set(ready_ % batch_lanes, frequency);
    for (std::size_t index = 0; index < fields.size(); ++index)
      tones.fields[index].set(ready_ % batch_lanes, fields[index]);
  }
  return ready_ < count();
}

void BeamApproach::add_fields(double time, std::span<FieldVector> probes) const {
  const double pulse_time = time - context_->time(source_->delay);
  std::array<ComplexBatch, 3> sums{};
  for (const Tones& tones : tones_) {
    const ComplexBatch phases = exp_of(Complex(0, pulse_time) * tones.frequencies);
    for (std::size_t index = 0; index < sums.size(); ++index)
      add_product(sums[index], 1, tones.fields[index], phases);
  }
  const double transverse =
      share_ * (source_->polarization == Polarization::tm ? index_ : 1 / index_);
  add_waves(probes[probe_], source_->polarization, share_ * sum_of(sums[0]).real(),
            {transverse * sum_of(sums[1]).real(), transverse * sum_of(sums[2]).real()});
}

void add_beam_approaches(const Context& context, Schedule& schedule, Arena& arena) {
  const Problem& problem = context.problem;
  for (const Source& source : problem.sources) {
    for (std::size_t index = 0; index < problem.probes.size() && source.kind == SourceKind::beam;
         ++index) {
      if (problem.probes[index].position.x >= 0) continue;
      const double share = incident_share(problem, Stack(problem), source, problem.probes[index]);
      if (share != 0) schedule.add(arena.create<BeamApproach>(context, source, index, share));
    }
  }
}

}  // namespace sheetwave::detail
