// The field is a sum of parts: the incident waves, and what each march of currents scatters.
#pragma once

#include <array>
#include <cstdint>
#include <span>

#include "base/channels.hpp"
#include "sheetwave/solver.hpp"

namespace sheetwave::detail {

/// Indexed by Component, in the core's units.
using FieldVector = std::array<double, 6>;

[[nodiscard]] constexpr std::size_t index_of(Component component) {
  return static_cast<std::size_t>(component);
}

inline constexpr std::array energy_accounts{
    &Energy::taken,    &Energy::supplied, &Energy::radiated_back, &Energy::radiated_forward,
    &Energy::absorbed, &Energy::incident, &Energy::reflected,     &Energy::transmitted};

/// What the marches found in one step. Each only raises or adds to these.
struct StepReport {
  double boundary_error = 0;  ///< the transition conditions' mismatch, over the peak incident field
  double growth = 0;          ///< the largest current over the peak incident field; NaN if any is
  Energy power{};             ///< flows of energy in this step, if the problem asks for them
};

/// The stages that can be baked. Each has arguments(), from which an equal one can be built.
enum class StageKind : std::uint8_t {
  excitation,
  probe_reader,
  feedback,
  current_rings,
  probe_operator,
  current_reader,
  known_field,  ///< has no state, so its add_fields() is recorded
  other,
};

class MarchStage {
 public:
  [[nodiscard]] virtual StageKind kind() const { return StageKind::other; }

  /// Forgets the march, and keeps the tables. Also called when the set-up is complete.
  virtual void reset() {}
  virtual void advance(std::int64_t /*step*/, StepReport& /*report*/) {}

  // For these two, the newest step is floor(time) + lead.

  /// Adds to the field of each probe.
  virtual void add_fields(double /*time*/, std::span<FieldVector> /*probes*/) const {}
  /// As Solver::auxiliary_sources().
  [[nodiscard]] virtual std::size_t auxiliary_sources(
      double /*time*/, std::span<AuxiliarySource> /*sources*/) const {
    return 0;
  }

  MarchStage* next = nullptr;

 protected:
  MarchStage() = default;
  MarchStage(const MarchStage&) = default;
  MarchStage(MarchStage&&) = default;
  MarchStage& operator=(const MarchStage&) = default;
  MarchStage& operator=(MarchStage&&) = default;
  ~MarchStage() = default;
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
