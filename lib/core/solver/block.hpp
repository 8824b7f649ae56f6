#pragma once

#include <cstddef>
#include <cstdint>
#include <span>

#include "sheetwave/solver.hpp"

namespace sheetwave::detail {

/// Refuses a caller's block that is too small or out of line.
inline Status check_block(std::span<std::byte> block, std::size_t needed) {
  if (block.size() < needed) {
    return {.code = Code::block_too_small, .figure = static_cast<double>(needed)};
  }
  // NOLINTNEXTLINE(*-reinterpret-cast): there is no other way to see an alignment
  const auto address = reinterpret_cast<std::uintptr_t>(block.data());
  if (address == 0 || address % block_alignment != 0) {
    return {.code = Code::bad_block, .figure = block_alignment};
  }
  return {};
}

}  // namespace sheetwave::detail
