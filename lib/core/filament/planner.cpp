#include "filament/planner.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "filament/layout.hpp"
#include "march/recursion.hpp"
#include "plan/aperture.hpp"
#include "plan/entry.hpp"
#include "plan/stepping.hpp"
#include "plan/tones.hpp"
#include "source/extent.hpp"

namespace sheetwave::detail::filament {
namespace {

/// The paper's rule: M = 4N + 1 matching points.
constexpr int usual_stride = 4;
/// The standoff and c·Δt, in filament spacings, in the middle of the region that stays stable.
constexpr double usual_standoff = 1.1;
constexpr double usual_step = 0.21;
/// The paper's aperture, in pulse lengths.
constexpr double paper_span = 3.2 * std::numbers::pi;
/// Filaments stay this share of a line's distance from the sheet, unless told otherwise. The paper
/// goes up to the line itself, and a hair more allows for rounding.
constexpr double usual_approach = 0.6;
constexpr double closest_approach = 1.01;
/// Light may cross this many filaments within a step. Long before that the march is hopeless.
constexpr double most_filaments_in_a_step = 16;

/// Past these counts, or the memory cap, the grid is coarsened up to a limit and then cut short.
constexpr double most_filaments = 384;
constexpr double fewest_filaments = 9;
constexpr double coarsening = 1.12;
constexpr double most_coarsening = 1.8;

Status refusal(Code code, const char* key, double figure = 0) {
  return {.code = code, .subject = Subject::solver, .key = key, .figure = figure};
}

Status check_scope(const Problem& problem) {
  const Sheet& sheet = problem.sheet;
  if (std::isfinite(sheet.width) || varies_along_y(sheet) || varies_in_time(sheet)) {
    return refusal(Code::filaments_need_uniform_sheet, "scheme");
  }
  // The boundary error is relative to the incident field's peak, which a stream does not tell.
  if (streamed_source(problem) != nullptr) {
    return refusal(Code::filaments_need_whole_pulse, "scheme");
  }
  return {};
}

/// What the lines and beams ask of the grid, in m.
struct Scales {
  double pulse_length = 0;           ///< the longest cτ, or wavelength / 2π of a carrier
  double shortest_wave = unbounded;  ///< c/ω at the top of the band
  double nearest_line = unbounded;
  double narrowest_beam = unbounded;
  Range lit = empty_range;
};

Scales scales_of(const Problem& problem) {
  Scales scales;
  for (const Source& source : problem.sources) {
    if (source.kind == SourceKind::plane) continue;
    const Tones tones(problem, source, 1e-2, 1);
    scales.pulse_length = std::max(scales.pulse_length, speed_of_light / tones.typical());
    scales.shortest_wave = std::min(scales.shortest_wave, speed_of_light / tones.top());
    if (source.kind == SourceKind::line) {
      scales.nearest_line = std::min(scales.nearest_line, std::abs(source.position.x));
      scales.lit.include(source.position.y);
    } else {
      scales.narrowest_beam = std::min(scales.narrowest_beam, slant_waist(source));
      scales.lit.include(source.offset - 3 * slant_waist(source));
      scales.lit.include(source.offset + 3 * slant_waist(source));
    }
  }
  return scales;
}

class Planner {
 public:
  Planner(const Problem& problem, const Settings& settings, const Plan& blank)
      : problem_(&problem),
        settings_(&settings),
        blank_(&blank),
        scales_(scales_of(problem)),
        aperture_(problem, 1e-3),
        sensitivity_(sensitivity(problem)) {}

  /// The filaments that it takes to keep the ends of the rows from being heard.
  [[nodiscard]] double wanted_filaments(double coarseness) const {
    const double pitch = usual_stride * spacing_for(0, usual_stride, coarseness);
    return std::max(std::ceil(aperture_.exact_span() / pitch), fewest_filaments);
  }

