// Plane waves from one direction on an infinite sheet that is uniform along y. Every point of the
// sheet sees the same field, only later, so one point and no history are exact for all time.
#pragma once

#include <array>

#include "base/delay_line.hpp"
#include "filament/material.hpp"
#include "march/schedule.hpp"
#include "model/context.hpp"

namespace sheetwave::detail::filament {

/// How the waves of one polarisation, named by their z components, meet the two media.
struct Interface {
  ChannelPair channels;
  double before = 1;  ///< the size of a wave's y component over its z component, at x < 0
  double after = 1;   ///< at x > 0

  /// Of the bare interface.
  [[nodiscard]] double reflection() const { return (before - after) / (before + after); }

  /// The wave that currents send to one side: −1 or +1.
  [[nodiscard]] double radiated(double along_z, double along_y, double side) const {
    return -(along_z + side * channels.sign * (side > 0 ? before : after) * along_y) /
           (before + after);
  }
};

/// The unit direction of the wave that leaves the sheet to one side.
[[nodiscard]] Point leaving_direction(const Sheet& sheet, double angle, double side) noexcept;
[[nodiscard]] Interface interface_of(const Sheet& sheet, double angle,
                                     Polarization polarization) noexcept;

template <class Real>
class PlaneMarch final : public MarchStage {
 public:
  /// Takes all the plane waves that arrive at `angle`.
  PlaneMarch(Arena& arena, const Context& context, double angle);

  void reset() override;
  void advance(std::int64_t step, StepReport& report) override;
  void add_fields(double time, std::span<FieldVector> probes) const override;
  [[nodiscard]] std::size_t auxiliary_sources(double time,
                                              std::span<AuxiliarySource> sources) const override;

  /// Adds the scattered field at any place, in the core's units, that the march has reached.
  void add_scattered(double time, Point position, FieldVector& field) const;

 private:
  /// What the delay line holds: the four currents, then the incident wave of each polarisation.
  static constexpr std::size_t signal_count = channel_count + 2;

  [[nodiscard]] bool takes(const Source& source) const {
    return source.kind == SourceKind::plane && source.angle == angle_;
  }
  [[nodiscard]] double wave_to(double side, Polarization polarization,
                               const Stencil& stencil) const;
  [[nodiscard]] double delay_to(Point position) const;
  [[nodiscard]] double longest_delay() const;
  void add_power(const Eigen::Vector4d& incident, const Eigen::Vector4d& currents,
                 Energy& power) const;

  const Context* context_;
  double angle_;
  std::array<Interface, 2> interfaces_;  ///< by Polarization
  std::array<Point, 2> directions_;      ///< of the reflected and the transmitted wave
  ChannelSet channels_;
  Material<Real> material_;
  ChannelArrays<Real> fields_;
  Eigen::Matrix4d radiation_ = Eigen::Matrix4d::Zero();  ///< G
  Eigen::Matrix4d inverse_ = radiation_;                 ///< of 1 + Y·G
  double peak_incident_ = 0;
  DelayLine<Real> past_;
};

/// Adds a march for each direction from which plane waves meet an infinite sheet.
template <class Real>
void add_plane_marches(const Context& context, Schedule& schedule, Arena& arena);

}  // namespace sheetwave::detail::filament
