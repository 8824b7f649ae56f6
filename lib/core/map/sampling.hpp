// How much of the past, and which wavenumbers along y, a group of currents is drawn with.
#pragma once

#include <span>

#include "map/bromwich.hpp"
#include "map/optics.hpp"
#include "map/radiating_current.hpp"

namespace sheetwave::detail {

class MapSampling {
 public:
  MapSampling(const CurrentGroup& group, const MapGrid& grid, const Optics& optics) noexcept;

  double start = unbounded;  ///< the time before which all is nil
  double spread = 0;         ///< by which the group's time differs between the middle and a row
  Recall recall;
  double horizon = unbounded;  ///< the |y| beyond which no current is seen
  /// No wave travels with a greater wavenumber, and the field is close to a cubic in s.
  double quasi_static = unbounded;

  /// The wavenumbers of a current that cells can see.
  [[nodiscard]] RollOff visible(const RadiatingCurrent& current) const noexcept;

  /// Fills as many nodes and weights as there is room for: of a rule for ∫ dk/π from 0 on, or of
  /// the
  /// sum over a plane wave's orders. Returns how many nodes lie below `limit`.
  std::size_t wavenumbers(double limit, std::span<float> nodes = {},
                          std::span<float> weights = {}) const noexcept;

 private:
  [[nodiscard]] double ringing() const;
  void choose_periods(bool from_sources);
  [[nodiscard]] double period_at(double wavenumber) const;

  CurrentGroup group_;
  const MapGrid* grid_;
  const Optics* optics_;
  // Evenly spaced wavenumbers repeat the currents along y. Waves need a long period, to keep those
  // images out of view. Near fields do with less, so their wavenumbers are further apart.
  double wave_period_ = 0;
  double smooth_period_ = 0;  ///< for currents with a bandwidth
  double smooth_bandwidth_ = 0;
  double sharp_period_ = 0;  ///< for lines and edges
};

}  // namespace sheetwave::detail
