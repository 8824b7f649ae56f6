// The scene `faraday-oblique`: a plane wave, with all six components at both probes.
#include <numbers>

#include "graphene.hpp"
#include "march.hpp"

using namespace sheetwave;

int main() {
  static constexpr std::array terms{
      Term{.model = Graphene{
               .fermi_energy = 0.3 * electron_volt, .scattering_time = 0.2e-12, .bias = 5}}};
  static constexpr std::array sources{Source{.kind = SourceKind::plane,
                                             .polarization = Polarization::te,
                                             .angle = 40 * std::numbers::pi / 180,
                                             .pulse = {.width = 100e-15}}};
  static constexpr std::array probes{
      Probe{.position = {-20e-6, 0}, .field = Field::scattered, .components = all_components},
      Probe{.position = {20e-6, 0}, .field = Field::total, .components = all_components}};
  static constexpr Problem problem{
      .sheet = {.terms = terms},
      .sources = sources,
      .probes = probes,
      .run = {.start = -0.7e-12, .end = 3e-12, .sample_interval = 10e-15}};

  alignas(block_alignment) static std::array<std::byte, 3840> block;
  return firmware::march(
      problem, plan<float, Scheme::smooth, Scope::plane_wave>(problem, {.memory = block.size()}),
      block, firmware::graphene::probe_names);
}
