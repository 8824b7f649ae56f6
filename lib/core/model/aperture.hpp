// How much of the sheet the points must cover. All in SI.
#pragma once

#include "base/range.hpp"
#include "sheetwave/problem.hpp"

namespace sheetwave::detail {

class ApertureModel {
 public:
  /// Fields below `level` are ignored.
  ApertureModel(const Problem& problem, double level) noexcept;

  /// The y about which an infinite sheet's points are placed: that of the sources, if they share
  /// one.
  [[nodiscard]] double centre(bool periodic) const noexcept;

  /// With this span, nothing from the ends or from a periodic image is seen before the run is over.
  [[nodiscard]] double exact_span() const noexcept { return busy_.length() + reach_; }

  /// The part of a span that no wave needs to cross: that of the sources and of all that looks.
  [[nodiscard]] double busy_span() const noexcept { return busy_.length(); }
  /// In a shorter span, waves are absorbed before they come round.
  [[nodiscard]] double absorbing_error(double span) const noexcept;
  [[nodiscard]] double absorbing_span(double target) const noexcept;

 private:
  Range busy_ = empty_range;  ///< the y of the sources and strips, and of all that looks
  Range axes_ = empty_range;  ///< the y of the lines and of the beams' axes
  double reach_ = 0;          ///< how far along y a signal gets in the run
  double breadth_ = 0;        ///< of what an absorbing end must leave alone
};

}  // namespace sheetwave::detail
