// The 4 KiB budget over every built-in sheet. Pointers are wider here, so the target needs less.
#include <catch2/catch_test_macros.hpp>

#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"

using namespace sheetwave;

TEST_CASE("a plane wave on a uniform built-in sheet fits the block that the manual gives") {
  int planned = 0;
  for (const auto& built_in : scene::built_in_scenes()) {
    const scene::Job job = scene::read(built_in.text).scene.value().job();
    // This one is over the image's block: the manual gives its size.
    const bool larger = built_in.name == "bianisotropic";
    Source wave = job.problem.sources.front();
    wave.kind = SourceKind::plane;
    Problem problem = job.problem;
    problem.sources = {&wave, 1};

    for (const auto polarization : {Polarization::tm, Polarization::te}) {
      for (const double angle : {0.0, 0.7}) {
        wave.polarization = polarization;
        wave.angle = angle;
        const Plan plan = sheetwave::plan<float, Scheme::smooth, Scope::plane_wave>(problem);
        if (plan.status.code == Code::out_of_scope ||
            plan.status.code == Code::plane_wave_on_varying_sheet)
          continue;
        CAPTURE(built_in.name, polarization, angle, plan.status.name());
        REQUIRE(plan.status);
        CHECK(plan.bytes <= (larger ? 5000 : 3840));
        CHECK(plan.expected_error <= Settings{}.tolerance);
        ++planned;
      }
    }
  }
  CHECK(planned >= 7 * 4);
}
