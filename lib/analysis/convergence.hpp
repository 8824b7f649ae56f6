// Finds the error of an analysis by repeating it: on finer grids, and over a longer run.
#pragma once

#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "sheetwave/analysis/accuracy.hpp"
#include "timing.hpp"

namespace sheetwave::analysis {

/// One for each row of a result.
using Errors = std::vector<double>;

[[nodiscard]] double worst(const Errors& errors);

/// Raises `error` to `difference` over `scale`. What is no number, as 0/0 is, counts as all wrong.
void count_error(double& error, double difference, double scale = 1);

/// Plans and marches once. Refuses more samples than are worth keeping in memory.
[[nodiscard]] study::Record march_once(const study::Job& job, const study::Watcher& watch);

/// Whether the job fixes the scheme, the precision or the grid, so that no tolerance can mend it.
[[nodiscard]] bool is_prescribed(const study::Job& job);
[[nodiscard]] study::Job left_to_planner(const study::Job& job);

/// The same problem on another grid.
struct Regridded {
  study::Job job;
  double ratio = 0;  ///< the error that the finer of the two is expected to have, over the other's
};

/// The job with an error about `factor` times its own, if the planner has such a grid.
[[nodiscard]] std::optional<Regridded> regridded(const study::Job& job, double factor);

/// The same with the memory that an estimate may have, and in float if that makes it finer.
[[nodiscard]] std::optional<Regridded> yardstick_for(const study::Job& job, double factor);

/// Whether `other` takes a few seconds at most, or else not far longer than `job`.
[[nodiscard]] bool is_affordable(const study::Job& other, const study::Job& job);

/// Why the job's error cannot be made `factor` times what it is.
[[nodiscard]] Obstacle obstacle_to(const study::Job& job, double factor);

/// What is left beyond the last of three results, from the two steps between them.
[[nodiscard]] Errors remainder(const Errors& earlier_step, const Errors& later_step);

/// The set with the fewest rows above `tolerance`, and of those the one with the least error.
[[nodiscard]] std::size_t best_of(std::span<const Errors> candidates, double tolerance);

/// `Result` derives from Accuracy.
template <class Result>
struct Convergence {
  /// Marches a job once, and gives a result for each window; or one, with the status of a failure.
  std::function<std::vector<Result>(const study::Job&, std::span<const Window>)> measure;
  /// The second result is the better one.
  std::function<Errors(const Result&, const Result&)> distance;
  /// The share of the tolerance that the first march aims for.
  double margin = 1;
  std::optional<Result> truth{};

  /// The result on a grid that meets the job's tolerance if any does, with its errors.
  [[nodiscard]] Result refined(const study::Job& job, const Window& window) const {
    if (!is_prescribed(job)) return climb(job, window);
    Result result = once(aimed(job), window);
    if (!result.status) return result;
    result.obstacle = Obstacle::settings;
    study::Job finer = left_to_planner(job);
    finer.settings.tolerance /= 4;
    finer.settings.memory = study::memory_for_estimate(job.settings);
    const Result yardstick = climb(finer, window);
    if (!yardstick.status) {
      const bool cramped = yardstick.status.code == Code::memory_cap_too_small;
      result.unchecked = cramped ? Obstacle::memory : Obstacle::method;
      return with_errors(std::move(result), {1});
    }
    Errors errors = distance(result, yardstick);
    for (std::size_t row = 0; row < errors.size(); ++row)
      errors[row] = std::hypot(errors[row], yardstick.errors[row]);
    if (2 * yardstick.error_estimate > worst(errors)) {
      result.unchecked = yardstick.unchecked;
      if (yardstick.error_estimate > job.settings.tolerance) result.obstacle = yardstick.obstacle;
    }
    return with_errors(std::move(result), std::move(errors));
  }

  /// The same, under the window that suits the run's end, and with the errors of that end too.
  [[nodiscard]] Result operator()(const study::Job& job) const {
    Result result = truth ? against_truth(job) : against_longer_run(job);
    // Of a run that ends before its pulse, no grid can make anything.
    if (result.error_estimate >= 1 && job.problem.run.end < pulses_passed(job.problem))
      result.ringing = std::exchange(result.error_estimate, 0);
    result.ringing_limit = job.settings.tolerance;
    return result;
  }

 private:
  static constexpr double refinement = 1.0 / 30;
  static constexpr int most_refinements = 4;

  static Result with_errors(Result result, Errors errors) {
    for (double& error : errors) error = std::min(error, 1.0);
    result.error_estimate = worst(errors);
    result.errors = std::move(errors);
    return result;
  }

  [[nodiscard]] study::Job aimed(study::Job job) const {
    job.settings.tolerance *= margin;
    return job;
  }

  [[nodiscard]] Result once(const study::Job& job, const Window& window) const {
    return std::move(measure(job, {&window, 1}).front());
  }

  static Errors scaled(Errors errors, double factor) {
    for (double& error : errors) error *= factor;
    return errors;
  }

