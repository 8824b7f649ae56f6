#include "smooth/planner.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <limits>

#include "base/fft.hpp"
#include "march/feedback.hpp"
#include "model/aperture.hpp"
#include "model/extent.hpp"
#include "model/frequency_samples.hpp"
#include "model/response.hpp"
#include "model/sensitivity.hpp"
#include "smooth/echoes.hpp"
#include "smooth/layout.hpp"
#include "smooth/probe_response.hpp"
#include "smooth/spacing.hpp"
#include "smooth/stepping.hpp"
#include "smooth/strip_planner.hpp"
#include "smooth/tabulator.hpp"

namespace sheetwave::detail {
namespace {

/// Under a memory cap the target is relaxed by this factor at a time, and no further than this.
constexpr double relaxation = 1.6;
constexpr double loosest_target = 0.2;
constexpr std::size_t fewest_points = 8;
constexpr std::size_t fewest_orders = 16;
constexpr double most_orders = 4096;
constexpr std::int64_t whole_run = std::numeric_limits<std::int64_t>::max();
/// In ticks. No probe depends on the currents of a static sample, so only a map or an energy
/// balance has more of their past kept.
constexpr std::int64_t short_history = 1024;
/// In radians at the top of the band: a run so short that even a lattice's feedback is cheap.
constexpr double brief_phase = 150;
constexpr double longest_echo = 1 << 15;
/// Wavenumbers times ticks, regions and probes: tables that take a minute to fill.
constexpr double most_evaluations = 4e9;

std::int64_t ticks_of(double seconds, const Plan& plan) {
  return static_cast<std::int64_t>(count_of(seconds / plan.time_step));
}

Plan refused() {
  return {.status = {.code = Code::too_much_work, .subject = Subject::run, .key = "end"}};
}

class Planner {
 public:
  Planner(const Problem& problem, const Settings& settings, const Plan& blank, Measure measure)
      : problem_(&problem),
        settings_(&settings),
        blank_(&blank),
        measure_(measure),
        sensitivity_(sensitivity(problem)) {
    for_each_march(problem, false, [&](const Source* plane) {
      const double period =
          plane == nullptr
              ? 0
              : periodicity_of(problem, arrival(Stack(problem), *plane, {.y = 1}),
                               blank.internals.edge_basis ? settings.tolerance / 80 : 0)
                    .period;
      period_ = std::max(period_, period);
      has_lattice_ |= plane == nullptr;
      has_point_ |= plane != nullptr && period == 0;
    });
    lattice_feedback_ = (has_lattice_ || period_ > 0) && needs_feedback(problem, blank, false);
    const double top = FrequencySamples(problem, problem.sources[0], 1e-3, 1).top();
    is_brief_ = period_ == 0 && !any_sheet(problem, has_edges) &&
                top * (problem.run.end - problem.run.start) < brief_phase;
  }

  /// The error to aim at, if memory allows. Where accuracy is cheap, it is bought well beyond the
  /// tolerance, so that a weak column seldom needs a second try.
  [[nodiscard]] double tightest_target() const {
    const double tolerance = settings_->tolerance;
    return std::clamp(std::max(tolerance * share(), std::min(1e-8, tolerance / 10)),
                      rounding_error() / 4, loosest_target);
  }

