#include "model/map_band.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "base/interpolation.hpp"
#include "model/frequency_samples.hpp"
#include "model/pattern.hpp"
#include "model/stack.hpp"

namespace sheetwave::detail {
namespace {

/// The share of its peak at which a spectrum counts as faint.
constexpr double faint_level = 1e-3;
/// The errors of filaments are part of their field, and reach this frequency, in radians per
/// spacing. They are drawn up to this multiple of the pulses' top frequency.
constexpr double noise_phase = 4.7;
constexpr double widest_noise = 2;
/// The same for a switch, in radians per time that it takes.
constexpr double switching_phase = 20;
constexpr double widest_switching = 8;

/// Samples that change as fast as they can leave corners in their interpolant, which reach higher.
double corner_margin(const Pulse& pulse, double top) {
  const bool rough =
      pulse.shape == Shape::sampled && top * pulse.sample_interval > std::numbers::pi;
  return rough ? 3 : 1;
}

/// The frequency that the steepest of the tables in time brings in; zero if there are none.
double switching_frequency(const Problem& problem) {
  double highest = 0;
  for_each_profile(problem, [&](const Profile& profile) {
    if (profile.t.empty()) return;
    const auto [least, most] = std::minmax_element(profile.value.begin(), profile.value.end());
    for (std::size_t entry = 1; entry < profile.t.size(); ++entry) {
      const double change = std::abs(profile.value[entry] - profile.value[entry - 1]);
      if (change == 0) continue;
      highest = std::max(highest, switching_phase * change / (*most - *least) /
                                      (profile.t[entry] - profile.t[entry - 1]));
    }
  });
  return highest;
}

/// Along y, in s/m.
double slowness_of(const Problem& problem, const Source& plane) {
  return Stack(problem).incident_index() * std::sin(plane.angle) / speed_of_light;
}

}  // namespace

MapBand map_band(const Problem& problem, const Plan& plan) noexcept {
  MapBand band;
  for (const Source& source : problem.sources) {
    const FrequencySamples tones(problem, source, faint_level, 1);
    band.top = std::max(band.top, tones.top() * corner_margin(source.pulse, tones.top()));
    band.slowest = std::min(band.slowest, tones.typical());
  }
  band.pulse_top = band.top;
  band.top = std::clamp(switching_frequency(problem), band.top, widest_switching * band.top);
  if (plan.filaments > 0 && plan.aperture != Aperture::point) {
    const double spacing = plan.spacing * plan.points / plan.filaments;
    band.top =
        std::clamp(noise_phase * speed_of_light / spacing, band.top, widest_noise * band.top);
  }
  return band;
}

double floquet_period(const Problem& problem, const Plan& plan, const Source& plane) noexcept {
  if (any_sheet(problem, is_isolated_strip)) return 0;
  return periodicity_of(problem, slowness_of(problem, plane), slip_accuracy(plan)).period;
}

double slant_delay(const Problem& problem, const Plan& plan, const Source& plane) noexcept {
  const double middle = (problem.view.low.y + problem.view.high.y) / 2;
  const double period = floquet_period(problem, plan, plane);
  double distance = std::abs((period > 0 ? plan.centre : 0) - middle);
  for (const Sheet& sheet : sheets_of(problem)) {
    if (period > 0) distance = std::max(distance, std::abs(sheet.center - middle));
  }
  return std::abs(slowness_of(problem, plane)) * (distance + period);
}

double map_foresight(const Problem& problem, const Plan& plan) noexcept {
  const double half_height = (problem.view.high.y - problem.view.low.y) / 2;
  // The currents of filaments trail the march by their standoff.
  double shift = plan.standoff / speed_of_light;
  for (const Source& source : problem.sources) {
    if (source.kind != SourceKind::plane) continue;
    const double slowness = slowness_of(problem, source);
    shift = std::max(shift, std::abs(slowness) * half_height + slant_delay(problem, plan, source));
  }
  const double interpolation = shift > 0 ? stencil_margin * map_tick : 0;
  return shift + (map_filter_reach + interpolation) / map_band(problem, plan).top;
}

}  // namespace sheetwave::detail
