// Which parts the smooth scheme is made of, for a given problem.

#include "march/plane_march.hpp"
#include "smooth/lattice_march.hpp"
#include "smooth/smooth_planner.hpp"
#include "solver/engine.hpp"
#include "solver/entry.hpp"
#include "solver/incidence.hpp"

namespace sheetwave::detail {
namespace {

template <class Real>
void assemble(Engine& engine, Arena& arena) {
  const Context& context = engine.context();
  add_plane_marches<Real>(engine, arena);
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

}  // namespace sheetwave::detail

namespace sheetwave {

template Plan plan<float, Scheme::smooth>(const Problem&, const Settings&) noexcept;
template Plan plan<double, Scheme::smooth>(const Problem&, const Settings&) noexcept;

}  // namespace sheetwave
