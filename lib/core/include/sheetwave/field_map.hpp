// Pictures of a running solver's field.
#pragma once

#include <cstddef>
#include <span>

#include "sheetwave/problem.hpp"
#include "sheetwave/solver.hpp"
#include "sheetwave/status.hpp"

namespace sheetwave {

/// Cells that tile Problem::view. The field is taken at their centres.
struct Grid {
  int columns = 0;  ///< along x
  int rows = 0;     ///< along y
};

namespace detail {
class Canvas;
}  // namespace detail

/// Ez and Hz on a grid. It has a block of its own, so a program that draws nothing pays nothing.
class FieldMap {
 public:
  /// The size of the block that attach() needs; zero if it would refuse for another reason.
  [[nodiscard]] static std::size_t bytes(const Problem& problem, const Plan& plan,
                                         Grid grid) noexcept;

  /// Restarts `solver` and follows it from there, through later restarts too. Starting the solver
  /// anew ends that, as does attaching another map. The block is aligned like the solver's, and
  /// must outlive the run. A streamed source is refused.
  Status attach(Solver& solver, Grid grid, std::span<std::byte> block) noexcept;

  /// Writes Ez (V/m) and Hz (A/m) at the solver's time, as [row · columns + column] from the
  /// view's low corner. Before the first sample they are zero. The solver must still exist.
  Status draw(Field field, std::span<float> ez, std::span<float> hz) noexcept;

 private:
  const Solver* solver_ = nullptr;
  detail::Canvas* canvas_ = nullptr;
};

}  // namespace sheetwave
