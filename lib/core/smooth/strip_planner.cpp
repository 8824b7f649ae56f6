#include "smooth/strip_planner.hpp"

#include <algorithm>

#include "smooth/strip_spectra.hpp"

namespace sheetwave::detail {

double plan_strips(const Problem& problem, Plan& plan, double target) noexcept {
  constexpr std::size_t most_unknowns = 1500;
  constexpr double products_per_evaluation = 60;
  Arena counter;
  const Context context(counter, problem, plan);
  const auto lags = static_cast<double>(std::min(context.timeline.steps, plan.internals.history));
  double work = 0;
  std::size_t nodes = 0;
  bool periodic = false;
  Range extent = empty_range;
  for_each_march(problem, true, [&](const Source* plane) {
    const Layout layout(context, plane, 1);
    if (layout.point) return;
    const Strips strips(layout);
    periodic |= plane != nullptr || layout.currents > 0;
    if (strips.unknowns() == 0) return;
    if (strips.closest_edges() == 0 || strips.unknowns() > most_unknowns) work = unbounded;
    if (work == unbounded) return;
    const auto unknowns = static_cast<double>(strips.unknowns());
    const auto wavenumbers = static_cast<double>(WavenumberRule(layout, strips).count + 200);
    const auto paths = static_cast<double>((strips.ports() + problem.probes.size()) *
                                           strips.ports() * Stack(problem).size());
    work += lags * static_cast<double>(problem.sources.size()) *
            (wavenumbers * paths +
             (wavenumbers + unknowns) * unknowns * (unknowns + 30) / products_per_evaluation);
    for (const Strip& strip : strips.all())
      nodes += strip.copies * strips.node_count(strip, Strips::source_panels(strip));
    extent.include(strips.extent().low);
    extent.include(strips.extent().high);
  });
  plan.expected_error = std::min(plan.expected_error + 2 * target, 1.0);
  if (nodes == 0) return work;
  const double span = periodic ? plan.points * plan.spacing : context.metres(extent.length());
  plan.points = std::max(static_cast<int>(nodes), periodic ? plan.points : 0);
  plan.spacing = span / plan.points;
  if (!periodic && plan.aperture != Aperture::absorbing) plan.aperture = Aperture::open;
  return work;
}

}  // namespace sheetwave::detail
