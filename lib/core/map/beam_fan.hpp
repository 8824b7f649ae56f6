// A beam is given on x = 0, so on its way there it is not the effect of any current. That part is
// drawn as a fan of plane waves, without the evanescent ones. The wave at the angle φ carries the
// pulse, filtered by n·ω·w·cos φ · exp(−(n·ω·w·(sin φ − sin θ) / 2)²) / 2√π.
#pragma once

#include <complex>
#include <span>

#include "base/fft.hpp"
#include "map/map_grid.hpp"

namespace sheetwave::detail {

/// Where the fan ends and a current takes over. That is before the view if the beam has no steep or
/// evanescent waves. Otherwise it is x = 0, or the sample's first plane if that comes earlier.
struct BeamLaunch {
  BeamLaunch(const MapUnits& units, const Source& beam) noexcept;

  double index;
  double waist;      ///< along y
  double axis;       ///< its y on x = 0
  Range angles;      ///< of its plane waves
  double plane = 0;  ///< m
  double bandwidth;  ///< of its wavenumbers along y
  MapGrid points;    ///< one column, which samples the field on the plane
  double advance;    ///< by which the pulse can be there before its own time
};

class BeamFan {
 public:
  BeamFan(Arena& arena, const MapUnits& units, const MapGrid& grid, const Source& source);

  [[nodiscard]] const BeamLaunch& launch() const { return launch_; }
  /// The field at the points of the launch. It lasts until the next call.
  [[nodiscard]] std::span<const float> launched(double time) const;
  /// Adds to the cells before the launch.
  void paint_approach(double time, float factor, std::span<float> cells) const;

 private:
  /// Of a plane wave at one frequency of the window.
  [[nodiscard]] double gain(std::size_t ray, std::size_t bin) const;
  /// Where in the window, from 0 to 1, a point sees that wave.
  [[nodiscard]] double place(std::size_t ray, double x, double y) const;
  void tabulate_launch() const;
  /// False if the pulse is nil all through the window.
  [[nodiscard]] bool take_spectrum(double time) const;
  /// Leaves the pulses of this ray and the next in the two halves of `work_`.
  void filter_pair(std::size_t ray) const;

  const MapUnits* units_;
  const MapGrid* grid_;
  const Source* source_;
  BeamLaunch launch_;
  double sine_;
  std::size_t columns_;  ///< before the launch
  std::span<float> launched_;
  double taper_ = 0;       ///< at each end of the window
  double window_ = 0;      ///< of delays about zero, through which the pulse is seen
  std::span<Point> rays_;  ///< the directions of an even number of plane waves
  double angle_step_ = 0;
  Fft<float> fft_;
  std::span<std::complex<float>> spectrum_;  ///< up to the top frequency
  std::span<std::complex<float>> transfer_;  ///< from it to the launch, as [point][frequency]
  std::span<float> work_;
};

}  // namespace sheetwave::detail