  /// Each result is judged by the next, on a finer grid. Only the finest is judged by a coarser.
  [[nodiscard]] Result climb(const study::Job& given, const Window& window) const {
    study::Job job = aimed(given);
    Result result = once(job, window);
    if (!result.status) return result;
    std::optional<Errors> expected;
    double last = unbounded;
    for (int count = 0; count < most_refinements; ++count) {
      const std::optional<Regridded> finer = regridded(job, refinement);
      if (!finer || !is_affordable(finer->job, aimed(given))) break;
      Result better = once(finer->job, window);
      if (!better.status) break;
      Errors errors = scaled(distance(result, better), 1 / (1 - finer->ratio));
      const double error = worst(errors);
      if (error <= given.settings.tolerance || error > last / 2)
        return with_errors(std::move(result), std::move(errors));
      expected = scaled(std::move(errors), std::max(finer->ratio, error / last));
      last = error;
      job = finer->job;
      result = std::move(better);
    }
    result.obstacle = obstacle_to(job, refinement);
    if (std::optional<Errors> errors = judged_by_spare(job, window, result))
      return with_errors(std::move(result), std::move(*errors));
    if (!expected) {
      // Where the planner has no finer grid, all that is left is rounding.
      if (result.obstacle != Obstacle::method) result.unchecked = result.obstacle;
      expected = judged_by_coarser(job, window, result);
    }
    return with_errors(std::move(result), std::move(*expected));
  }

  /// By a finer march that the job's memory cap rules out as a result, but not as a yardstick.
  [[nodiscard]] std::optional<Errors> judged_by_spare(const study::Job& job, const Window& window,
                                                      const Result& result) const {
    const std::optional<Regridded> spare =
        result.obstacle == Obstacle::memory ? yardstick_for(job, refinement) : std::nullopt;
    if (!spare || !is_affordable(spare->job, job)) return {};
    const Result better = once(spare->job, window);
    if (!better.status) return {};
    return scaled(distance(result, better), 1 / (1 - spare->ratio));
  }

  [[nodiscard]] Errors judged_by_coarser(const study::Job& job, const Window& window,
                                         const Result& result) const {
    if (const std::optional<Regridded> coarser = regridded(job, 4)) {
      if (const Result worse = once(coarser->job, window); worse.status)
        return scaled(distance(worse, result), coarser->ratio / (1 - coarser->ratio));
    }
    Errors errors = distance(result, result);
    for (double& error : errors)
      error += plan(job.problem, job.settings, job.scheme, job.precision).expected_error;
    return errors;
  }

  [[nodiscard]] Result against_truth(const study::Job& job) const {
    const std::vector<Window> windows = endings(job.problem);
    std::vector<Result> results = measure(aimed(job), windows);
    if (!results.front().status) return results.front();
    std::vector<Errors> errors;
    errors.reserve(results.size());
    for (const Result& result : results) errors.push_back(distance(result, *truth));
    const std::size_t best = best_of(errors, job.settings.tolerance);
    if (worst(errors[best]) <= job.settings.tolerance)
      return with_errors(std::move(results[best]), std::move(errors[best]));
    Result result = refined(job, windows[best]);
    if (!result.status) return result;
    result.errors = distance(result, *truth);
    result.unchecked.reset();
    const double total = worst(result.errors);
    // Where the grid explains half of it, the rest is no more than the doubt of that estimate.
    if (result.error_estimate > total / 2) {
      result.error_estimate = total;
    } else {
      result.ringing = total;
    }
    return result;
  }

  [[nodiscard]] Result against_longer_run(const study::Job& job) const {
    std::vector<Window> windows = endings(job.problem);
    const std::size_t count = windows.size();
    std::vector<Result> results;
    // If a longer run is refused, costs too much or grows without bound, the run's own last half
    // must do.
    for (const double stretch : {2.0, 1.0}) {
      const std::array<Window, 3> later = later_windows(job.problem, stretch);
      windows.resize(count);
      windows.insert(windows.end(), later.begin(), later.end());
      study::Job longer = stretch > 1 ? left_to_planner(job) : job;
      longer.problem.run.end = std::max(later.back().times.high, job.problem.run.end);
      if (stretch > 1 && !is_affordable(longer, aimed(job))) continue;
      results = measure(longer, windows);
      if (results.front().status) break;
    }
    if (!results.front().status) return results.front();
    const Errors beyond = remainder(distance(results[count], results[count + 1]),
                                    distance(results[count + 1], results[count + 2]));
    std::vector<Errors> ringing;
    for (std::size_t index = 0; index < count; ++index) {
      Errors& errors = ringing.emplace_back(distance(results[index], results.back()));
      for (std::size_t row = 0; row < errors.size(); ++row)
        count_error(errors[row], errors[row] + beyond[row]);
    }
    const std::size_t best = best_of(ringing, job.settings.tolerance);
    Result result = refined(job, windows[best]);
    if (!result.status) return result;
    result.ringing = worst(ringing[best]);
    result.errors.resize(ringing[best].size(), result.error_estimate);
    for (std::size_t row = 0; row < result.errors.size(); ++row)
      result.errors[row] = std::min(std::hypot(result.errors[row], ringing[best][row]), 1.0);
    return result;
  }
};

/// What `measure` gives if its march has failed.
template <class Result>
[[nodiscard]] std::vector<Result> failed(const Status& status) {
  std::vector<Result> results(1);
  results[0].status = status;
  return results;
}

}  // namespace sheetwave::analysis
