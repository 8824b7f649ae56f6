// The scheme's stability and most of its error depend on the proportions of its grid, not on its
// size. So the planner keeps those fixed, and chooses one length: the filaments' pitch.

#include "filament/scheme.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "filament/layout.hpp"
#include "filament/recursion.hpp"
#include "filament/stepping.hpp"
#include "model/aperture.hpp"
#include "model/extent.hpp"
#include "model/frequency_samples.hpp"
#include "model/sensitivity.hpp"

namespace sheetwave::detail::filament {
namespace {

using std::numbers::pi;

/// The paper's final grids have 4N + 1 matching points.
constexpr int usual_stride = 4;
/// The standoff and c·Δt, in pitches. Only a narrow band of these is both stable and accurate.
constexpr double usual_standoff = 1.125;
constexpr double usual_step = 0.2;
/// The pitch, over c/ω at the top of the band, over a beam's waist, and over a line's distance.
constexpr double pitch_per_wave = 1.2;
constexpr double pitch_per_waist = 0.4;
constexpr double pitch_per_distance = 0.6;
/// The paper's aperture, in pulse lengths.
constexpr double paper_span = 3.2 * pi;
/// The standoff over a line's distance: the most that the planner chooses, and that it accepts.
/// The paper goes up to the line itself, and a hair more allows for rounding.
constexpr double largest_chosen_standoff = 0.9;
constexpr double largest_standoff = 1.01;
/// IncidentField may cross this many pitches within a step. Long before that the march is hopeless.
constexpr double most_pitches_in_a_step = 16;

/// Even the best grid diverges in the end, after a number of steps that hardly depends on the
/// pitch. Rounding feeds the growth, so floats last less long.
constexpr double safe_steps(Precision precision) {
  return precision == Precision::float32 ? 850 : 1000;
}
/// Past that, this count or the memory cap, the grid is coarsened up to a limit, and then cut
/// short.
constexpr double most_filaments = 512;
constexpr double fewest_filaments = 9;
constexpr double most_coarsening = 1.8;
constexpr double relaxation = 1.12;

Status check_scope(const Problem& problem) {
  const Sheet& sheet = problem.sheet;
  const bool substrate = sheet.index_before != 1 || sheet.index_after != 1;
  if (!problem.layers.empty() || !problem.sheets.empty() || sheet.x != 0 ||
      (substrate && !needs_one_point(problem))) {
    return solver_refusal(Code::filaments_need_vacuum, "scheme");
  }
  const auto has_no_poles = [](const Term& term) { return !response_of(term).is_rational(); };
  if (std::any_of(sheet.terms.begin(), sheet.terms.end(), has_no_poles)) {
    return solver_refusal(Code::filaments_need_local_sheet, "scheme");
  }
  if (std::isfinite(sheet.width) || varies_along_y(sheet) || varies_in_time(sheet)) {
    return solver_refusal(Code::filaments_need_uniform_sheet, "scheme");
  }
  // The boundary error is relative to the incident field's peak, which a stream does not tell.
  if (streamed_source(problem) != nullptr) {
    return solver_refusal(Code::filaments_need_whole_pulse, "scheme");
  }
  return {};
}

/// What the sources ask of the grid, in m.
struct Scales {
  double pulse_length = 0;           ///< the longest cτ, or c/ω of a carrier
  double shortest_wave = unbounded;  ///< c/ω at the top of the band
  double nearest_line = unbounded;
  double narrowest_beam = unbounded;
  Range lit = empty_range;  ///< the y of the lines, and the breadth of the beams

