#include "solver/entry.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "solver/engine.hpp"

namespace sheetwave::detail {
namespace {

constexpr int most_points = 1 << 20;
/// Whatever the cap, a 32-bit address space may not have more than this to spare.
constexpr std::size_t most_for_speed = std::size_t{1} << 29U;
constexpr double most_steps = 1e10;
/// Bytes times steps, for a run that ends: a march this large would take hours.
constexpr double most_work = 1e14;

}  // namespace

Status check(const Settings& settings) noexcept {
  struct Entry {
    const char* key;
    double value;
    double most;
  };
  const std::array<Entry, 6> entries{
      {{"tolerance", settings.tolerance, 1},
       {"time_step", settings.time_step, 1e30},
       {"spacing", settings.spacing, 1e30},
       {"standoff", settings.standoff, 1e30},
       {"points", static_cast<double>(settings.points), most_points},
       {"filaments", static_cast<double>(settings.filaments), most_points}}};
  for (const auto& [key, value, most] : entries) {
    if (!std::isfinite(value)) return solver_refusal(Code::not_finite, key);
    if (value < 0) return solver_refusal(Code::negative, key);
    if (value > most) return solver_refusal(Code::out_of_range, key, most);
  }
  if (settings.tolerance == 0) return solver_refusal(Code::not_positive, "tolerance");
  if (settings.formulation > Formulation::published) {
    return solver_refusal(Code::unknown_choice, "formulation");
  }
  return {};
}

void measure(const Problem& problem, Plan& plan) noexcept {
  plan.status = {.code = Code::too_much_work, .subject = Subject::run, .key = "end"};
  plan.bytes = std::numeric_limits<std::size_t>::max();
  if (!std::isnormal(plan.time_step)) return;
  const Timeline timeline = timeline_of(problem, plan);
  const auto steps = static_cast<double>(timeline.steps);
  const bool endless = std::isinf(problem.run.end);
  plan.steps = timeline.steps;
  plan.latency = static_cast<double>(timeline.latency) * problem.run.sample_interval;
  plan.status.figure = steps;
  const double steps_in_reach = (std::max(problem.run.start - timeline.origin, 0.0) +
                                 problem.run.sample_interval + plan.latency) /
                                    plan.time_step +
                                static_cast<double>(timeline.lead);
  if (!((endless ? steps_in_reach : steps) <= most_steps)) return;
  plan.bytes = Engine::bytes(problem, plan);
  if (endless || steps * static_cast<double>(plan.bytes) <= most_work) plan.status = {};
}

Plan with_fft_history(const Problem& problem, const Plan& plan, std::size_t memory) noexcept {
  if (!plan.status) return plan;
  Plan faster = plan;
  faster.transformed_history = true;
  measure(problem, faster);
  const bool fits = faster.status && faster.bytes <= std::min(memory, most_for_speed);
  return fits && faster.bytes > plan.bytes ? faster : plan;
}

}  // namespace sheetwave::detail
