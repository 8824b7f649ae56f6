#include "model/map_band.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/interpolation.hpp"
#include "model/frequency_samples.hpp"
#include "model/stack.hpp"

namespace sheetwave::detail {
namespace {

/// The share of its peak at which a spectrum counts as faint.
constexpr double faint_level = 1e-3;
/// The errors of filaments are part of their field, and reach this frequency, in radians per
/// spacing. They are drawn up to this multiple of the pulses' top frequency.
constexpr double noise_phase = 4.7;
constexpr double widest_noise = 2;

/// Samples that change as fast as they can leave corners in their interpolant, which reach higher.
double corner_margin(const Pulse& pulse, double top) {
  const bool rough =
      pulse.shape == Shape::sampled && top * pulse.sample_interval > std::numbers::pi;
  return rough ? 3 : 1;
}

}  // namespace

MapBand map_band(const Problem& problem, const Plan& plan) noexcept {
  MapBand band;
  for (const Source& source : problem.sources) {
    const FrequencySamples tones(problem, source, faint_level, 1);
    band.top = std::max(band.top, tones.top() * corner_margin(source.pulse, tones.top()));
    band.slowest = std::min(band.slowest, tones.typical());
  }
  // A march knows nothing of what is faster.
  band.top = band.pulse_top = std::min(band.top, std::numbers::pi / plan.time_step);
  band.slowest = std::min(band.slowest, band.top);
  if (plan.filaments > 0 && plan.aperture != Aperture::point) {
    const double spacing = plan.spacing * plan.points / plan.filaments;
    band.top =
        std::clamp(noise_phase * speed_of_light / spacing, band.top, widest_noise * band.top);
  }
  return band;
}

bool is_floquet(const Problem& problem, const Plan& plan) noexcept {
  return plan.aperture == Aperture::periodic &&
         std::all_of(problem.sources.begin(), problem.sources.end(),
                     [](const Source& source) { return source.kind == SourceKind::plane; });
}

double slant_delay(const Problem& problem, const Plan& plan, const Source& plane) noexcept {
  const double middle = (problem.view.low.y + problem.view.high.y) / 2;
  const double distance = is_floquet(problem, plan)
                              ? std::abs(plan.centre - middle) + plan.points * plan.spacing
                              : std::abs(middle);
  return Stack(problem).incident_index() * std::abs(std::sin(plane.angle)) * distance /
         speed_of_light;
}

double map_foresight(const Problem& problem, const Plan& plan) noexcept {
  const double half_height = (problem.view.high.y - problem.view.low.y) / 2;
  // The currents of filaments trail the march by their standoff.
  double shift = plan.standoff / speed_of_light;
  for (const Source& source : problem.sources) {
    if (source.kind != SourceKind::plane) continue;
    const double slowness =
        Stack(problem).incident_index() * std::sin(source.angle) / speed_of_light;
    shift = std::max(shift, std::abs(slowness) * half_height + slant_delay(problem, plan, source));
  }
  const double interpolation = shift > 0 ? stencil_margin * map_tick : 0;
  return shift + (map_filter_reach + interpolation) / map_band(problem, plan).top;
}

}  // namespace sheetwave::detail
