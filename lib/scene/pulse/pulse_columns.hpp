// Which columns of a grid hold a pulse's times and values, and in what units.
#pragma once

#include "pulse/grid.hpp"
#include "pulse/pulse_file.hpp"

namespace sheetwave::scene::detail {

struct PulseColumns {
  std::size_t times = 0;
  std::size_t values = 0;
  std::optional<Unit> time_unit{};
  Unit value_unit{};
  std::vector<Diagnostic> warnings{};
};

[[nodiscard]] Outcome<PulseColumns> find_pulse_columns(const Grid& grid, const PulseFormat& format);

}  // namespace sheetwave::scene::detail
