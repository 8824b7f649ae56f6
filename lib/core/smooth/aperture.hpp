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

  /// The span about y = 0 that covers a strip and every beam.
  [[nodiscard]] double strip_span() const noexcept;
  /// True if the edges of the strip are so far out that they are never seen.
  [[nodiscard]] bool edges_are_unseen() const noexcept;

  [[nodiscard]] double absorbing_error(double span) const noexcept;
  [[nodiscard]] double absorbing_span(double target) const noexcept;

 private:
  const Problem* problem_;
  Range lit_ = empty_range;   ///< the y of the lines, and the breadth of the beams
  Range busy_ = empty_range;  ///< that, and the y of all that looks at the sheet
  Range axes_ = empty_range;  ///< the y of the lines and of the beams' axes
  double reach_ = 0;          ///< how far along y a signal gets in the run
  double breadth_ = 0;        ///< of what an absorbing end must leave alone
};

}  // namespace sheetwave::detail
