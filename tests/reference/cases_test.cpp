#include <algorithm>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <fstream>
#include <sstream>

#include "sheetwave/reference/exact.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::reference {
namespace {

std::string contents(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream(SHEETWAVE_CASES "/" + name).rdbuf();
  return text.str();
}

study::Waveforms stored(const std::string& name, const scene::Scene& scene) {
  constexpr std::array members{&Fields::ex, &Fields::ey, &Fields::ez,
                               &Fields::hx, &Fields::hy, &Fields::hz};
  std::string text = contents(name + ".csv");
  std::replace(text.begin(), text.end(), ',', ' ');
  std::istringstream numbers(text.substr(text.find('\n')));
  study::Waveforms waveforms{.probes = {scene.probes.size(), std::vector<Fields>()}};
  for (double time = 0; numbers >> time;) {
    waveforms.times.push_back(time);
    for (std::size_t probe = 0; probe < scene.probes.size(); ++probe) {
      Fields& fields = waveforms.probes[probe].emplace_back();
      for (const Component component : scene.probes[probe].components)
        numbers >> fields.*members[static_cast<std::size_t>(component)];
    }
  }
  return waveforms;
}

TEST_CASE("The exact solution agrees with the stored cases") {
  const std::string name = GENERATE("graphene", "phosphorus-y", "phosphorus-z", "lorentz-matched",
                                    "lorentz-mismatched", "bianisotropic", "faraday-oblique");
  CAPTURE(name);
  const scene::Reading reading = scene::read(contents(name + ".toml"));
  REQUIRE(reading.scene);
  const scene::Job job = reading.scene->job();
  const study::Waveforms expected = stored(name, *reading.scene);
  const Solution solution = solve(job.problem);
  REQUIRE(solution.waveforms.times.size() == expected.times.size());
  CHECK(study::decibels(study::worst_error(job.problem.probes, expected, solution.waveforms)) <
        -150);
}

}  // namespace
}  // namespace sheetwave::reference
