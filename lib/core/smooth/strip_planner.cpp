#include "smooth/strip_planner.hpp"

#include <algorithm>

#include "model/extent.hpp"
#include "model/frequency_samples.hpp"
#include "smooth/echoes.hpp"
#include "smooth/strip_rules.hpp"

namespace sheetwave::detail {
namespace {

constexpr double most_unknowns = 1500;  ///< of one dense matrix
constexpr double products_per_evaluation = 60;
constexpr double tail_waves = 200;

double paths_of(const Problem& problem, const Strips& strips) {
  return static_cast<double>((strips.ports() + problem.probes.size()) * strips.ports() *
                             Stack(problem).size());
}

double nodes_of(const Layout& layout, const Strips& strips, StripPaths paths) {
  return static_cast<double>(WavenumberRule(layout, strips, paths).count);
}

/// For each lag of the tables.
double static_work(const Layout& layout, const Strips& strips) {
  const Problem& problem = layout.context->problem;
  const auto cells = static_cast<double>(strips.cells());
  const auto unknowns = static_cast<double>(strips.cell_unknowns());
  if (strips.closest_edges() == 0 || unknowns > most_unknowns) return unbounded;
  const double waves = nodes_of(layout, strips, StripPaths::mutual) + cells * tail_waves;
  const double near = nodes_of(layout, strips, StripPaths::outward);
  const double products =
      unknowns * (unknowns * (waves / 2 + cells * unknowns) + cells * (30 * near + 8 * cells));
  return static_cast<double>(problem.sources.size()) *
         ((waves + near) * paths_of(problem, strips) + products / products_per_evaluation);
}

/// For each tick: its share of the tables, of the iterations and of the history.
double marched_work(const Layout& layout, const Strips& strips, double lags) {
  constexpr double iterations = 30;
  const auto unknowns = static_cast<double>(strips.unknowns());
  const auto copies = static_cast<double>(strips.copies());
  const double stages = layout.context->plan.internals.stages;
  const double own = stages * unknowns / copies;
  if (strips.closest_edges() == 0 || own > most_unknowns) return unbounded;
  const double waves = std::max(nodes_of(layout, strips, StripPaths::mutual),
                                nodes_of(layout, strips, StripPaths::outward));
  const auto lanes =
      static_cast<double>(CondensedRule(WavenumberRule(layout, strips, StripPaths::mutual), strips,
                                        layout.context->plan.internals.accuracy)
                              .count());
  const double products = 4 * iterations * unknowns * (lanes + tail_waves) +
                          copies * own * own * own / stages + lags * (lanes + copies * tail_waves);
  return (waves + tail_waves) * paths_of(layout.context->problem, strips) +
         products / products_per_evaluation;
}

}  // namespace

/// Bohman's window takes π²/2 · (t/T)² from a path that lasts t, and detunes a resonance by the
/// same for t = 1/ω. That adds up for as long as it rings. The result errs by twice the target.
double fading_time(const Problem& problem, double target) noexcept {
  double period = 0;
  double index = 1;
  for (const Source& source : problem.sources) {
    period = std::max(period, 1 / FrequencySamples(problem, source, 1, 1).typical());
    index = std::max(index, densest_index(problem, source));
  }
  const double path =
      period + index *
                   (strips_extent(problem).length() / 2 + 2 * Stack(problem).planes().length()) /
                   speed_of_light;
  const double ringing = std::min(Echoes(problem, true).decay, problem.run.end - problem.run.start);
  return std::sqrt(2.5 * (path * path + period * ringing) / target);
}

double plan_strips(const Problem& problem, Plan& plan, double target) noexcept {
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
    if (work != unbounded)
      work += lags * (Strips::need_feedback(problem) ? marched_work(layout, strips, lags)
                                                     : static_work(layout, strips));
    for (const Strip& strip : strips.all())
      nodes += strips.cells() * strip.copies * strips.node_count(strip, NodeRule::sources);
    extent.include(strips.extent().low);
    extent.include(strips.extent().high);
  });
  plan.expected_error = std::min(plan.expected_error + 2 * target, 1.0);
  if (nodes == 0 || work == unbounded) return work;
  const double span = periodic ? plan.points * plan.spacing : context.metres(extent.length());
  plan.points = std::max(static_cast<int>(nodes), periodic ? plan.points : 0);
  plan.spacing = span / plan.points;
  if (!periodic && plan.aperture != Aperture::absorbing) plan.aperture = Aperture::open;
  return work;
}

}  // namespace sheetwave::detail
