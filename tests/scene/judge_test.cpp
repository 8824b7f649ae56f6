// Warnings, refusals and stops, put in a scene's terms.
#include "scene/clean_scene.hpp"

namespace sheetwave::scene {
namespace {

using test::accepted;
using test::clean;
using test::edited;
using test::expect_only;
using test::overridden;

TEST_CASE("A doubtful scene is read with a warning") {
  expect_only(edited("0.5 eV", "20 meV").warnings, 5, "sheet.term.0.fermi_energy", "9.67 THz");
  expect_only(edited("\"3 fs\"", "\"60 fs\"").warnings, 18, "run.sample_interval", "alias");
  expect_only(edited("-9 um", "-9 mm").warnings, 17, "run.end", "30 ps");
  expect_only(edited("-150 fs", "500 fs").warnings, 16, "run.start", "misses");
  expect_only(overridden({"solver.standoff=1 um"}).warnings, 0, "solver.standoff", "filament");
  CHECK(overridden({"source.delay=2 ps", "run.start=1.8 ps", "run.end=3 ps"}).warnings.empty());
  expect_only({missed_tolerance(accepted(read(clean)), 1e-3)}, 0, "solver.tolerance", "-60 dB");
}

TEST_CASE("A planner's refusal is put in the scene's terms") {
  const Scene scene = accepted(read(clean + "[solver]\nmemory = 100"));
  const Status status{Code::memory_cap_too_small, Subject::solver, 0, "memory", 0x3p20};
  expect_only({explain(scene, status)}, 28, "solver.memory", "needs 3 MiB");

  const auto refusal = [](std::string override) {
    const Scene slipped = accepted(overridden({std::move(override)}));
    const Job job = slipped.job();
    return std::vector{explain(slipped, plan(job.problem, job.settings).status)};
  };
  expect_only(refusal("solver.time_step=3e-24"), 0, "solver.time_step", "slip of units");
  CHECK(refusal("source.pulse.width=30 s")[0].message.find("width is 30 s") != std::string::npos);
}

TEST_CASE("A march is judged in the scene's terms") {
  const Scene scene = accepted(read(clean));
  study::Outcome outcome{{.waveforms = {.times = {0, 3e-15}}}, 1e-5, true};
  CHECK(warnings(scene, outcome).empty());
  outcome.health = {.peak_boundary_error = 0.1, .stable_steps = 51};
  expect_only(warnings(scene, outcome), 0, "solver", "after 51 steps");
  outcome.status = {Code::diverged};
  expect_only({explain_stop(scene, outcome)}, 0, "", "end at 3 fs (T_max, after 51 steps)");
  expect_only({still_ringing(scene, 1e-2)}, 17, "run.end", "-40 dB");
}

}  // namespace
}  // namespace sheetwave::scene