  explicit Scales(const Problem& problem) {
    for (const Source& source : problem.sources) {
      const FrequencySamples tones(problem, source, 1e-2, 1);
      pulse_length = std::max(pulse_length, speed_of_light / tones.typical());
      shortest_wave = std::min(shortest_wave, speed_of_light / tones.top());
      if (source.kind == SourceKind::line) {
        nearest_line = std::min(nearest_line, std::abs(source.position.x));
        lit.include(source.position.y);
      } else if (source.kind == SourceKind::beam) {
        narrowest_beam = std::min(narrowest_beam, slant_waist(source));
        lit.include(source.offset - 3 * slant_waist(source));
        lit.include(source.offset + 3 * slant_waist(source));
      }
    }
  }

  [[nodiscard]] double natural_pitch() const {
    return std::min({pitch_per_wave * shortest_wave, pitch_per_waist * narrowest_beam,
                     pitch_per_distance * nearest_line});
  }

  /// Of the currents, from the rectangle or the trapezoid rule.
  [[nodiscard]] double step_error(const Plan& plan) const {
    const double phase = speed_of_light * plan.time_step / shortest_wave;
    return plan.order == rectangle_order ? 0.2 * phase : 0.03 * phase * phase;
  }
};

class Planner {
 public:
  Planner(const Problem& problem, const Settings& settings, const Plan& blank, Measure measure)
      : measure_(measure),
        problem_(&problem),
        settings_(&settings),
        blank_(&blank),
        scales_(problem),
        aperture_(problem, 1e-3),
        sensitivity_(sensitivity(problem)) {}

  [[nodiscard]] Plan at_one_point() const {
    Plan plan = *blank_;
    const Stepping stepping = trapezoid_stepping(*problem_, *settings_);
    plan.points = 1;
    plan.time_step = stepping.time_step;
    if (plan.formulation == Formulation::scattered) {
      plan.expected_error = stepping.error;
    } else {
      if (settings_->time_step == 0) plan.time_step = step_for(scales_.natural_pitch());
      plan.expected_error = std::min(sensitivity_ * scales_.step_error(plan), 1.0);
    }
    measure_(*problem_, plan);
    return plan;
  }

  [[nodiscard]] double coarsest_pitch() const {
    return std::min(most_coarsening * scales_.natural_pitch(),
                    largest_chosen_standoff / usual_standoff * scales_.nearest_line);
  }

  /// The pitch to take if there is memory enough.
  [[nodiscard]] double best_pitch() const {
    Plan trial = *blank_;
    trial.time_step = step_for(scales_.natural_pitch());
    if (!std::isnormal(trial.time_step)) return scales_.natural_pitch();
    const auto steps = static_cast<double>(timeline_of(*problem_, trial).steps);
    const double pitch =
        std::max(scales_.natural_pitch() * std::max(steps / safe_steps(trial.precision), 1.0),
                 aperture_.exact_span() / most_filaments);
    return std::min(pitch, coarsest_pitch());
  }

  /// With this pitch, and no more filaments than `most`, wherever the settings leave the choice.
  [[nodiscard]] Plan with_rows(double pitch, double most) const {
    const Settings& given = *settings_;
    Plan plan = *blank_;
    plan.aperture = Aperture::open;
    const bool counted = given.points > 0 || given.filaments > 0;
    pitch = counted ? scales_.natural_pitch() : implied_pitch(pitch);
    const double wanted = std::ceil(aperture_.exact_span() / pitch);
    plan.filaments = static_cast<int>(wanted < most ? std::max(wanted, fewest_filaments) : most);
    if (given.points > 0) plan.filaments = std::max((given.points - 1) / usual_stride, 1);
    if (given.filaments > 0) plan.filaments = given.filaments;
    plan.points = given.points > 0 ? given.points : usual_stride * plan.filaments + 1;
    if (plan.filaments > plan.points) {
      return {.status = solver_refusal(Code::out_of_range, "filaments", plan.points)};
    }
    const auto stride = static_cast<double>(
        stride_of(static_cast<std::size_t>(plan.points), static_cast<std::size_t>(plan.filaments)));
    // A few given points are spread over the paper's aperture.
    const double least_span = paper_span * scales_.pulse_length + scales_.lit.length();
    plan.spacing = std::max(pitch / stride, counted ? least_span / plan.points : 0);
    if (given.spacing > 0) plan.spacing = given.spacing;
    return finished(plan, stride * plan.spacing);
  }

