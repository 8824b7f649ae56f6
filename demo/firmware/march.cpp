#include "march.hpp"

#include <algorithm>
#include <array>

#include "board.h"
#include "text.hpp"

namespace firmware {
namespace {

using sheetwave::Component;

constexpr std::array column_endings{".Ex (V/m)", ".Ey (V/m)", ".Ez (V/m)",
                                    ".Hx (A/m)", ".Hy (A/m)", ".Hz (A/m)"};

/// Starts a cell for each column after the time, and leaves its text to `print`.
void print_cells(const sheetwave::Problem& problem, auto print) {
  for (std::size_t probe = 0; probe < problem.probes.size(); ++probe) {
    for (std::size_t index = 0; index < column_endings.size(); ++index) {
      const auto component = static_cast<Component>(index);
      if ((problem.probes[probe].components & bit(component)) == 0) continue;
      board_print(",");
      print(probe, component);
    }
  }
  board_print("\n");
}

int exit_code(const sheetwave::Status& status) {
  if (status) return 0;
  report({status.name(), " (", scientific(status.figure).data(), "): ", status.message()});
  return 1;
}

}  // namespace

int march(const sheetwave::Problem& problem, const sheetwave::Plan& plan,
          std::span<std::byte> block, std::span<const char* const> probe_names) {
  sheetwave::Solver solver;
  if (const auto status = solver.start(problem, plan, block); !status) return exit_code(status);
  const std::uint64_t set_up = board_nanoseconds();

  board_print("t (s)");
  print_cells(problem, [&](std::size_t probe, Component component) {
    board_print(probe_names[probe]);
    board_print(column_endings[static_cast<std::size_t>(component)]);
  });

  std::uint64_t marching = 0;
  for (std::uint64_t began = board_nanoseconds(); solver.step(); began = board_nanoseconds()) {
    marching += board_nanoseconds() - began;
    board_print(scientific(solver.time()).data());
    print_cells(problem, [&](std::size_t probe, Component component) {
      board_print(scientific(solver.probe(probe)[component]).data());
    });
  }

  const auto steps = static_cast<std::uint64_t>(std::max<std::int64_t>(solver.health().steps, 1));
  report("points", static_cast<std::uint64_t>(plan.points));
  report("steps", steps);
  report("block_bytes", plan.bytes);
  report("stack_bytes", board_stack_used());
  report("ready_after_ns", set_up);
  report("step_ns", marching / steps);
  return exit_code(solver.status());
}

}  // namespace firmware
