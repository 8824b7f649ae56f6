#include "smooth/illumination.hpp"

#include <cmath>
#include <numbers>
#include <utility>

#include "base/hankel.hpp"
#include "model/extent.hpp"

namespace sheetwave::detail {

Pair shifted(const Pair& waves, const ComplexBatch& wavenumber, double distance) noexcept {
  if (distance == 0) return waves;
  const ComplexBatch turn = exp_of(Complex(0, distance) * wavenumber);
  return {waves.forward * turn, waves.backward * conjugate(turn)};
}

void add_component(const Surroundings& surroundings, const Tangential& wave, std::size_t region,
                   Component component, const Pair& weights, ComplexBatch& terms) noexcept {
  const std::size_t axis = axis_of(component);
  if (axis > 0) {
    add_product(terms, 1, axis == 1 ? wave.y : wave.z, weights.forward);
  } else {
    add_scaled(terms, surroundings.across(region, polarization_of(component)),
               wave.z * weights.backward);
  }
}

void add_wave(const Surroundings& surroundings, const Tangential& wave, std::size_t region,
              Polarization polarization, const Pair& weights, Phasors& sum) noexcept {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    ComplexBatch terms = ComplexBatch::of(0);
    add_component(surroundings, wave, region, component_of(polarization, axis), weights, terms);
    sum[index_of(component_of(polarization, axis))] += sum_of(terms);
  }
}

Illumination::Illumination(const Layout& layout, const Surroundings& surroundings,
                           const Source& source) noexcept
    : context_(layout.context),
      surroundings_(&surroundings),
      source_(&source),
      plane_(source.kind == SourceKind::line
                 ? surroundings.plane_at(source.position.x)
                 : Plane{context_->length(surroundings.stack().planes().low), 0}),
      axis_(context_->length(source.kind == SourceKind::line ? source.position.y : source.offset)),
      slowness_(source.kind == SourceKind::line
                    ? 0
                    : surroundings.stack().incident_index() * std::sin(source.angle)),
      delay_(delay_of(*context_, source)) {
  // A fan's waves are timed at y = 0, as a plane wave is.
  if (is_fan(context_->problem, context_->plan, source))
    delay_ += slowness_ * std::exchange(axis_, 0);
}

double Illumination::delay_of(const Context& context, const Source& source) noexcept {
  return travel_times(context.problem, context.plan, source).low / context.plan.time_step;
}

Emitter Illumination::emitter() const {
  if (source_->kind == SourceKind::line)
    return {plane_, source_->polarization, &along_z_, nullptr, s_ * delay_};
  return {plane_, source_->polarization, &along_z_, &along_y_};
}

ComplexBatch Illumination::incident_wave(double x) const {
  return exp_of(affine(-x, surroundings_->decay(0), s_ * delay_));
}

void Illumination::excite(UniformStack& stack, Complex s) noexcept {
  s_ = s;
  if (source_->kind != SourceKind::line) {
    // Huygens's pair of currents, which sends nothing back.
    const ComplexBatch wave = incident_wave(plane_.x);
    along_z_ = -1.0 * (surroundings_->ratio(0, source_->polarization) * wave);
    along_y_ = -channels_of(source_->polarization).sign * wave;
  }
  stack.excite(emitter(), 1);
}

Pair Illumination::spectrum(Complex s, const ComplexBatch& wavenumber) const noexcept {
  if (source_->kind == SourceKind::line) return {along_z_, along_z_};
  const double waist = context_->length(slant_waist(*source_));
  const auto gaussian = [&](double sign) {
    const ComplexBatch argument =
        affine(Complex(0, sign * waist / 2), wavenumber, s * slowness_ * waist / 2.0);
    return std::sqrt(std::numbers::pi) * waist * exp_of(argument * argument);
  };
  return {gaussian(1), gaussian(-1)};
}

void Illumination::add_bare_field(Plane plane, Tangential& sum) const noexcept {
  surroundings_->add_field(emitter(), plane, 1, sum);
}

void Illumination::add_incident_field(double x, double share, Tangential& sum) const noexcept {
  if (source_->kind == SourceKind::line) {
    surroundings_->add_free_field(emitter(), x, share, sum);
    return;
  }
  const ComplexBatch wave = incident_wave(x);
  add_scaled(sum.z, share, wave);
  add_product(sum.y, share * channels_of(source_->polarization).sign,
              surroundings_->ratio(0, source_->polarization), wave);
}

Tangential Illumination::probe_field(const UniformStack& stack, const Probe& probe,
                                     Polarization polarization) const noexcept {
  Tangential sum;
  if (probe.field == Field::incident) return sum;
  const Plane plane = surroundings_->plane_at(probe.position.x);
  stack.add_field(polarization, plane, 0, sum);
  if (polarization != source_->polarization) return sum;
  const bool facing = faces_source(context_->problem, surroundings_->stack(), *source_, probe);
  if (facing && surroundings_->stack().size() == 1) return sum;
  add_bare_field(plane, sum);
  if (facing && source_->kind == SourceKind::line) add_incident_field(plane.x, -1, sum);
  return sum;
}

/// The z component is −s·K0(γr)/2π, times ε under TE, and the field around the line is γ·K1(γr)/2π.
void Illumination::add_direct_field(Complex s, const Probe& probe, Phasors& fields) const noexcept {
  if (source_->kind != SourceKind::line) return;
  const double share = incident_share(context_->problem, surroundings_->stack(), *source_, probe);
  if (share == 0) return;
  const Polarization polarization = source_->polarization;
  const Point offset = context_->place(
      {probe.position.x - source_->position.x, probe.position.y - source_->position.y});
  const double radius = size_of({offset.x, offset.y});
  const Complex permittivity = surroundings_->permittivity(plane_.region);
  const Complex decay = s * sqrt_of(permittivity);
  const auto [k0, k1] = scaled_bessel_k(decay * radius);
  const Complex wave = share / (2 * std::numbers::pi) * exp_of(s * delay_ - decay * radius);
  const Complex around = channels_of(polarization).sign * decay * k1 * wave / radius;
  fields[index_of(component_of(polarization, 0))] += around * offset.y;
  fields[index_of(component_of(polarization, 1))] -= around * offset.x;
  fields[index_of(component_of(polarization, 2))] -=
      (polarization == Polarization::tm ? s : s * permittivity) * k0 * wave;
}

ComplexBatch wavenumbers_of(const Harmonics& harmonics, std::size_t batch) noexcept {
  static constexpr ComplexBatch lanes = [] {
    ComplexBatch numbers{};
    for (std::size_t lane = 0; lane < batch_lanes; ++lane)
      numbers.real[lane] = static_cast<double>(lane);
    return numbers;
  }();
  const double step = harmonics.wavenumber(1);
  const std::size_t first = batch * batch_lanes;
  ComplexBatch wavenumbers = affine(step, lanes, step * static_cast<double>(first));
  for (std::size_t mode = std::max(first, harmonics.modes()); mode < first + batch_lanes; ++mode)
    wavenumbers.real[mode - first] = 0;
  return wavenumbers;
}

}  // namespace sheetwave::detail
