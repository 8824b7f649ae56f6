#include "smooth/smooth_planner.hpp"

#include <algorithm>
#include <cmath>

#include "base/arena.hpp"
#include "model/extent.hpp"
#include "model/profile.hpp"
#include "model/spectrum.hpp"
#include "smooth/aperture.hpp"
#include "smooth/spacing.hpp"
#include "smooth/stepping.hpp"
#include "solver/entry.hpp"

namespace sheetwave::detail {
namespace {

/// Each source of error gets this share of the tolerance. The time step, whose error is the best
/// known, gets twice as much.
constexpr double error_share = 0.125;
/// Under a memory cap the target is relaxed by this factor at a time, and no further than this.
constexpr double relaxation = 1.6;
constexpr double loosest_target = 0.2;
constexpr std::size_t fewest_points = 4;
/// Wavenumbers of an open lattice's sources blur its ends by about this many spacings.
constexpr double end_blur = 8;

/// The largest c·Δt over the spacing. The kernels are passive up to k·c·Δt = 1.39, and an open
/// lattice's sources reach beyond k = π / spacing.
double courant_of(Aperture aperture) { return aperture == Aperture::periodic ? 0.4 : 1.0 / 3; }

/// From rounding, from the resistance that keeps an open lattice passive, and from the faint start
/// of the pulse that is cut off.
double rounding_error(const Plan& plan) {
  const bool open = plan.aperture == Aperture::open || plan.aperture == Aperture::absorbing;
  if (plan.precision == Precision::float32) return open ? 2e-5 : 1e-6;
  return open ? 2e-7 : 5e-8;
}

/// The share of the pulse's peak that the ends or images of an exact aperture may bring in. It is
/// common to any two grids, so a comparison of two runs cannot see it, and it is kept well below
/// the target even in the weakest column.
double level_for(double target) { return std::max(target * weakest_scale / 10, negligible / 10); }

class Planner {
 public:
  Planner(const Problem& problem, const Settings& settings, const Plan& blank)
      : problem_(&problem), settings_(&settings), blank_(&blank) {}

  /// The plan that meets `target` with an exact aperture, as far as the settings let it.
  [[nodiscard]] Plan exact(double target) const {
    const Problem& problem = *problem_;
    if (needs_one_point(problem)) {
      Plan plan = *blank_;
      plan.points = 1;
      return finished(plan, target, 0);
    }
    const ApertureModel aperture(problem, level_for(target));
    if (!aperture.edges_are_unseen() && std::isfinite(problem.sheet.width)) {
      return strip(aperture, target);
    }
    const bool periodic = std::isinf(problem.sheet.width) && !varies_along_y(problem.sheet);
    const SpacingModel model(problem, periodic);
    double spacing = spacing_for(model, target);
    const double span = aperture.exact_span() + (periodic ? 0 : end_blur * spacing);
    if (std::isinf(span)) return refused();
    if (settings_->points > 0 && settings_->spacing == 0) {
      spacing = std::max(span / settings_->points, least_spacing());
    }
    Plan plan = placed(periodic ? Aperture::periodic : Aperture::open, span, spacing);
    if (plan.points * plan.spacing < span * (1 - 1e-9)) return refused();
    plan.centre = aperture.centre(periodic);
    return finished(plan, target, model.error_at(spacing));
  }

  /// The same with absorbing ends, for a sheet that has none of its own.
  [[nodiscard]] Plan absorbing(double target) const {
    const Problem& problem = *problem_;
    const ApertureModel aperture(problem, level_for(target));
    if (std::isfinite(problem.sheet.width) || !std::isfinite(aperture.centre(false))) {
      return refused();
    }
    const SpacingModel model(problem, false);
    if (settings_->points > 0 && settings_->spacing == 0) {
      // The points are shared out so that resolution and span fall equally short.
      while (target < 1 &&
             spacing_for(model, target) * settings_->points < aperture.absorbing_span(target)) {
        target *= relaxation;
      }
    }
    const double spacing = spacing_for(model, std::min(target, 0.5));
    Plan plan = placed(Aperture::absorbing, aperture.absorbing_span(target), spacing);
    plan.centre = aperture.centre(false);
    return finished(plan, std::min(target, loosest_target),
                    model.error_at(spacing) + aperture.absorbing_error(plan.points * spacing));
  }

 private:
  [[nodiscard]] static Plan refused() {
    return {.status = {.code = Code::too_much_work, .subject = Subject::run, .key = "end"}};
  }

  [[nodiscard]] double least_spacing() const { return 3 * speed_of_light * settings_->time_step; }

