// Plans, sets up and marches magnetised graphene on the target, in float, with no heap.
#include "graphene.hpp"
#include "march.hpp"

int main() {
  using namespace firmware::graphene;
  alignas(sheetwave::block_alignment) static std::array<std::byte, 319 * 1024> block;
  const auto plan = sheetwave::plan<float>(problem, {.tolerance = 1e-3, .memory = block.size()});
  return firmware::march(problem, plan, block, probe_names);
}
