#include "model/surroundings.hpp"

#include <cmath>
#include <utility>

#include "base/channels.hpp"

namespace sheetwave::detail {
namespace {

double sign_of(std::size_t way) { return way == 0 ? -1 : 1; }
std::size_t next_of(std::size_t region, std::size_t way) {
  return way == 0 ? region - 1 : region + 1;
}

}  // namespace

Surroundings::Surroundings(Arena& arena, const Context& context) noexcept
    : context_(&context), stack_(context.problem), regions_(arena.array<Region>(stack_.size())) {
  for (std::size_t index = 0; index < regions_.size(); ++index) {
    const Layer layer = stack_[index];
    regions_[index].faces = {context.length(layer.from), context.length(layer.to)};
    regions_[index].conductor = is_conductor(layer);
  }
}

void Surroundings::join(std::size_t region, std::size_t way, Polarization polarization) const {
  Line& own = regions_[region].lines[static_cast<std::size_t>(polarization)];
  const std::size_t next = next_of(region, way);
  if (regions_[next].conductor) {
    own.reflection[way] = ComplexBatch::of(channels_of(polarization).sign);
    return;
  }
  const Line& beyond = line(next, polarization);
  ComplexBatch near = own.ratio;
  ComplexBatch far = beyond.ratio;
  if (!ends(next, way)) {
    const ComplexBatch echo =
        beyond.reflection[way] * (regions_[next].transit * regions_[next].transit);
    add_product(near, 1, echo, own.ratio);
    add_product(far, -1, echo, beyond.ratio);
  }
  const ComplexBatch factor = inverse(near + far);
  own.reflection[way] = (near - far) * factor;
  own.transmission[way] = 2.0 * (own.ratio * factor);
}

void Surroundings::tune(Complex s, const ComplexBatch& squared_wavenumber,
                        Polarizations present) noexcept {
  const bool new_frequency = std::exchange(s_, s) != s;
  const std::size_t last = regions_.size() - 1;
  for (std::size_t index = 0; index <= last; ++index) {
    Region& region = regions_[index];
    if (region.conductor) continue;
    if (new_frequency)
      region.permittivity = sheetwave::permittivity(stack_[index], s / context_->plan.time_step);
    region.decay = sqrt_of(region.permittivity * s * s + squared_wavenumber);
    if (index > 0 && index < last)
      region.transit = exp_of((region.faces[0] - region.faces[1]) * region.decay);
    const ComplexBatch inverse_decay = inverse(region.decay);
    for (std::size_t kind = 0; kind < present.size(); ++kind) {
      if (!present[kind]) continue;
      const Complex weight = kind == 0 ? s : s * region.permittivity;
      region.lines[kind].ratio = std::conj(weight) / std::norm(weight) * region.decay;
      region.lines[kind].launch = weight / -2.0 * inverse_decay;
    }
  }
  for (std::size_t kind = 0; kind < present.size(); ++kind) {
    if (present[kind]) join_all(static_cast<Polarization>(kind));
  }
}

void Surroundings::join_all(Polarization polarization) {
  const std::size_t last = regions_.size() - 1;
  for (std::size_t face = 0; face < last; ++face) {
    if (!regions_[face + 1].conductor) join(face + 1, 0, polarization);
    if (!regions_[last - face - 1].conductor) join(last - face - 1, 1, polarization);
  }
}

Complex Surroundings::across(std::size_t region, Polarization polarization) const noexcept {
  return polarization == Polarization::tm ? -1.0 / s_ : 1.0 / (s_ * permittivity(region));
}

void Surroundings::travel(ComplexBatch& wave, std::size_t region, double distance,
                          Complex advance) const {
  if (distance > 0 || advance != 0.0) wave *= exp_of(affine(-distance, decay(region), advance));
}

ComplexBatch Surroundings::reflection_at(Plane plane, std::size_t way,
                                         Polarization polarization) const {
  ComplexBatch wave = line(plane.region, polarization).reflection[way];
  travel(wave, plane.region, 2 * std::abs(regions_[plane.region].faces[way] - plane.x), 0);
  return wave;
}

ComplexBatch Surroundings::emitted(const Emitter& emitter, std::size_t way) const {
  const double factor = -sign_of(way) * channels_of(emitter.polarization).sign / 2;
  const ComplexBatch& gain = line(emitter.plane.region, emitter.polarization).launch;
  ComplexBatch wave =
      emitter.along_y != nullptr ? factor * *emitter.along_y : *emitter.along_z * gain;
  if (emitter.along_y != nullptr && emitter.along_z != nullptr)
    add_product(wave, 1, *emitter.along_z, gain);
  return wave;
}

/// With all its echoes within the region.
ComplexBatch Surroundings::leaving(const Emitter& emitter, std::size_t way) const {
  ComplexBatch wave = emitted(emitter, way);
  if (!ends(emitter.plane.region, 1 - way)) {
    const ComplexBatch behind = reflection_at(emitter.plane, 1 - way, emitter.polarization);
    add_product(wave, 1, behind, emitted(emitter, 1 - way));
    if (!ends(emitter.plane.region, way))
      wave *= inverse(1.0 - behind * reflection_at(emitter.plane, way, emitter.polarization));
  }
  return wave;
}

void Surroundings::add_wave(const Emitter& emitter, Plane plane, std::size_t way, double share,
                            Tangential& sum) const {
  const Polarization polarization = emitter.polarization;
  ComplexBatch wave = leaving(emitter, way);
  Plane at = emitter.plane;
  Complex advance = emitter.advance;
  while (at.region != plane.region) {
    const double face = regions_[at.region].faces[way];
    if (regions_[next_of(at.region, way)].conductor) return;
    if (at.region == emitter.plane.region) {
      travel(wave, at.region, std::abs(face - at.x), std::exchange(advance, 0));
    } else {
      wave *= regions_[at.region].transit;
    }
    wave *= line(at.region, polarization).transmission[way];
    at = {face, next_of(at.region, way)};
  }
  travel(wave, at.region, std::abs(plane.x - at.x), advance);
  add_scaled(sum.z, share, wave);
  if (!ends(plane.region, way)) {
    const ComplexBatch returning = wave * reflection_at(plane, way, polarization);
    add_scaled(sum.z, share, returning);
    add_scaled(wave, -1, returning);
  }
  add_product(sum.y, share * sign_of(way) * channels_of(polarization).sign,
              ratio(plane.region, polarization), wave);
}

void Surroundings::add_field(const Emitter& emitter, Plane plane, int side,
                             Tangential& sum) const noexcept {
  if (plane.region != emitter.plane.region) {
    side = plane.region > emitter.plane.region ? 1 : -1;
  } else if (!coincide(plane.x, emitter.plane.x)) {
    side = plane.x > emitter.plane.x ? 1 : -1;
  }
  if (side <= 0) add_wave(emitter, plane, 0, side == 0 ? 0.5 : 1, sum);
  if (side >= 0) add_wave(emitter, plane, 1, side == 0 ? 0.5 : 1, sum);
}

void Surroundings::add_free_field(const Emitter& emitter, double x, double share,
                                  Tangential& sum) const noexcept {
  const std::size_t way = x < emitter.plane.x && !coincide(x, emitter.plane.x) ? 0 : 1;
  ComplexBatch wave = emitted(emitter, way);
  travel(wave, emitter.plane.region, std::abs(x - emitter.plane.x), emitter.advance);
  add_scaled(sum.z, share, wave);
  add_product(sum.y, share * sign_of(way) * channels_of(emitter.polarization).sign,
              ratio(emitter.plane.region, emitter.polarization), wave);
}

}  // namespace sheetwave::detail
