#include "model/framing.hpp"

#include <algorithm>
#include <cmath>

#include "model/pulse_band.hpp"
#include "model/sample.hpp"

namespace sheetwave::app {
namespace {

bool converts_polarization(const Problem& problem) {
  const double frequency = main_frequency_of(problem);
  for (const Sheet& sheet : sheets_of(problem)) {
    const auto response = reference::plane_response(sheet, incidence_of(problem), frequency);
    if (response.reflected.cross_power + response.transmitted.cross_power > 0) return true;
  }
  return false;
}

}  // namespace

bool Window::operator==(const Window& other) const {
  return region.low.x == other.region.low.x && region.low.y == other.region.low.y &&
         region.high.x == other.region.high.x && region.high.y == other.region.high.y &&
         grid.columns == other.grid.columns && grid.rows == other.grid.rows;
}

Region region_of(const scene::Scene& scene) {
  if (scene.view.has_region()) return scene.view.region;
  const scene::Job job = scene.job();
  const reference::Interval span = pulse_span(job.problem);
  const double five_periods = 5 / main_frequency_of(job.problem);
  double reach = speed_of_light * std::min(span.high - span.low, five_periods);
  if (!std::isnormal(reach)) reach = speed_of_light * 10 * scene.run.sample_interval;

  const auto include = [&](Point point) {
    reach = std::max({reach, 1.3 * std::abs(point.x), 1.3 * std::abs(point.y)});
  };
  for (const Source& source : scene.sources) {
    if (source.kind == SourceKind::line) include(source.position);
    if (source.kind == SourceKind::beam) include({0, std::abs(source.offset) + 2 * source.waist});
  }
  for (const scene::Probe& probe : scene.probes) include(probe.position);
  for (const scene::Sheet& sheet : scene.sheets) {
    if (sheet.width != unbounded) include({sheet.x, std::abs(sheet.center) + sheet.width / 2});
    if (sheet.period != unbounded) include({sheet.x, sheet.period});
  }
  const reference::Interval planes = planes_of(job.problem);
  include({planes.low, 0});
  include({planes.high, 0});
  return {{-reach, -reach}, {reach, reach}};
}

Region stretched(Region region, double aspect) {
  const double width = region.high.x - region.low.x;
  const double height = region.high.y - region.low.y;
  const Point margin{std::max(0.0, height * aspect - width) / 2,
                     std::max(0.0, width / aspect - height) / 2};
  return {{region.low.x - margin.x, region.low.y - margin.y},
          {region.high.x + margin.x, region.high.y + margin.y}};
}

Window tile(const Region& region, int cells) {
  const double cell =
      std::sqrt((region.high.x - region.low.x) * (region.high.y - region.low.y) / cells);
  const Point low{std::floor(region.low.x / cell), std::floor(region.low.y / cell)};
  const Point high{std::ceil(region.high.x / cell), std::ceil(region.high.y / cell)};
  return {{{low.x * cell, low.y * cell}, {high.x * cell, high.y * cell}},
          {static_cast<int>(high.x - low.x), static_cast<int>(high.y - low.y)}};
}

std::array<bool, 2> maps_of(const scene::Scene& scene) {
  const auto lists = [&](Component component) {
    return std::count(scene.view.components.begin(), scene.view.components.end(), component) > 0;
  };
  if (lists(Component::ez) || lists(Component::hz)) {
    return {lists(Component::ez), lists(Component::hz)};
  }
  if (converts_polarization(scene.job().problem)) return {true, true};
  return lit_maps(scene);
}

std::array<bool, 2> lit_maps(const scene::Scene& scene) {
  std::array<bool, 2> lit{};
  for (const Source& source : scene.sources) {
    lit[source.polarization == Polarization::tm ? 0 : 1] = true;
  }
  return lit;
}

reference::Interval pulse_span(const Problem& problem) {
  const Source& source = problem.sources.front();
  const reference::Interval span = reference::duration(source.pulse, 0.1);
  return {span.low + source.delay, span.high + source.delay};
}

}  // namespace sheetwave::app
