#pragma once

#include <array>

namespace sheetwave::app {

/// One colour bar for Ez and η0·Hz, and a round gain for each.
struct ColourScale {
  double range = 0;  ///< V/m at the ends of the bar
  std::array<double, 2> gains{1, 1};

  /// Suits the scale to these strengths (V/m). It stays as it is while it still serves, so that a
  /// change of a parameter shows as a change in the picture.
  void fit(std::array<double, 2> strengths);
};

}  // namespace sheetwave::app