  /// The plan that meets `target` as far as the settings let it, with a history that `fades` or
  /// not.
  [[nodiscard]] Plan plan_for(double target, bool fades) const {
    Plan plan = *blank_;
    plan.points = 1;
    plan.least_error = rounding_error();
    plan.internals = {
        .tolerance = target == tightest_target() ? settings_->tolerance : target / share(),
        .accuracy = std::max(target / 10, 1e-11),
        .history = whole_run,
        .current_history = whole_run,
        .echo_history = whole_run,
        .edge_basis = blank_->internals.edge_basis,
        .static_only = blank_->internals.static_only};
    choose_step(plan, target);
    if (!std::isnormal(plan.time_step) || (fades && !has_lattice_ && period_ == 0))
      return refused();
    if (has_point_) choose_echoes(plan, target);
    if (has_lattice_ || period_ > 0) {
      if (const Status status = choose_lattice(plan, target, fades); !status)
        return {.status = status};
    }
    plan.expected_error =
        std::min(plan.expected_error + plan.internals.accuracy + plan.least_error, 1.0);
    plan.internals.sites = plan.points;
    double work = 0;
    if constexpr (has_edge_bases)
      work = plan.internals.edge_basis ? plan_strips(*problem_, plan, target) : 0;
    if (!(work <= most_evaluations)) return refused();
    measure_(*problem_, plan);
    return plan.status && (evaluations(plan) > most_evaluations || is_futile(plan)) ? refused()
                                                                                    : plan;
  }

 private:
  [[nodiscard]] double share() const {
    const bool frugal =
        blank_->precision == Precision::float32 || streamed_source(*problem_) != nullptr;
    if (frugal) return 1.0 / 8;
    // A loose tolerance asks for speed, and a strip's edges on a lattice would waste the margin.
    if (lattice_feedback_)
      return is_brief_ ? std::clamp(10 * settings_->tolerance, 1e-3, 1.0 / 8) : 1.0 / 8;
    if (blank_->internals.edge_basis) return 1.0 / 50;
    return has_lattice_ || period_ > 0 ? 1.0 / 128 : 1e-3;
  }

  [[nodiscard]] double rounding_error() const {
    if (blank_->precision == Precision::float32) return lattice_feedback_ ? 4e-6 : 1e-6;
    return 4e-10;
  }

  /// More stages allow longer ticks, but their blocks take more memory and work.
  [[nodiscard]] int stages_for(StepModel model, double target, bool memoryless) const {
    // A small block has no room for large matrices.
    if (memoryless && blank_->precision == Precision::float32) return 3;
    if (!lattice_feedback_) {
      // A modulation's matrices are inverted at each step, but a kink needs short steps anyway.
      const bool few_steps = is_modulated(*problem_) && model.kink_error(1) == 0;
      return target > (few_steps ? 2e-7 : 3e-8) ? 6 : 8;
    }
    int best = 0;
    double least_cost = unbounded;
    for (const int stages : {3, 4, 6, 8}) {
      model.stages = stages;
      const double rate = 1 / model.step_for(target);
      // The history's work goes as the square of the ticks, and a step's own as the stages.
      const double cost =
          rate *
          (std::min(rate * (problem_->run.end - problem_->run.start), 3000.0) + 100 * stages);
      if (cost < least_cost || best == 0) best = stages;
      least_cost = std::min(least_cost, cost);
    }
    return best;
  }

  void choose_step(Plan& plan, double target) const {
    const bool memoryless =
        has_point_ && is_memoryless(Stack(*problem_)) && needs_feedback(*problem_, plan, true);
    StepModel model{problem_, plan.internals.accuracy, 0, sensitivity_};
    const auto step = [&] {
      if (settings_->time_step > 0) return settings_->time_step;
      const double smooth = model.step_for(target);
      // Without a history, many ticks are cheap.
      const double most = memoryless && !has_lattice_ && period_ == 0 ? 100 : 2;
      return smooth /
             std::clamp(2 * model.kink_error(smooth) / plan.internals.tolerance, 1.0, most);
    };
    plan.time_step = step();
    // With room for the shorter tick that a Radau rule may need.
    Plan trial = plan;
    trial.time_step /= 2;
    if (lattice_feedback_ || (has_point_ && needs_feedback(*problem_, trial, true))) {
      model.stages = plan.internals.stages = stages_for(model, target, memoryless);
      plan.time_step = step();
    }
    plan.expected_error = model.error_at(plan.time_step);
    plan.order = model.stages > 0 ? 2 * model.stages - 1 : stencil_size;
    plan.convergence = model.stages > 0 ? std::min(model.stages + 1, stencil_size) : stencil_size;

    const int margin =
        memoryless && !has_lattice_ && period_ == 0 ? 0 : Passband(plan.internals.accuracy).margin;
    plan.internals.lead = stencil_size / 2 + 1 + (model.stages > 0 ? margin : 0);
    plan.internals.read_ahead =
        margin + static_cast<int>(model.stages > 0 ? drive_lead(model.stages) : 0);
  }

