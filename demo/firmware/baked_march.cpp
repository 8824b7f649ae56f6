#include "baked_march.h"

#include <algorithm>

#include "board.h"
#include "text.hpp"

int print_baked_march(sheetwave_baked_march* march, const char* const* names, size_t columns) {
  using firmware::report, firmware::scientific;
  const std::uint64_t set_up = board_nanoseconds();
  bool has_sample = sheetwave_baked_step(march);
  const std::uint64_t first_sample = board_nanoseconds();

  board_print("t (s)");
  for (std::size_t column = 0; column < columns; ++column) {
    board_print(",");
    board_print(names[column]);
  }
  std::uint64_t marching = first_sample - set_up;
  while (has_sample) {
    board_print("\n");
    board_print(scientific(sheetwave_baked_time(march)).data());
    for (std::size_t column = 0; column < columns; ++column) {
      board_print(",");
      board_print(scientific(sheetwave_baked_column(march, column)).data());
    }
    const std::uint64_t began = board_nanoseconds();
    has_sample = sheetwave_baked_step(march);
    marching += board_nanoseconds() - began;
  }
  board_print("\n");

  const auto steps =
      static_cast<std::uint64_t>(std::max<std::int64_t>(sheetwave_baked_steps(march), 1));
  report("steps", steps);
  report("stack_bytes", board_stack_used());
  report("ready_after_ns", set_up);
  report("first_sample_after_ns", first_sample);
  report("step_ns", marching / steps);
  return sheetwave_baked_failed(march) ? 1 : 0;
}
