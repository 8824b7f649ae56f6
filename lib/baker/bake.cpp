// Chooses the tables. Two things trade accuracy for size: the tolerance, and the length of history.
#include "sheetwave/baker/bake.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "c_text.hpp"
#include "sheetwave/scene/quantity.hpp"
#include "trial.hpp"

namespace sheetwave::baker {
namespace {

using scene::Dimension;

/// Rounding in float leaves about this error.
constexpr double finest_tolerance = 2e-6;
constexpr double loosest_tolerance = 0.3;
constexpr double tolerance_ratio = 3;
constexpr std::int64_t shortest_history = 16;
constexpr std::int64_t longest_history = 1 << 20;
/// Its C text is four times as large.
constexpr double most_flash = 64 << 20;

/// The same, with no table longer than `ticks`.
Plan shortened(Plan plan, std::int64_t ticks) {
  detail::Internals& internals = plan.internals;
  for (std::int64_t* history :
       {&internals.history, &internals.current_history, &internals.echo_history})
    *history = std::min(*history, ticks);
  return plan;
}

class Search {
 public:
  Search(const scene::Scene& scene, const Request& request, const Trial& trial)
      : request_(&request), trial_(&trial), job_(marched(scene).job()) {}

  /// Returns true if whole tables fit, so that a looser tolerance has nothing to gain.
  bool try_tolerance(double tolerance) {
    Settings settings = job_.settings;
    settings.tolerance = tolerance;
    // A plane wave's whole response as a table takes less code than the sheet's own equations.
    const Plan tabulated =
        plan<float, Scheme::smooth, Scope::static_sample>(job_.problem, settings);
    const Plan general = portable_plan(job_.problem, settings);
    if (!general.status) refusal = general.status;
    const bool differ = !tabulated.status || tabulated.internals.stages != general.internals.stages;
    const bool whole = try_plan(tabulated);
    return (differ && try_plan(general)) || whole;
  }

  std::optional<Image> best;
  double error = unbounded;
  std::optional<Sizes> smallest;
  Status refusal;

 private:
  [[nodiscard]] scene::Scene marched(scene::Scene scene) const {
    for (scene::Probe& probe : scene.probes) probe.components.clear();
    for (const Output& output : trial_->outputs()) {
      if (output.marched == output.component)
        scene.probes[output.probe].components.push_back(output.component);
    }
    if (request_->stream) {
      scene.sources.front().pulse = {.shape = Shape::streamed, .bandwidth = request_->bandwidth};
      scene.run.end = unbounded;
    }
    return scene;
  }

  bool fits(const Plan& plan) {
    request_->poll();
    const std::optional<Image> image = image_of(job_.problem, plan, trial_->outputs(), false);
    if (!image) return false;
    const auto ram = static_cast<double>(image->sizes.ram());
    const auto flash = static_cast<double>(image->sizes.flash());
    if (!smallest ||
        image->sizes.ram() + image->sizes.flash() < smallest->ram() + smallest->flash())
      smallest = image->sizes;
    return (request_->ram == 0 || ram <= request_->ram) &&
           flash <= (request_->flash == 0 ? most_flash : std::min(request_->flash, most_flash));
  }

  bool try_plan(const Plan& plan) {
    if (!plan.status) return false;
    if (fits(plan)) {
      measure(plan);
      return true;
    }
    std::int64_t fitting = shortest_history;
    if (!fits(shortened(plan, fitting))) return false;
    for (std::int64_t too_long = std::min(plan.steps, longest_history);
         too_long - fitting > 1 + fitting / 32;) {
      const std::int64_t middle = std::max(
          std::llround(std::sqrt(static_cast<double>(fitting) * static_cast<double>(too_long))),
          static_cast<long long>(fitting + 1));
      (fits(shortened(plan, middle)) ? fitting : too_long) = middle;
    }
    measure(shortened(plan, fitting));
    return false;
  }

  void measure(const Plan& plan) {
    std::optional<Image> image = image_of(job_.problem, plan, trial_->outputs(), true);
    if (!image) return;
    const double found = trial_->error_of(*image);
    // Without a cap, any error within the tolerance is as good as another.
    const double enough = request_->ram > 0 || request_->flash > 0 ? 0 : job_.settings.tolerance;
    const bool both_do = best && std::max(found, error) <= enough;
    if (both_do ? image->sizes.flash() >= best->sizes.flash() : found >= error) return;
    best = std::move(image);
    error = found;
  }

