// The waves of marched strips: their functions' transforms, and a kernel for each pair of ports.
#pragma once

#include "march/strip_waves.hpp"
#include "smooth/assembler.hpp"
#include "smooth/strips.hpp"

namespace sheetwave::detail {

/// As StripFeedbackTables has them.
enum class WaveKind : std::uint8_t { body, edges, echoes };

/// With kernels of some `shape`, which are filled when their turn comes.
[[nodiscard]] WaveTables wave_tables(const Assembler<double>& at, const Strips& strips,
                                     WaveKind kind, TableShape shape) noexcept;

}  // namespace sheetwave::detail
