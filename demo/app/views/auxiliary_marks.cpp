#include "ui/colour_map.hpp"
#include "ui/paint.hpp"
#include "views/marks.hpp"

namespace sheetwave::app {

using namespace ui;

void show_auxiliaries(const LiveRun& run, const Lens& lens, int map, double full) {
  const Plan& plan = run.recipe().plan;
  const auto spacing = static_cast<float>(plan.spacing / lens.metres(1));
  for (int point = 0; point < plan.points && plan.scheme == Scheme::filament && spacing > dp(2);
       ++point) {
    const ImVec2 at =
        lens.to_screen({0, plan.centre + plan.spacing * (point - (plan.points - 1) / 2.0)});
    fill(Rect::around(at, dp(3.5F), dp(0.6F)), colour::bright);
  }

  std::vector<AuxiliarySource> sources(run.solver().auxiliary_sources({}));
  sources.resize(run.solver().auxiliary_sources(sources));
  for (const AuxiliarySource& source : sources) {
    const ImVec2 at = lens.to_screen(source.position);
    if (!lens.box.contains(at)) continue;
    const auto length = static_cast<float>(source.length / lens.metres(1));
    const float radius = plan.scheme == Scheme::filament || length == 0
                             ? dp(4.5F)
                             : std::clamp(0.42F * length, dp(1.5F), dp(4.5F));
    // A current sheet makes a field of half its strength.
    const double field = (map == 0 ? vacuum_impedance * source.jz : source.kz) / 2;
    const double partner = (map == 0 ? source.ky : vacuum_impedance * source.jy) / 2;
    const double level = (std::abs(field) > std::abs(partner) ? field : partner) / full;
    canvas().AddCircleFilled(at, radius + dp(1), colour::prose);
    canvas().AddCircleFilled(at, radius, diverging(static_cast<float>(std::tanh(3 * level))));
  }
}

}  // namespace sheetwave::app