  const Request* request_;
  const Trial* trial_;
  scene::Job job_;
};

Result refused(const scene::Scene& scene, std::string key, std::string message) {
  return {.errors = {{scene.origin.file, 0, std::move(key), std::move(message)}}};
}

std::string in_bytes(std::size_t bytes) { return std::to_string(bytes) + " bytes"; }

std::optional<Result> check(const scene::Scene& scene, const Request& request) {
  if (scene.probes.empty()) return Result{.errors = {scene::nothing_recorded(scene)}};
  if (scene.scheme != Scheme::smooth)
    return refused(scene, "solver.scheme", "Only the smooth scheme can be baked.");
  if (!is_portable_name(request.name)) {
    return refused(scene, "",
                   "The files' name must have 1 to 64 characters, and only ASCII letters, digits, "
                   "spaces, dots, dashes and underscores.");
  }
  if (!(request.ram >= 0 && request.flash >= 0 && request.bandwidth >= 0))
    return refused(scene, "", "The RAM, the flash and the bandwidth cannot be negative.");
  if (request.bandwidth > 0 && !request.stream)
    return refused(scene, "", "Only a stream has a bandwidth.");
  const double samples = 1 / (request.bandwidth * scene.run.sample_interval);
  if (request.bandwidth > 0 && (samples < 2 || samples > 1e4)) {
    return refused(scene, "run.sample_interval",
                   "A stream needs from two samples to 10,000 for a period of its bandwidth.");
  }
  return std::nullopt;
}

}  // namespace

Result bake(const scene::Scene& scene, const Request& request) {
  if (std::optional<Result> refusal = check(scene, request)) return *std::move(refusal);
  const double wanted = scene.settings.tolerance;
  const bool capped = request.ram > 0 || request.flash > 0;
  const double first = capped ? finest_tolerance : std::max(wanted, finest_tolerance);
  const Trial trial(scene, request, std::max(first / 10, finest_tolerance));
  if (!trial.status()) return {.errors = {scene::explain(scene, trial.status())}};

  Search search(scene, request, trial);
  for (double tolerance = first; tolerance < std::max(loosest_tolerance, 2 * first);
       tolerance *= tolerance_ratio) {
    if (search.try_tolerance(std::min(tolerance, 1.0))) break;
  }
  for (double tolerance = first / tolerance_ratio;
       search.best && search.error > wanted && tolerance > finest_tolerance;
       tolerance /= tolerance_ratio) {
    const double before = search.error;
    search.try_tolerance(tolerance);
    if (search.error > 0.8 * before) break;
  }
  if (!search.best && !search.smallest) return {.errors = {scene::explain(scene, search.refusal)}};
  if (!search.best) {
    return refused(scene, "",
                   "No tables fit. The coarsest take " + in_bytes(search.smallest->ram()) +
                       " of RAM and " + in_bytes(search.smallest->flash()) + " of flash.");
  }

  Result result{.sizes = search.best->sizes,
                .error = search.error,
                .measured_time = trial.duration(),
                .latency = search.best->latency};
  if (result.error > wanted) {
    const char* remedy = capped && result.error > 10 * finest_tolerance
                             ? "Allow more RAM or flash, or ask for less."
                             : "Baked tables are in float; ask for less.";
    result.warnings.push_back(
        {scene.origin.file, 0, "solver.tolerance",
         "The baked march does not meet the tolerance. " + std::string(remedy)});
  }
  write_c(scene, request, *search.best, result);
  return result;
}

std::string summary(const Result& result) {
  const auto [state, stack, tables, code] = result.sizes;
  const auto in_time = [](double seconds) {
    return scene::format_quantity(seconds, Dimension::time, 3);
  };
  const double decibels = std::ceil(10 * study::decibels(result.error)) / 10;
  std::string text = "RAM: " + in_bytes(result.sizes.ram()) + " (" + std::to_string(state) +
                     " of state, up to " + std::to_string(stack) +
                     " of stack)\nflash: " + in_bytes(result.sizes.flash()) + " (" +
                     std::to_string(tables) + " of tables, up to " + std::to_string(code) +
                     " of code on a Cortex-M4F)\nerror: " +
                     scene::format_quantity(decibels, Dimension::number, 4) +
                     " dB, measured over " + in_time(result.measured_time) + "\n";
  if (result.latency > 0) text += "latency: " + in_time(result.latency) + "\n";
  return text;
}

}  // namespace sheetwave::baker
