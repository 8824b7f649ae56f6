// The plane waves that known currents send out through the layers, at a real frequency.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "sheetwave/reference/stack.hpp"

namespace sheetwave::analysis {

using reference::Amplitudes;
using reference::Complex;

/// The transforms of (η0·Jy, η0·Jz, Ky, Kz) at one point, times the length that it stands for.
struct CurrentElement {
  Point position{};
  reference::Tangential moments{};
  double length = 0;  ///< m, as its auxiliary source has it
};

/// False for an element of a uniform sheet.
[[nodiscard]] bool is_on_strip(std::span<const CurrentElement> elements, std::size_t index,
                               const Problem& problem);
/// Drops the currents of uniform sheets, for a stack in which those respond by themselves.
void keep_strips(std::vector<CurrentElement>& elements, const Problem& problem);

/// Side 0 is in front of the sample, and side 1 behind it.
class Radiation {
 public:
  /// The currents must lie on planes of the stack.
  explicit Radiation(reference::Stack stack) : waves_(std::move(stack)) {}

  /// In Hz, above zero.
  void set_frequency(double frequency);
  /// Turns to the waves that go as exp(−iky), and so towards +y if `k` (1/m) is positive.
  void aim(double k);

  /// The wavenumber (1/m) below which waves propagate on a side; zero in a conductor.
  [[nodiscard]] double light_cone(std::size_t side) const;
  [[nodiscard]] bool is_lossy(std::size_t side) const {
    return medium(side).permittivity.imag() != 0;
  }
  /// Whether waves get far away on a side.
  [[nodiscard]] bool is_transparent(std::size_t side) const;
  [[nodiscard]] const reference::Medium& medium(std::size_t side) const;
  /// The power of each polarisation through the side's plane, times 2η0.
  [[nodiscard]] std::array<double, 2> flux(std::size_t side, const Amplitudes& wave) const;

  /// What leaves on each side, as a density in k/2π.
  [[nodiscard]] std::array<Amplitudes, 2> radiated(std::span<const CurrentElement> elements);
  /// What leaves on each side if `wave` meets the first plane.
  [[nodiscard]] std::array<Amplitudes, 2> scattered(const Amplitudes& wave);
  /// The mean fields on a plane, after scattered() with the same wave.
  [[nodiscard]] reference::Tangential fields_at(double x, const Amplitudes& wave) const;

  [[nodiscard]] const reference::Stack& stack() const { return waves_.stack(); }

 private:
  [[nodiscard]] std::size_t region(std::size_t side) const {
    return side == 0 ? 0 : stack().planes().size();
  }

  reference::StackWaves waves_;
  double vacuum_wavenumber_ = 0;
  double k_ = 0;
};

/// Ez or η0·Hz of a plane wave or a beam, in V/m.
[[nodiscard]] Amplitudes amplitudes_of(const Source& source);

}  // namespace sheetwave::analysis