 private:
  [[nodiscard]] static double step_for(double pitch) { return usual_step * pitch / speed_of_light; }

  /// The rest of the grid follows any length that is given, to keep its proportions.
  [[nodiscard]] double implied_pitch(double otherwise) const {
    const Settings& given = *settings_;
    if (given.spacing > 0) return usual_stride * given.spacing;
    if (given.standoff > 0) return given.standoff / usual_standoff;
    return given.time_step > 0 ? speed_of_light * given.time_step / usual_step : otherwise;
  }

  [[nodiscard]] Plan finished(Plan plan, double pitch) const {
    const Settings& given = *settings_;
    plan.time_step = given.time_step > 0 ? given.time_step : step_for(pitch);
    plan.standoff = given.standoff > 0 ? given.standoff
                                       : std::min(usual_standoff * pitch,
                                                  largest_chosen_standoff * scales_.nearest_line);
    if (plan.standoff > largest_standoff * scales_.nearest_line) {
      return {.status =
                  solver_refusal(Code::standoff_past_source, "standoff", scales_.nearest_line)};
    }
    const double reach = most_pitches_in_a_step * pitch;
    const double longest =
        reach / speed_of_light * (reach / (std::hypot(plan.standoff, reach) + plan.standoff));
    if (plan.time_step > longest) {
      return {.status = solver_refusal(Code::time_step_too_long, "time_step", longest)};
    }
    const double span = plan.points * plan.spacing;
    const bool cut_short = span < aperture_.exact_span();
    plan.centre = aperture_.centre(cut_short);
    // A row of filaments ripples at its own pitch, and so does its image of a near line.
    const double ripple = 2 * std::exp(-2 * pi * plan.standoff / pitch);
    const double aliasing = std::exp(-2 * pi * scales_.nearest_line / pitch);
    const double error = sensitivity_ * (ripple + aliasing + scales_.step_error(plan)) +
                         (cut_short ? aperture_.absorbing_error(span) : 0);
    plan.expected_error = std::min(error, 1.0);
    plan.least_error = std::min(sensitivity_ * ripple, 1.0);
    measure_(*problem_, plan);
    return plan;
  }

  Measure measure_;
  const Problem* problem_;
  const Settings* settings_;
  const Plan* blank_;
  Scales scales_;
  ApertureModel aperture_;
  double sensitivity_;
};

}  // namespace

Plan complete_plan(const Problem& problem, const Settings& settings, Plan blank,
                   Measure measure) noexcept {
  if (const Status status = check_scope(problem); !status) return {.status = status};
  blank.formulation = settings.formulation;
  blank.order = settings.formulation == Formulation::published ? rectangle_order : trapezoid_order;
  const Planner planner(problem, settings, blank, measure);
  const bool one_point = needs_one_point(problem);
  Status last_refusal;
  double least_bytes = unbounded;
  double pitch = planner.best_pitch();
  for (double most = most_filaments; most >= fewest_filaments;) {
    const Plan plan = one_point ? planner.at_one_point() : planner.with_rows(pitch, most);
    if (plan.status && plan.bytes <= settings.memory) return plan;
    if (plan.status) least_bytes = std::min(least_bytes, static_cast<double>(plan.bytes));
    last_refusal = plan.status;
    if (one_point) break;
    if (std::isnormal(pitch) && pitch < planner.coarsest_pitch()) {
      pitch = std::min(relaxation * pitch, planner.coarsest_pitch());
    } else {
      most = std::floor(most / relaxation);
    }
  }
  if (std::isinf(least_bytes)) return {.status = last_refusal};
  return {.status = solver_refusal(Code::memory_cap_too_small, "memory", least_bytes)};
}

}  // namespace sheetwave::detail::filament
