// The field is a sum of parts: the incident waves, and what each march of currents scatters.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "march/channels.hpp"
#include "model/context.hpp"
#include "sheetwave/solver.hpp"

namespace sheetwave::detail {

/// Indexed by Component, in the core's units.
using FieldVector = std::array<double, 6>;

[[nodiscard]] constexpr std::size_t index_of(Component component) {
  return static_cast<std::size_t>(component);
}

/// What the marches found in one step. Each only raises or adds to these.
struct StepReport {
  double boundary_error = 0;  ///< the transition conditions' mismatch, over the peak incident field
  double growth = 0;          ///< the largest current over the peak incident field; NaN if any is
  Energy power{};             ///< flows of energy in this step, if the problem asks for them
};

class Part {
 public:
  /// Does a short slice of the set-up. Returns true while more remains.
  virtual bool prepare() { return false; }
  /// Forgets the march, and keeps the tables. Also called when the set-up is complete.
  virtual void reset() {}
  virtual void advance(std::int64_t /*step*/, StepReport& /*report*/) {}

  /// For a field map: the newest currents per length, at each point or filament, or as the
  /// amplitudes of all the cosines and then all the sines of a periodic lattice.
  virtual void copy_currents(std::size_t /*channel*/, std::span<float> /*currents*/) const {}
  /// For a field map: the z component, at the origin, of the wave that leaves to one side because
  /// of the plane waves at `angle`. Behind a substrate it is the whole field.
  [[nodiscard]] virtual double leaving_wave(double /*angle*/, double /*side*/,
                                            Polarization /*polarization*/, double /*time*/) const {
    return 0;
  }

  // For these two, the newest step is floor(time) + lead.

  /// Adds to the field of each probe.
  virtual void add_fields(double time, std::span<FieldVector> probes) const = 0;
  /// As Solver::auxiliary_sources().
  [[nodiscard]] virtual std::size_t auxiliary_sources(
      double /*time*/, std::span<AuxiliarySource> /*sources*/) const {
    return 0;
  }

  Part* next = nullptr;

 protected:
  Part() = default;
  Part(const Part&) = default;
  Part(Part&&) = default;
  Part& operator=(const Part&) = default;
  Part& operator=(Part&&) = default;
  ~Part() = default;
};

/// Sets the current of one channel from its value in V/m, which is η0·J if it is electric.
inline void set_current(AuxiliarySource& source, std::size_t channel, double volts) {
  constexpr std::array members{&AuxiliarySource::jy, &AuxiliarySource::jz, &AuxiliarySource::ky,
                               &AuxiliarySource::kz};
  source.*members[channel] = channel <= jz ? volts / vacuum_impedance : volts;
}

/// Adds a field that has the z component `z`, and the transverse components of plane waves in
/// vacuum whose z components times their unit directions sum to `flow`.
inline void add_waves(FieldVector& field, Polarization polarization, double z, Point flow) {
  const bool tm = polarization == Polarization::tm;
  const double sign = tm ? 1 : -1;
  field[index_of(tm ? Component::ez : Component::hz)] += z;
  field[index_of(tm ? Component::hx : Component::ex)] += sign * flow.y;
  field[index_of(tm ? Component::hy : Component::ey)] -= sign * flow.x;
}

/// Adds a plane wave that travels along the unit vector `direction` in a medium of some `index`.
inline void add_plane_wave(FieldVector& field, Polarization polarization, double z, Point direction,
                           double index) {
  const double transverse = polarization == Polarization::tm ? z * index : z / index;
  add_waves(field, polarization, z, {transverse * direction.x, transverse * direction.y});
}

}  // namespace sheetwave::detail
