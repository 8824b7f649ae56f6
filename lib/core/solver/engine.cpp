#include "solver/engine.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/arrays.hpp"
#include "model/extent.hpp"

namespace sheetwave::detail {
namespace {

/// Steps for which a boundary error waits. The smooth scheme's is mere rounding, and need not.
std::size_t judging_delay(const Context& context) {
  const bool waits = context.plan.scheme == Scheme::filament;
  return waits ? count_of(static_cast<double>(context.timeline.lead)) : 1;
}

}  // namespace

Engine::Engine(Arena& arena, const Problem& problem, const Plan& plan) noexcept
    : context_(arena, problem, plan),
      energy_(arena, context_),
      fields_(arena.array<FieldVector>(problem.probes.size())),
      unjudged_(arena.array<float>(judging_delay(context_))),
      samples_(sample_count(problem.run)),
      streamed_(streamed_source(problem) != nullptr) {
  plan.assemble(context_, schedule_, arena);

  schedule_.reserve_scratch(arena);
  restart();
}

std::size_t Engine::bytes(const Problem& problem, const Plan& plan) noexcept {
  Arena counter;
  static_cast<void>(counter.create<Engine>(problem, plan));
  return counter.used();
}

void Engine::lead(MarchStage& follower) noexcept {
  follower_ = &follower;
  restart();
}

bool Engine::prepare() noexcept {
  if (!has_tables()) {
    if (!schedule_.tasks->prepare()) schedule_.tasks = schedule_.tasks->next_task;
    for (MarchStage* part = ready_stages(); part != nullptr; part = part->next) part->reset();
    return true;
  }
  // The steps before the first sample can be many, so they count as set-up.
  if (streamed_ || failure_ != Code::ok || health_.steps >= clock().ticks_for(0)) return false;
  march_to(health_.steps + 1);
  return true;
}

void Engine::restart() noexcept {
  for (MarchStage* part = ready_stages(); part != nullptr; part = part->next) part->reset();
  if (follower_ != nullptr) follower_->reset();
  context_.stream.reset();
  energy_.reset();
  std::fill(fields_.begin(), fields_.end(), FieldVector{});
  std::fill(unjudged_.begin(), unjudged_.end(), 0.0F);
  sample_ = -1 - context_.timeline.latency;
  health_ = {};
  failure_ = Code::ok;
}

Clock Engine::clock() const noexcept {
  const Run& run = context_.problem.run;
  return {context_.timeline.origin, context_.plan.time_step, run.start, run.sample_interval,
          static_cast<double>(context_.timeline.lead)};
}

void Engine::march_to(std::int64_t steps) {
  while (health_.steps < steps && failure_ == Code::ok) {
    StepReport report;
    for (MarchStage* part = schedule_.stages; part != nullptr; part = part->next) {
      part->advance(health_.steps, report);
    }
    if (follower_ != nullptr) follower_->advance(health_.steps, report);
    energy_.record(report.power);
    judge(report);
    ++health_.steps;
  }
}

/// The march leads the samples, so a step's boundary error waits until they have caught up.
void Engine::judge(const StepReport& report) {
  const std::int64_t delay = std::ssize(unjudged_);
  health_.boundary_error =
      std::exchange(unjudged_[static_cast<std::size_t>(health_.steps % delay)],
                    static_cast<float>(std::min(report.boundary_error, largest_growth)));
  const bool overflowing = !(report.growth <= largest_growth) || std::isnan(report.boundary_error);
  if (overflowing) raise_to(health_.boundary_error, report.boundary_error);
  raise_to(health_.peak_boundary_error, health_.boundary_error);
  if (health_.peak_boundary_error <= stable_boundary_error) {
    const Run& run = context_.problem.run;
    const auto judged = static_cast<double>(health_.steps - delay);
    const double end = context_.time(run.end);
    const double since_start = (judged + 1 > end ? end : judged) - context_.time(run.start);
    health_.stable_steps = static_cast<std::int64_t>(std::clamp(since_start + 0.5, 0.0, 4e18));
  }
  if (!(health_.boundary_error <= 1) || !std::isfinite(report.growth)) {
    failure_ = Code::diverged;
  } else if (overflowing) {
    const auto can_gain = [](const Sheet& sheet) { return sheet.gain || varies_in_time(sheet); };
    failure_ = any_sheet(context_.problem, can_gain) ? Code::runaway_gain : Code::diverged;
  }
}

bool Engine::take_sample() {
  while (!has_tables()) prepare();
  march_to(clock().ticks_for(sample_ + 1));
  if (failure_ != Code::ok) return false;
  ++sample_;
  std::fill(fields_.begin(), fields_.end(), FieldVector{});
  for (const MarchStage* part = schedule_.stages; part != nullptr; part = part->next) {
    part->add_fields(time(), fields_);
  }
  return true;
}

bool Engine::step() noexcept { return !streamed_ && sample_ + 1 < samples_ && take_sample(); }

Status Engine::feed(double value) noexcept {
  if (!streamed_) return {.code = Code::not_streamed};
  if (!std::isfinite(value)) return {.code = Code::not_finite, .subject = Subject::pulse};
  if (std::abs(value) > largest_streamed_value) {
    return {
        .code = Code::out_of_range, .subject = Subject::pulse, .figure = largest_streamed_value};
  }
  if (failure_ != Code::ok) return status();
  if (sample_ + 1 >= samples_) return {.code = Code::finished};
  context_.stream.push()[0] = value;
  take_sample();
  return status();
}

Fields Engine::probe(std::size_t index) const noexcept {
  if (index >= fields_.size()) return {};
  const auto in_si = [&](Component component) {
    if ((context_.problem.probes[index].components & bit(component)) == 0) return 0.0;
    return fields_[index][index_of(component)] * context_.unit_of(component);
  };
  return {in_si(Component::ex), in_si(Component::ey), in_si(Component::ez),
          in_si(Component::hx), in_si(Component::hy), in_si(Component::hz)};
}

Energy Engine::energy() const noexcept { return energy_.at(time()); }

std::size_t Engine::auxiliary_sources(std::span<AuxiliarySource> sources) const noexcept {
  std::size_t count = 0;
  for (const MarchStage* part = ready_stages(); part != nullptr; part = part->next) {
    count += part->auxiliary_sources(time(), sources.subspan(std::min(count, sources.size())));
  }
  return count;
}

}  // namespace sheetwave::detail
