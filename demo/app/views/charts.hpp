// The plots beside the field. Each fills the body of a card.
#pragma once

#include "ui/plot.hpp"
#include "views/desk.hpp"
#include "views/findings.hpp"

namespace sheetwave::app {

/// A chart that is dear to compute, and is kept until the run is replaced.
struct Chart {
  int generation = -1;
  std::vector<double> abscissae{};
  ui::Plot plot{};     ///< without its abscissae
  std::string note{};  ///< under the plot
};

/// The probes against time. `page` chooses among their components, two at a time.
void show_traces(const Desk& desk, ui::Rect area, const LiveRun& run, int& page);
void show_energy(ui::Rect area, const LiveRun& run);
void show_far_field(const Desk& desk, ui::Rect area, const LiveRun& run);
void show_method(const Desk& desk, ui::Rect area, const LiveRun& run);

/// Reflection, transmission and absorption against frequency.
[[nodiscard]] Chart response_chart(const LiveRun& run);
/// The spectra of the probes.
[[nodiscard]] Chart spectra_chart(const LiveRun& run);
void show_chart(ui::Rect area, const Chart& chart);

/// A plot of the run's span of time, with no curves yet.
[[nodiscard]] ui::Plot time_plot(const LiveRun& run);
/// From the lowest to the highest value of the curves, with zero and a margin.
[[nodiscard]] ui::Ruler fitted_axis(std::span<const ui::Curve> curves, std::size_t samples,
                                    const std::string& unit);
/// Cuts a caption off the bottom of `area`.
void show_footnote(ui::Rect& area, std::string_view words);

/// "Ez" or "η₀Hz", and the factor that takes the component to V/m.
[[nodiscard]] std::string display_name(Component component);
[[nodiscard]] double display_factor(Component component);

}  // namespace sheetwave::app
