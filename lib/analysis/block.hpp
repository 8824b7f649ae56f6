// Memory for a solver or a field map.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "sheetwave/solver.hpp"

namespace sheetwave::analysis {

class Block {
 public:
  explicit Block(std::size_t size) : lines_(size / block_alignment + 1) {}

  [[nodiscard]] std::span<std::byte> bytes() { return std::as_writable_bytes(std::span(lines_)); }

 private:
  struct alignas(block_alignment) Line {
    std::array<std::byte, block_alignment> bytes;
  };
  std::vector<Line> lines_;
};

}  // namespace sheetwave::analysis