  /// A run that is not long keeps all of its history.
  void choose_echoes(Plan& plan, double target) const {
    if (!needs_feedback(*problem_, plan, true) &&
        problem_->run.end - problem_->run.start < longest_echo * plan.time_step)
      return;
    if (plan.internals.stages > 0 && is_memoryless(Stack(*problem_)) &&
        needs_feedback(*problem_, plan, true))
      return;
    const Echoes echoes(*problem_, !needs_feedback(*problem_, plan, true));
    // A table is whole for its first third.
    const double wanted = 3 * (echoes.delay - echoes.decay * std::log(plan.internals.accuracy)) +
                          200 * plan.time_step;
    const double most = std::max(longest_echo * std::min(1e-4 / target, 1.0) * plan.time_step,
                                 4 * echoes.delay + 64 * plan.time_step);
    plan.internals.echo_history = ticks_of(std::min(wanted, most), plan);
    if (wanted > most && problem_->run.end - problem_->run.start > most / 2) {
      plan.expected_error += std::exp((echoes.delay - most / 2) / echoes.decay);
    }
  }

  /// Kernels in two dimensions die away as a power, the more slowly if the pulse has a mean.
  void choose_ring_down(Plan& plan, double target) const {
    const Echoes echoes(*problem_, true);
    const auto has_mean = [&](const Source& source) {
      return source.pulse.shape != Shape::differentiated_gaussian &&
             source.pulse.carrier * source.pulse.width < 1;
    };
    const bool slow = std::any_of(problem_->sources.begin(), problem_->sources.end(), has_mean);
    const double wake = 12 * raised(target, slow ? -0.5 : -0.35) * plan.time_step;
    const bool guides =
        period_ > 0 || Stack(*problem_).size() > 2 || any_sheet(*problem_, is_endless);
    // A feedback's states hold the sheets' own ringing, but its history must fade gently.
    const double loop = lattice_feedback_ ? fading_time(*problem_, target) : 0;
    const double ringing = lattice_feedback_ ? 0 : -echoes.decay * std::log(target);
    const double wanted = guides ? unbounded : std::max(3 * (echoes.delay + ringing) + wake, loop);
    // A grating rings at its Rayleigh anomalies, and falls only as t^(−3/2).
    const double anomalies = period_ > 0 ? 100 * raised(plan.internals.tolerance / 2, -2.0 / 3) : 0;
    const double most = std::max(
        {std::max(-1000 * std::log(target), anomalies) * plan.time_step, 6 * echoes.delay, loop});
    plan.internals.history = plan.internals.current_history = plan.internals.echo_history =
        ticks_of(std::min(wanted, most), plan);
    if (wanted > most && problem_->run.end - problem_->run.start > most) {
      plan.expected_error += std::max(std::exp(-most / (2 * echoes.decay)),
                                      guides ? raised(100 * plan.time_step / most, 1.5) : 0);
    }
  }

  /// A strip's edges are to fall between two sites.
  [[nodiscard]] double fitted_to_strips(double spacing) const {
    const Range strips = strips_extent(*problem_);
    return strips.low < strips.high
               ? strips.length() / (2 * std::ceil(strips.length() / spacing / 2 - 1e-9))
               : spacing;
  }

  [[nodiscard]] int points_for(double span, double spacing, std::size_t fewest) const {
    if (settings_->points > 0) return settings_->points;
    return static_cast<int>(
        Fft<double>::size_for(std::max(count_of(span / spacing * (1 - 1e-9)), fewest)));
  }