  /// With `filaments` and a grid coarser by some factor, wherever the settings leave the choice.
  [[nodiscard]] Plan plan_with(double filaments, double coarseness) const {
    const Settings& given = *settings_;
    Plan plan = *blank_;
    plan.aperture = Aperture::open;
    plan.filaments = given.points > 0 ? std::max((given.points - 1) / usual_stride, 1)
                                      : static_cast<int>(filaments);
    if (given.filaments > 0) plan.filaments = given.filaments;
    plan.points = given.points > 0 ? given.points : usual_stride * plan.filaments + 1;
    if (plan.filaments > plan.points) {
      return {.status = refusal(Code::out_of_range, "filaments", plan.points)};
    }
    const auto stride = static_cast<double>(
        stride_of(static_cast<std::size_t>(plan.points), static_cast<std::size_t>(plan.filaments)));
    const bool counted = given.points > 0 || given.filaments > 0;
    plan.spacing = spacing_for(counted ? plan.points : 0, stride, coarseness);
    const double pitch = stride * plan.spacing;
    plan.standoff = given.standoff > 0
                        ? given.standoff
                        : std::min(usual_standoff * pitch, 0.9 * scales_.nearest_line);
    plan.time_step = given.time_step > 0 ? given.time_step : usual_step * pitch / speed_of_light;
    const bool exact = plan.points * plan.spacing >= aperture_.exact_span();
    plan.centre = aperture_.centre(!exact);
    plan.status = check_grid(plan, pitch);
    if (!plan.status) return plan;
    plan.expected_error = 0.01;
    measure(*problem_, plan);
    return plan;
  }

 private:
  [[nodiscard]] double natural_pitch() const {
    return std::min({1.2 * scales_.shortest_wave,
                     usual_approach / usual_standoff * scales_.nearest_line,
                     0.3 * scales_.narrowest_beam});
  }

  /// Of the matching points. `given_points` is zero if their number is the planner's to choose.
  [[nodiscard]] double spacing_for(int given_points, double stride, double coarseness) const {
    const Settings& given = *settings_;
    if (given.spacing > 0) return given.spacing;
    if (given_points > 0) {
      const double least_span = paper_span * scales_.pulse_length + scales_.lit.length();
      return std::max(natural_pitch() / stride, least_span / given_points);
    }
    // Stability depends on proportions, so the rest of the grid follows what is given of it.
    if (given.standoff > 0) return given.standoff / usual_standoff / stride;
    if (given.time_step > 0) return speed_of_light * given.time_step / usual_step / stride;
    return coarseness * natural_pitch() / stride;
  }

  [[nodiscard]] Status check_grid(const Plan& plan, double pitch) const {
    if (plan.standoff > closest_approach * scales_.nearest_line) {
      return refusal(Code::standoff_past_source, "standoff", scales_.nearest_line);
    }
    const double reach = most_filaments_in_a_step * pitch;
    const double longest =
        reach * reach / (std::hypot(plan.standoff, reach) + plan.standoff) / speed_of_light;
    if (plan.time_step > longest) return refusal(Code::time_step_too_long, "time_step", longest);
    return {};
  }

  const Problem* problem_;
  const Settings* settings_;
  const Plan* blank_;
  Scales scales_;
  ApertureModel aperture_;
  double sensitivity_;
};

Plan plan_point(const Problem& problem, const Settings& settings, Plan plan) {
  const Stepping stepping = settings.time_step > 0
                                ? stepping_at(problem, 0, settings.time_step)
                                : stepping_for(problem, 0, settings.tolerance / 8);
  plan.points = 1;
  plan.time_step = stepping.time_step;
  plan.expected_error = stepping.error;
  if (plan.formulation == Formulation::scattered) plan.order = stepping.order;
  measure(problem, plan);
  return plan;
}

}  // namespace

Plan complete_plan(const Problem& problem, const Settings& settings, const Plan& blank) noexcept {
  if (const Status status = check_scope(problem); !status) return {.status = status};
  Plan start = blank;
  start.formulation = settings.formulation;
  start.order = settings.formulation == Formulation::published ? rectangle_order : trapezoid_order;
  const auto is_plane = [](const Source& source) { return source.kind == SourceKind::plane; };
  Plan plan;
  double least_bytes = unbounded;
  const auto fits = [&] {
    if (plan.status) least_bytes = std::min(least_bytes, static_cast<double>(plan.bytes));
    return plan.status && plan.bytes <= settings.memory;
  };
  if (std::all_of(problem.sources.begin(), problem.sources.end(), is_plane)) {
    plan = plan_point(problem, settings, start);
    if (fits()) return plan;
  } else {
    const Planner planner(problem, settings, start);
    double coarseness = 1;
    for (double most = most_filaments; most >= fewest_filaments;
         most = std::floor(most / coarsening)) {
      while (planner.wanted_filaments(coarseness) > most &&
             coarseness * coarsening <= most_coarsening)
        coarseness *= coarsening;
      plan = planner.plan_with(std::min(planner.wanted_filaments(coarseness), most), coarseness);
      if (fits()) return plan;
    }
  }
  if (std::isinf(least_bytes)) return {.status = plan.status};
  return {.status = refusal(Code::memory_cap_too_small, "memory", least_bytes)};
}

}  // namespace sheetwave::detail::filament
