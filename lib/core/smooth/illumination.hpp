// One source at complex frequency: the currents on a plane that launch it, its spectrum along y,
// and its incident field. All in the core's units, and without the source's earliest travel time.
#pragma once

#include "march/stage.hpp"
#include "smooth/uniform_stack.hpp"

namespace sheetwave::detail {

/// A wave at each wavenumber of a batch, and at its opposite.
struct Pair {
  ComplexBatch forward;
  ComplexBatch backward;
};

/// Each wave times exp(±ik · distance), for real wavenumbers.
[[nodiscard]] Pair shifted(const Pair& waves, const ComplexBatch& wavenumber,
                           double distance) noexcept;

/// Indexed by Component.
using Phasors = std::array<Complex, 6>;

/// Adds one component of a batch of waves at a probe. The second of the `weights` has the factor
/// ik.
void add_component(const Surroundings& surroundings, const Tangential& wave, std::size_t region,
                   Component component, const Pair& weights, ComplexBatch& terms) noexcept;
/// The same for all three, summed over the batch.
void add_wave(const Surroundings& surroundings, const Tangential& wave, std::size_t region,
              Polarization polarization, const Pair& weights, Phasors& sum) noexcept;

class Illumination {
 public:
  Illumination(const Layout& layout, const Surroundings& surroundings,
               const Source& source) noexcept;

  /// The ticks that are taken out of every response.
  [[nodiscard]] static double delay_of(const Context& context, const Source& source) noexcept;

  [[nodiscard]] const Source& source() const { return *source_; }
  /// The y about which spectrum() is taken.
  [[nodiscard]] double axis() const { return axis_; }
  /// A plane wave has one wavenumber: is times this.
  [[nodiscard]] double slowness() const { return slowness_; }

  /// Sets the currents of a stack that is tuned to `s`.
  void excite(UniformStack& stack, Complex s) noexcept;
  /// ∫ profile(y) · exp(∓ik(y − axis)) dy, of a line or a beam.
  [[nodiscard]] Pair spectrum(Complex s, const ComplexBatch& wavenumber) const noexcept;

  // These follow excite(), and are for a spectrum of 1.

  /// Adds the field that there would be without the stack's sheets. A plane wave or a beam has only
  /// its reflection in front of the sample.
  void add_bare_field(Plane plane, Tangential& sum) const noexcept;
  void add_incident_field(double x, double share, Tangential& sum) const noexcept;
  /// The part of a probe's field that is summed over wavenumbers, by polarisation.
  [[nodiscard]] Tangential probe_field(const UniformStack& stack, const Probe& probe,
                                       Polarization polarization) const noexcept;

  /// Adds the rest: a line's own field, if the probe sees that directly.
  void add_direct_field(Complex s, const Probe& probe, Phasors& fields) const noexcept;

 private:
  [[nodiscard]] Emitter emitter() const;
  [[nodiscard]] ComplexBatch incident_wave(double x) const;

  const Context* context_;
  const Surroundings* surroundings_;
  const Source* source_;
  Plane plane_;
  double axis_;
  double slowness_;
  double delay_;
  Complex s_;
  ComplexBatch along_z_ = ComplexBatch::of(1);
  ComplexBatch along_y_ = along_z_;
};

/// The real wavenumbers of one batch of harmonics.
[[nodiscard]] ComplexBatch wavenumbers_of(const Harmonics& harmonics, std::size_t batch) noexcept;

}  // namespace sheetwave::detail