  Status choose_lattice(Plan& plan, double target, bool fades) const {
    const bool edge_basis = plan.internals.edge_basis;
    const SpacingModel model(*problem_, edge_basis ? 1 : sensitivity_, edge_basis);
    // Images are kept well below the target even in the weakest column.
    const ApertureModel aperture(*problem_, target * weakest_scale / 10);
    const bool patterned = any_sheet(*problem_, is_patterned);
    // A strip's own response dies away, so a long run needs no more than that.
    const auto is_grating = [](const Sheet& sheet) {
      return has_edges(sheet) && is_endless(sheet);
    };
    const bool bounded = has_edge_bases && plan.internals.edge_basis && !fades &&
                         !(lattice_feedback_ && any_sheet(*problem_, is_grating));
    if (bounded) choose_ring_down(plan, target);
    double span = fades ? aperture.absorbing_span(target) : aperture.exact_span();
    const double slowness = Stack(*problem_).fastest_index() / speed_of_light;
    if (bounded)
      span = std::min(span, aperture.busy_span() + static_cast<double>(plan.internals.history) *
                                                       plan.time_step / slowness);
    if (!std::isfinite(span) || (!fades && !bounded && problem_->run.end == unbounded))
      return refused().status;
    plan.aperture = Aperture::periodic;
    plan.spacing = spacing_for(plan, model, target);
    if (has_lattice_) {
      if (settings_->points > 0 && settings_->spacing == 0) plan.spacing = span / settings_->points;
      plan.points = points_for(span, plan.spacing, fewest_points);
      if (!fades && plan.points * plan.spacing < span * (1 - 1e-9)) return refused().status;
      plan.centre = aligned_with_strips(plan, aperture.centre(!patterned));
      if (fades || lattice_feedback_ || settings_->points > 0) span = plan.points * plan.spacing;
      if (fades) plan.aperture = Aperture::absorbing;
      open_lattice(plan);
    } else {
      if (period_ / plan.spacing > most_orders)
        return {.code = Code::too_many_orders,
                .subject = Subject::sheet,
                .key = "period",
                .figure = most_orders};
      plan.points = points_for(period_, plan.spacing, fewest_orders);
      plan.spacing = period_ / plan.points;
    }
    plan.internals.span = span;
    plan.internals.spacing = plan.spacing;
    plan.expected_error += model.error_at(plan.spacing);

    if (fades) {
      plan.internals.history = plan.internals.current_history =
          std::max<std::int64_t>(ticks_of(span * slowness, plan), 16);
      plan.expected_error += aperture.absorbing_error(span);
    }
    shorten_currents(plan, aperture.busy_span() + short_history * plan.time_step / slowness);
    return {};
  }

  [[nodiscard]] double spacing_for(const Plan& plan, const SpacingModel& model,
                                   double target) const {
    if (settings_->spacing > 0) return settings_->spacing;
    const double spacing = model.spacing_for(target);
    return plan.internals.edge_basis ? spacing : fitted_to_strips(spacing);
  }

  /// The nearest centre that puts the first strip's edge on the lattice.
  [[nodiscard]] double aligned_with_strips(const Plan& plan, double centre) const {
    const Range strips = strips_extent(*problem_);
    if (strips.low >= strips.high || plan.internals.edge_basis) return centre;
    return strips.low - plan.spacing * std::floor((strips.low - centre) / plan.spacing + 0.5);
  }

  /// Narrows a lattice to twice its strips, where that saves work. A balance needs the flux through
  /// the whole plane, and a microcontroller has no flash for this.
  void open_lattice(Plan& plan) const {
    if (!has_vectors || !lattice_feedback_ || plan.aperture != Aperture::periodic ||
        plan.internals.edge_basis || problem_->energy || settings_->points > 0 ||
        any_sheet(*problem_, std::not_fn(is_isolated_strip)))
      return;
    const Range strips = strips_extent(*problem_);
    const int points =
        points_for(2 * (strips.length() + plan.spacing), plan.spacing, fewest_points);
    // A probe's tables take about an eighth of the radiation's work, and are no longer shared.
    const auto probes = static_cast<double>(problem_->probes.size());
    if (points * std::max(1 + probes / 8, 1.2) > plan.points) return;
    plan.aperture = Aperture::open;
    plan.points = points;
    plan.centre = aligned_with_strips(plan, strips.middle());
  }