  [[nodiscard]] double spacing_for(const SpacingModel& model, double target) const {
    if (settings_->spacing > 0) return settings_->spacing;
    return std::max(model.spacing_for(target), least_spacing());
  }

  [[nodiscard]] Plan placed(Aperture aperture, double span, double spacing) const {
    Plan plan = *blank_;
    plan.aperture = aperture;
    plan.spacing = spacing;
    // A periodic lattice has a wavenumber for every two points.
    const std::size_t points =
        round_up(count_of(span / spacing * (1 - 1e-9)), aperture == Aperture::periodic ? 2 : 1);
    plan.points = settings_->points > 0 ? settings_->points
                                        : static_cast<int>(std::max(points, fewest_points));
    return plan;
  }

  [[nodiscard]] Plan strip(const ApertureModel& aperture, double target) const {
    const double width = problem_->sheet.width;
    const double span = aperture.strip_span();
    const SpacingModel model(*problem_, false);
    double spacing = spacing_for(model, target);
    if (settings_->spacing == 0) {
      // The edges fall between two cells, if that leaves a given time step passive.
      const double wanted = settings_->points > 0 ? std::floor(settings_->points * (width / span))
                                                  : std::ceil(width / spacing);
      const double cells = std::min(wanted, std::floor(width / least_spacing()));
      spacing =
          cells >= 1 ? width / cells : std::max(spacing, span / std::max(settings_->points, 1));
    }
    const double cells = std::ceil(width / spacing * (1 - 1e-9));
    const double margin = std::max(std::ceil((span / spacing - cells) / 2 - 1e-6), 0.0);
    const Plan plan = placed(Aperture::open, (cells + 2 * margin) * spacing, spacing);
    if (plan.points * spacing < width * (1 - 1e-3)) {
      return {.status = solver_refusal(Code::points_miss_strip, "points", cells)};
    }
    return finished(plan, target, model.error_at(spacing));
  }

  [[nodiscard]] Plan finished(Plan plan, double target, double error_in_space) const {
    const double courant = courant_of(plan.aperture);
    const double longest = 1.02 * courant * plan.spacing / speed_of_light;  // allows for rounding
    if (plan.aperture != Aperture::point && settings_->time_step > longest) {
      return {.status = solver_refusal(Code::time_step_too_long, "time_step", longest)};
    }
    const Stepping stepping = settings_->time_step > 0
                                  ? stepping_at(*problem_, plan.spacing, settings_->time_step)
                                  : stepping_for(*problem_, plan.spacing, 2 * target, courant);
    plan.time_step = stepping.time_step;
    plan.order = stepping.order;
    plan.convergence = convergence_of(*problem_, stepping);
    plan.least_error = rounding_error(plan);
    if (plan.aperture != Aperture::point) plan.least_error += level_for(target) / weakest_scale;
    plan.expected_error = std::min(stepping.error + error_in_space + plan.least_error, 1.0);
    measure(*problem_, plan);
    return plan;
  }

  const Problem* problem_;
  const Settings* settings_;
  const Plan* blank_;
};

}  // namespace

Plan complete_smooth_plan(const Problem& problem, const Settings& settings,
                          const Plan& blank) noexcept {
  const Planner planner(problem, settings, blank);
  const auto fits = [&](const Plan& plan) { return plan.status && plan.bytes <= settings.memory; };
  const double tightest = std::max(settings.tolerance * error_share, rounding_error(blank) / 4);
  Status refusal;
  double least_bytes = unbounded;
  for (double target = std::min(tightest, loosest_target); target <= loosest_target;
       target *= relaxation) {
    const Plan exact = planner.exact(target);
    // Given points are spread thin by an exact aperture, and may do better with absorbing ends.
    if (fits(exact) && (settings.points == 0 || exact.expected_error <= settings.tolerance))
      return exact;
    const Plan absorbing = planner.absorbing(target);
    if (fits(absorbing) && (!fits(exact) || absorbing.expected_error < exact.expected_error))
      return absorbing;
    if (fits(exact)) return exact;
    for (const Plan* plan : {&exact, &absorbing}) {
      if (plan->status) least_bytes = std::min(least_bytes, static_cast<double>(plan->bytes));
    }
    refusal = exact.status.code == Code::too_much_work && absorbing.status.figure > 0
                  ? absorbing.status
                  : exact.status;
  }
  if (std::isinf(least_bytes)) return {.status = refusal};
  return {.status = solver_refusal(Code::memory_cap_too_small, "memory", least_bytes)};
}

}  // namespace sheetwave::detail
