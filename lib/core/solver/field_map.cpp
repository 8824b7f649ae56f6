#include "sheetwave/field_map.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "map/canvas.hpp"
#include "model/extent.hpp"
#include "solver/block.hpp"
#include "solver/engine.hpp"

namespace sheetwave {
namespace {

constexpr int most_cells_across = 1 << 14;

Status check(const Problem& problem, Grid grid) {
  const auto refusal = [](Code code, const char* key, double figure = 0) {
    return Status{.code = code, .subject = Subject::view, .key = key, .figure = figure};
  };
  if (!detail::has_view(problem)) {
    return refusal(Code::not_positive, problem.view.high.x > problem.view.low.x ? "y" : "x");
  }
  for (const auto& [key, count] : {std::pair{"columns", grid.columns}, {"rows", grid.rows}}) {
    if (count < 1) return refusal(Code::not_positive, key);
    if (count > most_cells_across) return refusal(Code::too_many, key, most_cells_across);
  }
  if (const Source* source = detail::streamed_source(problem)) {
    return {.code = Code::needs_whole_pulse,
            .subject = Subject::pulse,
            .index = static_cast<std::size_t>(source - problem.sources.data()),
            .key = "shape"};
  }
  return {};
}

/// Zero if no block could be as large.
std::size_t canvas_bytes(const detail::Context& context, Grid grid) {
  detail::Arena counter;
  static_cast<void>(counter.create<detail::Canvas>(context, grid, nullptr));
  return counter.used() == std::numeric_limits<std::size_t>::max() ? 0 : counter.used();
}

}  // namespace

std::size_t FieldMap::bytes(const Problem& problem, const Plan& plan, Grid grid) noexcept {
  if (!plan.status || !check(problem) || !check(problem, grid)) return 0;
  detail::Arena counter;
  return canvas_bytes(detail::Context(counter, problem, plan), grid);
}

Status FieldMap::attach(Solver& solver, Grid grid, std::span<std::byte> block) noexcept {
  detail::Engine* engine = solver.engine_;
  if (engine == nullptr) return {.code = Code::not_started};
  const detail::Context& context = engine->context();
  if (const Status status = check(context.problem, grid); !status) return status;
  const std::size_t needed = canvas_bytes(context, grid);
  if (needed == 0) return {.code = Code::out_of_range, .subject = Subject::view, .key = "x"};
  if (const Status status = detail::check_block(block, needed); !status) return status;

  detail::Arena arena(block.data());
  solver_ = &solver;
  canvas_ = arena.create<detail::Canvas>(context, grid, engine->first_stage());
  engine->lead(*canvas_);
  return {};
}

Status FieldMap::draw(Field field, std::span<float> ez, std::span<float> hz) noexcept {
  const detail::Engine* engine = solver_ == nullptr ? nullptr : solver_->engine_;
  if (engine == nullptr || engine->follower() != canvas_)
    return {.code = Code::not_started, .subject = Subject::view};
  if (field > Field::incident) {
    return {.code = Code::unknown_choice, .subject = Subject::view, .key = "field"};
  }
  const std::size_t cells = canvas_->cells();
  if (ez.size() < cells || hz.size() < cells) {
    return {.code = Code::block_too_small,
            .subject = Subject::view,
            .key = ez.size() < cells ? "ez" : "hz",
            .figure = static_cast<double>(cells)};
  }
  if (!engine->status()) return engine->status();

  std::fill_n(ez.begin(), cells, 0.0F);
  std::fill_n(hz.begin(), cells, 0.0F);
  if (engine->seconds() >= engine->context().problem.run.start) {
    canvas_->paint(field, engine->seconds(), ez.first(cells), hz.first(cells));
  }
  return {};
}

}  // namespace sheetwave
