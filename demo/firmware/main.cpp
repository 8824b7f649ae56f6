// Plans, sets up and marches magnetised graphene on the target, in float, with no heap.
#include "graphene.hpp"
#include "march.hpp"

int main() {
  using namespace firmware::graphene;
  alignas(sheetwave::block_alignment) static std::array<std::byte, 160 * 1024> block;
  using sheetwave::Scheme, sheetwave::Scope;
  const auto plan = sheetwave::plan<float, Scheme::smooth, Scope::static_sample>(
      problem, {.memory = block.size()});
  return firmware::march(problem, plan, block, probe_names);
}
