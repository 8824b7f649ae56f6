// The filament scheme on `graphene`, with the paper's size and time step.
#include "graphene.hpp"
#include "march.hpp"

int main() {
  using namespace firmware::graphene;
  constexpr double pulse_length = sheetwave::speed_of_light * sources[0].pulse.width;
  alignas(sheetwave::block_alignment) static std::array<std::byte, 192 * 1024> block;
  const auto plan = sheetwave::plan<float, sheetwave::Scheme::filament>(
      problem, {.memory = block.size(),
                .time_step = 0.39 * sources[0].pulse.width / 3.864,
                .points = 85,
                .spacing = 1.064e-6,
                .filaments = 21,
                .standoff = 0.70 * pulse_length});
  return firmware::march(problem, plan, block, probe_names);
}
