// Curves on axes, with a legend and a read-out under the pointer.
#pragma once

#include <limits>
#include <span>
#include <string>
#include <vector>

#include "ui/numbers.hpp"
#include "ui/theme.hpp"

namespace sheetwave::ui {

struct Curve {
  enum class Style : std::uint8_t {
    line,
    dots,      ///< laid over a line, to compare
    backdrop,  ///< a shaded area, in shares of the plot's height, with no read-out
    ghost,     ///< faint: how a line was before an edit
  };
  std::string name{};
  Colour colour = colour::accent;
  std::vector<double> values{};  ///< one for each abscissa, or fewer
  Style style = Style::line;
  std::span<const double> abscissae{};  ///< if not those of the plot
};

struct Plot {
  std::string label{};     ///< for a screen reader
  std::string quantity{};  ///< up the side
  std::string remark{};    ///< in the opposite corner
  Ruler x{};
  Ruler y{};
  std::span<const double> abscissae{};  ///< ascending
  std::vector<Curve> curves{};
  std::vector<Ruler::Tick> marks{};  ///< named places along x, the most telling first
  /// The present: what lies beyond it is faint.
  double now = std::numeric_limits<double>::infinity();
  bool numbered = true;  ///< false if a plot below shows the same x axis
};

/// Returns the rectangle inside the axes.
Rect show_plot(Rect area, const Plot& plot);

/// Cuts as many lines as the curves' names need off the top of `area`.
void show_legend(Rect& area, std::span<const Curve> curves);

/// Ticks and numbers along the bottom of `inside`. The last number carries the unit.
void number_x_axis(const Rect& inside, const Ruler& axis);
/// About `spacing` dp apart.
void number_y_axis(const Rect& inside, const Ruler& axis, float spacing);

struct Reading {
  std::string name{};
  std::string value{};
  Colour colour = colour::prose;
};

/// A small table beside the pointer, inside `bounds`.
void show_readout(const Rect& bounds, std::span<const Reading> rows);

}  // namespace sheetwave::ui
