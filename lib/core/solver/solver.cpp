#include "sheetwave/solver.hpp"

#include "solver/block.hpp"
#include "solver/engine.hpp"

namespace sheetwave {

Status Solver::start_gradually(const Problem& problem, const Plan& plan,
                               std::span<std::byte> block) noexcept {
  engine_ = nullptr;
  if (!plan.status) return plan.status;
  if (const Status status = check(problem); !status) return status;
  if (plan.assemble == nullptr) return {.code = Code::plan_mismatch};
  const std::size_t bytes = detail::Engine::bytes(problem, plan);
  if (plan.internals.probes_only ? bytes > plan.bytes : bytes != plan.bytes)
    return {.code = Code::plan_mismatch};
  if (const Status status = detail::check_block(block, plan.bytes); !status) return status;
  detail::Arena arena(block.data());
  engine_ = arena.create<detail::Engine>(problem, plan);
  return {};
}

Status Solver::start(const Problem& problem, const Plan& plan,
                     std::span<std::byte> block) noexcept {
  const Status status = start_gradually(problem, plan, block);
  while (prepare()) {
  }
  return status;
}

bool Solver::prepare() noexcept { return engine_ != nullptr && engine_->prepare(); }

Status Solver::restart() noexcept {
  if (engine_ != nullptr) engine_->restart();
  return status();
}

bool Solver::step() noexcept { return engine_ != nullptr && engine_->step(); }

Status Solver::feed(double value) noexcept {
  return engine_ == nullptr ? status() : engine_->feed(value);
}

Status Solver::status() const noexcept {
  return engine_ == nullptr ? Status{.code = Code::not_started} : engine_->status();
}

double Solver::time() const noexcept { return engine_ == nullptr ? 0 : engine_->seconds(); }

Fields Solver::probe(std::size_t index) const noexcept {
  return engine_ == nullptr ? Fields{} : engine_->probe(index);
}

Health Solver::health() const noexcept { return engine_ == nullptr ? Health{} : engine_->health(); }

Energy Solver::energy() const noexcept { return engine_ == nullptr ? Energy{} : engine_->energy(); }

std::size_t Solver::auxiliary_sources(std::span<AuxiliarySource> sources) const noexcept {
  return engine_ == nullptr ? 0 : engine_->auxiliary_sources(sources);
}

}  // namespace sheetwave