  /// Currents that no map, balance or feedback reads need only a short history and its span.
  void shorten_currents(Plan& plan, double short_span) const {
    if (!lattice_feedback_ && !plan.internals.edge_basis && !has_view(*problem_) &&
        !problem_->energy && settings_->points == 0 && short_span < plan.internals.span) {
      plan.points = points_for(short_span, plan.spacing, fewest_points);
      plan.internals.current_history = short_history;
    }
  }

  /// An answer that is all error, or a poor one that takes minutes, points to a slip of units.
  [[nodiscard]] bool is_futile(const Plan& plan) const {
    if (settings_->time_step > 0 || settings_->points > 0 || settings_->spacing > 0) return false;
    const double work = problem_->run.end == unbounded
                            ? 0
                            : static_cast<double>(plan.steps) * static_cast<double>(plan.bytes);
    return plan.expected_error > std::max(work > 1e12 ? 0.03 : 0.9, settings_->tolerance);
  }

  [[nodiscard]] double evaluations(const Plan& plan) const {
    double wavenumbers = 1;
    for (const Source& source : problem_->sources)
      wavenumbers = std::max(wavenumbers, SommerfeldRule(*problem_, plan, source).nodes);
    if (has_vectors && plan.aperture == Aperture::open && !plan.internals.edge_basis)
      wavenumbers = std::max(wavenumbers, 4 * plan.internals.span / plan.internals.spacing);
    const std::int64_t lags =
        std::min(plan.steps, has_lattice_ || period_ > 0 ? plan.internals.history
                                                         : plan.internals.echo_history);
    const std::size_t paths =
        problem_->sources.size() * (problem_->probes.size() + 1) * Stack(*problem_).size();
    return plan.internals.read_ahead <= drive_lead(plan.internals.stages)
               ? 0
               : wavenumbers * static_cast<double>(lags) * static_cast<double>(paths);
  }

  const Problem* problem_;
  const Settings* settings_;
  const Plan* blank_;
  Measure measure_;
  double sensitivity_;
  double period_ = 0;  ///< the longest that any plane wave sees
  bool has_point_ = false;
  bool has_lattice_ = false;
  bool lattice_feedback_ = false;
  bool is_brief_ = false;  ///< and under lines or beams, on sheets without edges
};

}  // namespace

Plan plan_under_cap(const Problem& problem, const Settings& settings, const Plan& blank,
                    Measure measure) noexcept {
  const Planner planner(problem, settings, blank, measure);
  const auto fits = [&](const Plan& plan) { return plan.status && plan.bytes <= settings.memory; };
  Status refusal;
  double least_bytes = unbounded;
  for (double target = planner.tightest_target(); target <= loosest_target; target *= relaxation) {
    const Plan whole = planner.plan_for(target, false);
    // Given points are spread thin over a whole run's span, and may do better if waves fade.
    if (fits(whole) && (settings.points == 0 || whole.expected_error <= settings.tolerance))
      return whole;
    const Plan fading = planner.plan_for(target, true);
    if (fits(fading) && (!fits(whole) || fading.expected_error < whole.expected_error))
      return fading;
    if (fits(whole)) return whole;
    for (const Plan* plan : {&whole, &fading}) {
      if (plan->status) least_bytes = std::min(least_bytes, static_cast<double>(plan->bytes));
    }
    refusal = whole.status.code == Code::too_much_work && fading.status.figure > 0 ? fading.status
                                                                                   : whole.status;
  }
  if (std::isinf(least_bytes)) return {.status = refusal};
  return {.status = solver_refusal(Code::memory_cap_too_small, "memory", least_bytes)};
}

}  // namespace sheetwave::detail
