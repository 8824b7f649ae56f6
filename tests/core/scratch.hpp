#pragma once

#include <array>
#include <memory>
#include <random>
#include <vector>

#include "base/arena.hpp"

namespace sheetwave::detail {

/// An arena with room for any of these tests.
struct Scratch {
  struct alignas(block_alignment) Block {
    std::array<std::byte, std::size_t{1} << 20U> bytes;
  };
  std::unique_ptr<Block> block = std::make_unique<Block>();
  Arena arena{block->bytes.data()};
};

template <class Real>
std::vector<Real> noise(std::size_t count, unsigned seed) {
  std::mt19937 engine(seed);
  std::uniform_real_distribution<Real> uniform(-1, 1);
  std::vector<Real> values(count);
  for (Real& value : values) value = uniform(engine);
  return values;
}

}  // namespace sheetwave::detail
