// The limits of a scene, beyond those of the core. docs/scenes.md lists them.
#pragma once

#include <cstddef>

namespace sheetwave::scene::detail {

inline constexpr std::size_t max_nesting = 8;  ///< of brackets, and of the parts of a dotted key
inline constexpr std::size_t max_keys = 20'000;
inline constexpr std::size_t max_probes = 1000;
/// Pulse samples and table entries together. So many still fit in max_file_bytes once written.
inline constexpr std::size_t max_numbers = 200'000;
inline constexpr std::size_t max_values = max_numbers + 50'000;
inline constexpr double max_samples = 1e7;
inline constexpr double max_probe_samples = 2e7;  ///< samples times probes
inline constexpr double max_memory = 0x1p36;      ///< bytes
inline constexpr std::size_t max_errors = 20;     ///< that one reading reports

}  // namespace sheetwave::scene::detail
