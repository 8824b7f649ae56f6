// Layers and uniform sheets under one wave exp(st + iky), which may be evanescent or damped.
// H stands for η0·H, and J for η0·J.
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "sheetwave/problem.hpp"

namespace sheetwave::reference {

using Complex = std::complex<double>;

/// In the order of Component.
using Phasors = std::array<Complex, 6>;

/// (Jy, Jz, Ky, Kz) or (Ey, Ez, Hy, Hz), in the order of Channel.
using Tangential = std::array<Complex, 4>;

/// Ez and Hz of a wave, which fix its other four components. In the order of Polarization.
using Amplitudes = std::array<Complex, 2>;

[[nodiscard]] bool is_nonlocal(const Term& term);
[[nodiscard]] bool is_static(const Sheet& sheet);
/// Whether it is the same at every y, which a strip is not.
[[nodiscard]] bool is_uniform(const Sheet& sheet);
/// m: the least distance at which all sheets repeat. Zero if all are uniform, and `unbounded` if
/// they do not repeat.
[[nodiscard]] double common_period(const Problem& problem);

/// The planes at which a problem has a face or a sheet. Region r lies in front of plane r.
class Stack {
 public:
  /// The sheets that respond. The others leave only their planes, for currents to be put on.
  enum class Sheets : std::uint8_t { none, uniform, all };

  /// The problem's terms must outlive this. A sheet that varies is taken at `y` (m) and time zero.
  Stack(const Problem& problem, Sheets sheets, double y = 0);

  /// m, ascending; at least one.
  [[nodiscard]] const std::vector<double>& planes() const { return planes_; }
  [[nodiscard]] const std::vector<Layer>& regions() const { return regions_; }
  /// A face belongs to the region behind it, unless that is a perfect conductor.
  [[nodiscard]] std::size_t region_at(double x) const;
  [[nodiscard]] std::size_t nearest_plane(double x) const;
  /// The refractive index that a wave's front sees in a region.
  [[nodiscard]] double front_index(std::size_t region) const;
  /// m/s: nothing travels faster.
  [[nodiscard]] double top_speed() const;

 private:
  friend class StackWaves;
  std::vector<double> planes_;
  std::vector<Layer> regions_;
  std::vector<std::vector<Term>> terms_;  ///< on each plane
  double y_;
};

/// A region, as one wave sees it.
struct Medium {
  Complex permittivity = 1;
  Complex gamma{};  ///< 1/m: the wave goes as exp(∓γx)
  /// −Hy/Ez and Ey/Hz of a wave towards +x: n·cos θ and cos θ/n, if it propagates.
  Amplitudes ratio{};

  /// The fields of waves towards +x and −x. Ex and Hx still lack their factor ikc/s.
  [[nodiscard]] Phasors fields(const Amplitudes& forward, const Amplitudes& backward) const;
};

/// Set the frequency and then the wavenumber; then add sources, solve, and read, as often as need
/// be. Each wave is written from the face that it leaves, so that no exponential grows.
class StackWaves {
 public:
  explicit StackWaves(Stack stack);

  [[nodiscard]] const Stack& stack() const { return stack_; }
  /// `s` in 1/s, with Re s ≥ 0.
  void set_frequency(Complex s);
  /// `k` in 1/m. The waves depend on its square alone.
  void set_wavenumber(Complex k);
  [[nodiscard]] const Medium& medium(std::size_t region) const { return regions_[region].medium; }

  /// A wave that meets `plane` on its way towards +x (`direction` 1) or −x (−1). It is itself no
  /// part of what is read below.
  void add_arrival(std::size_t plane, int direction, const Amplitudes& wave);
  void add_currents(std::size_t plane, const Tangential& currents);
  /// Finds the waves of the sources added since the last call.
  void solve();

  /// The waves that leave the first plane towards −x, and the last towards +x.
  [[nodiscard]] const Amplitudes& reflected() const { return regions_.front().backward; }
  [[nodiscard]] const Amplitudes& transmitted() const { return regions_.back().forward; }
  /// As Medium::fields(), at `x` (m) in `region`, times exp(`exponent`).
  [[nodiscard]] Phasors fields(std::size_t region, double x, Complex exponent = 0) const;
  /// Averaged over both faces, with any waves that arrive there from the front and from behind.
  [[nodiscard]] Tangential mean_fields(std::size_t plane, const Amplitudes& from_front = {},
                                       const Amplitudes& from_behind = {}) const;

 private:
  /// [out][in], over the polarisations.
  using Matrix = std::array<Amplitudes, 2>;

  struct Region {
    Medium medium{};
    Complex inverse_permittivity{};
    Complex passage{};  ///< exp(−γ·thickness); zero for a half space
    Amplitudes forward{};
    Amplitudes backward{};
  };

  struct Plane {
    ChannelMatrix admittance{};
    bool nonlocal = false;
    std::array<Matrix, 2> reflection{};    ///< by itself, of a wave from the front and from behind
    std::array<Matrix, 2> transmission{};  ///< likewise
    Matrix echo{};                         ///< what comes back of a wave that leaves towards +x
    Matrix build_up{};                     ///< the sum of that wave's round trips
    std::array<Amplitudes, 2> emitted{};   ///< by the sources, towards −x and +x
  };

  void scatter_at(std::size_t plane);

  Stack stack_;
  Complex s_{};
  std::vector<Region> regions_;
  std::vector<Plane> planes_;
};

}  // namespace sheetwave::reference
