// Which parts the smooth scheme is made of, for a given problem.

#include <algorithm>

#include "plan/entry.hpp"
#include "plan/smooth_planner.hpp"
#include "smooth/lattice_march.hpp"
#include "smooth/plane_march.hpp"
#include "solver/engine.hpp"
#include "source/extent.hpp"
#include "source/incidence.hpp"

namespace sheetwave {
namespace detail {
namespace {

template <class Real>
void assemble(Engine& engine, Arena& arena) {
  const Context& context = engine.context();
  const std::span<const Source> sources = context.problem.sources;
  for (auto source = sources.begin(); source != sources.end(); ++source) {
    const auto same_direction = [&](const Source& other) {
      return other.kind == SourceKind::plane && other.angle == source->angle;
    };
    if (needs_one_point(context.problem.sheet, *source) &&
        std::none_of(sources.begin(), source, same_direction)) {
      engine.add(arena.create<PlaneMarch<Real>>(context, source->angle));
    }
  }
  if (context.plan.aperture != Aperture::point) {
    static_cast<void>(arena.create<LatticeMarch<Real>>(engine));
  }
  add_incidence<Real>(engine, arena);
}

}  // namespace

template <class Real>
Plan plan_smooth(const Problem& problem, const Settings& settings) noexcept {
  return complete_smooth_plan(problem, settings, blank_plan<Real>(Scheme::smooth, assemble<Real>));
}

}  // namespace detail

template Plan plan<float, Scheme::smooth>(const Problem&, const Settings&) noexcept;
template Plan plan<double, Scheme::smooth>(const Problem&, const Settings&) noexcept;

}  // namespace sheetwave
