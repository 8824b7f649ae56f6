// What the planner chooses and refuses, and the solver's interface under this scheme.

#include <catch2/catch_approx.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <memory>
#include <numbers>

#include "filament/support.hpp"

namespace sheetwave::filament_test {
namespace {

using Catch::Approx;

Plan plan_of(const std::string& name, std::vector<std::string> overrides = {}) {
  return filament_test::plan_of(load(name, std::move(overrides)).job());
}

/// A solver with a dirty block of its own, whose set-up has not yet been done.
struct Session {
  explicit Session(const scene::Scene& scene)
      : job(scene.job()),
        plan(filament_test::plan_of(job)),
        storage(plan.bytes + block_alignment, std::byte{0xff}) {
    void* start = storage.data();
    std::size_t space = storage.size();
    REQUIRE(std::align(block_alignment, plan.bytes, start, space) != nullptr);
    REQUIRE(
        solver.start_gradually(job.problem, plan, {static_cast<std::byte*>(start), plan.bytes}));
  }

  std::vector<double> samples() {
    std::vector<double> values;
    while (solver.step()) values.push_back(solver.probe(1).ez + solver.probe(1).hz);
    return values;
  }

  scene::Job job;
  Plan plan;
  std::vector<std::byte> storage;
  Solver solver;
};

}  // namespace

TEST_CASE("Every key that is given is obeyed") {
  const Plan plan = plan_of("graphene", {"solver.filaments=17", "solver.points=70",
                                         "solver.spacing=1e-6", "solver.standoff=5e-6",
                                         "solver.time_step=2e-15", "solver.formulation=published"});
  REQUIRE(plan.status);
  CHECK(plan.filaments == 17);
  CHECK(plan.points == 70);
  CHECK(plan.spacing == 1e-6);
  CHECK(plan.standoff == 5e-6);
  CHECK(plan.time_step == 2e-15);
  CHECK(plan.formulation == Formulation::published);
  CHECK(plan.order == 1);
}

TEST_CASE("What is left out keeps the grid's proportions") {
  const Plan plan = plan_of(
      "graphene", {GENERATE("solver.spacing=1 um", "solver.standoff=2 um", "solver.points=85",
                            "solver.time_step=1.5 fs", "solver.filaments=40")});
  REQUIRE(plan.status);
  CHECK(plan.points == 4 * plan.filaments + 1);
  CHECK(plan.standoff / plan.spacing == Approx(4.5));
  CHECK(speed_of_light * plan.time_step / plan.spacing == Approx(0.8));
}

TEST_CASE("The paper's number of filaments gets the paper's spacing") {
  const Plan plan = plan_of("graphene", {"solver.filaments=21", "solver.standoff=7 um"});
  CHECK(plan.points == 85);
  CHECK(plan.spacing == Approx(3.2 * std::numbers::pi * pulse_length / 85));
}

TEST_CASE("The filaments stay closer to the sheet than a line") {
  const Plan plan = plan_of("graphene", {R"(source.position=["-1 um", "0 um"])"});
  REQUIRE(plan.status);
  CHECK(plan.standoff < 1e-6);
  const Status refusal = plan_of("graphene", {"solver.standoff=10 um"}).status;
  CHECK(refusal.code == Code::standoff_past_source);
  CHECK(refusal.figure == Approx(9e-6));
}

TEST_CASE("What the scheme cannot take is refused by name") {
  for (const char* name : {"strip", "graded", "modulated"}) {
    CHECK(plan_of(name).status.code == Code::filaments_need_uniform_sheet);
  }
  scene::Scene streamed = load("graphene");
  streamed.sources[0].pulse.shape = Shape::streamed;
  CHECK(filament_test::plan_of(streamed.job()).status.code == Code::filaments_need_whole_pulse);
  CHECK(plan_of("graphene", {"solver.points=20", "solver.filaments=21"}).status.code ==
        Code::out_of_range);
  CHECK(plan_of("graphene-paper", {"solver.time_step=3 ps"}).status.code ==
        Code::time_step_too_long);
}

TEST_CASE("Accuracy gives way to the memory cap") {
  scene::Scene scene = load("graphene", {"solver.memory=2 MiB"});
  const study::Record record = march(scene);
  CHECK(record.plan.bytes <= scene.settings.memory);
  CHECK(error_db(scene, record) < -30);

  scene.settings.memory = 1000;
  const Status refusal = filament_test::plan_of(scene.job()).status;
  REQUIRE(refusal.code == Code::memory_cap_too_small);
  scene.settings.memory = static_cast<std::size_t>(refusal.figure);
  CHECK(filament_test::plan_of(scene.job()).status);
}

TEST_CASE("The paper's size fits in 252 KiB of floats, in both formulations") {
  for (const char* formulation : {"solver.formulation=published", "solver.formulation=scattered"}) {
    const Plan plan = plan_of("graphene-paper", {"solver.precision=float", formulation});
    REQUIRE(plan.status);
    CHECK(plan.steps >= 300);
    CHECK(plan.bytes <= 252 * 1024);
  }
}

TEST_CASE("The memory for an aperture does not grow with the run") {
  scene::Scene scene = load(GENERATE("graphene-paper", "lorentz-matched-paper"));
  scene.settings.filaments = GENERATE(21, 41);
  scene.run.end = 1e4 * scene.settings.time_step;
  const std::size_t bytes = filament_test::plan_of(scene.job()).bytes;
  scene.run.end = unbounded;
  const Plan endless = filament_test::plan_of(scene.job());
  REQUIRE(endless.status);
  CHECK(endless.bytes == bytes);
}

TEST_CASE("The set-up comes in slices, and a restart repeats the run") {
  scene::Scene scene = load(GENERATE("graphene-paper", "lorentz-mismatched-paper"));
  scene.settings.filaments = GENERATE(21, 33);
  scene.settings.points = 0;
  scene.run.end /= 2;
  Session session(scene);
  int slices = 0;
  while (session.solver.prepare()) ++slices;
  CHECK(slices > 50);
  const std::vector<double> first = session.samples();
  REQUIRE(first.size() > 150);
  REQUIRE(session.solver.restart());
  CHECK(session.samples() == first);
}

TEST_CASE("Each row carries the current that radiates the wave on the other side") {
  // A wide beam on a film of η0/2 scatters half of its field to both sides, and a row of current
  // density J radiates −η0·J/2.
  scene::Scene scene = load("graphene", {"run.end=-30 fs"});
  scene.sheets[0].terms[0].model = Resistive{};
  scene.sources[0].kind = SourceKind::beam;
  scene.sources[0].waist = 8 * pulse_length;
  scene.settings = {.filaments = 61,
                    .formulation = GENERATE(Formulation::scattered, Formulation::published)};
  Session session(scene);
  session.samples();
  std::vector<AuxiliarySource> sources(session.solver.auxiliary_sources({}));
  REQUIRE(sources.size() == 122);
  REQUIRE(session.solver.auxiliary_sources(sources) == sources.size());

  const AuxiliarySource& before = sources[30];
  const AuxiliarySource& behind = sources[61 + 30];
  CHECK(before.position.x == -session.plan.standoff);
  CHECK(behind.position.x == session.plan.standoff);
  CHECK(std::abs(before.position.y) < 1e-12);
  const double transmitted = scene.settings.formulation == Formulation::published ? 0.5 : -0.5;
  CHECK(-vacuum_impedance * before.jz / 2 == Approx(transmitted).epsilon(0.05));
  CHECK(-vacuum_impedance * behind.jz / 2 == Approx(-0.5).epsilon(0.05));
  CHECK(before.kz == 0);
}

}  // namespace sheetwave::filament_test
