// The plots beside the field. Each fills the body of a card.
#pragma once

#include <map>

#include "ui/plot.hpp"
#include "views/desk.hpp"
#include "views/findings.hpp"

namespace sheetwave::app {

/// Axes that hold still through edits, so that a change of size shows as one.
class HeldAxes {
 public:
  /// Widens `axis` to what it has been under this name, unless that would dwarf its curves.
  void hold(const std::string& name, ui::Ruler& axis);

 private:
  std::map<std::string, ui::Ruler> axes_;
};

/// What a chart is drawn from, and where.
struct Exhibit {
  const Desk& desk;
  const LiveRun& run;
  ui::Rect area;
  ui::Rect tools;  ///< room for buttons, in the card's heading
  HeldAxes& axes;
};

/// A chart that is dear to compute, and is kept until the run is replaced.
struct Chart {
  std::array<int, 3> version{-1};  ///< the run's generation, its side job and the theme
  std::vector<double> abscissae{};
  std::vector<double> ghost_abscissae{};
  ui::Plot plot{};     ///< without its abscissae
  std::string note{};  ///< under the plot
};

/// The probes against time. `page` chooses among their components.
void show_traces(const Exhibit& exhibit, int& page);
void show_energy(const Exhibit& exhibit);
void show_far_field(const Exhibit& exhibit);
void show_method(const Exhibit& exhibit);

/// Reflection, transmission and absorption against frequency.
[[nodiscard]] Chart response_chart(const Survey& run);
/// The spectra of the probes.
[[nodiscard]] Chart spectra_chart(const Survey& run);
void show_chart(ui::Rect area, const Chart& chart);

/// A plot of the run's span of time, with no curves yet.
[[nodiscard]] ui::Plot time_plot(const LiveRun& run);
/// Puts the lines among `earlier` behind the plot's own, as ghosts.
void add_ghosts(ui::Plot& plot, std::vector<ui::Curve> earlier, std::span<const double> abscissae);
/// From the lowest to the highest value of the curves, with zero and a margin.
[[nodiscard]] ui::Ruler fitted_axis(std::span<const ui::Curve> curves, std::size_t samples,
                                    const std::string& unit);
/// Cuts a caption off the bottom of `area`, if that leaves room for a plot.
void show_footnote(ui::Rect& area, std::string_view words);

/// "Ez" or "η₀Hz", and the factor that takes the component to V/m.
[[nodiscard]] std::string display_name(Component component);
[[nodiscard]] double display_factor(Component component);

}  // namespace sheetwave::app
