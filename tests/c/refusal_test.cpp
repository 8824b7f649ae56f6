// No input may crash the C interface. The sanitizers watch these tests too.
#include <array>
#include <catch2/catch_test_macros.hpp>
#include <climits>
#include <cmath>
#include <cstring>
#include <random>
#include <tuple>

#include "harness.hpp"

using harness::Block;
using harness::Case;
using harness::name;
using harness::Session;

namespace {

/// The status of sheetwave_create() as "name subject.key".
std::string creation(const sheetwave_problem& problem) {
  const Block storage(SHEETWAVE_STORAGE(1, 1, 1));
  sheetwave_solver* solver = nullptr;
  const sheetwave_status status =
      sheetwave_create(&problem, storage.data(), storage.size(), &solver);
  CHECK((solver != nullptr) == (status.code == SHEETWAVE_OK));
  CHECK(std::strlen(status.message) > 0);
  return name(status) + " " + status.subject + "." + status.key;
}

std::string creation_after(void (*change)(Case&)) {
  Case given;
  change(given);
  return creation(given.problem);
}

/// Whatever is accepted must give finite fields or stop.
bool survives(const Case& given, const sheetwave_settings& settings) {
  for (auto* planner : {sheetwave_plan_smooth_float, sheetwave_plan_filament}) {
    const Session session(given.problem, settings, planner);
    if (session.plan.steps > 10'000 && session.plan.steps != INT64_MAX) continue;
    for (int sample = 0; sample < 20 && sheetwave_step(session.solver); ++sample) {
      if (!std::isfinite(session.ez())) return false;
    }
  }
  return true;
}

}  // namespace

TEST_CASE("a null solver is refused, or reads as zeros") {
  const Case given;
  const Block block(4096);
  std::array<float, 1> cell{};
  sheetwave_plan plan{.bytes = 1};
  for (const sheetwave_status& status :
       {sheetwave_create(&given.problem, block.data(), block.size(), nullptr),
        sheetwave_plan_smooth(nullptr, nullptr, &plan),
        sheetwave_start(nullptr, block.data(), block.size()), sheetwave_restart(nullptr),
        sheetwave_feed(nullptr, 0), sheetwave_get_status(nullptr),
        sheetwave_attach_map(nullptr, 1, 1, block.data(), block.size()),
        sheetwave_draw_map(nullptr, SHEETWAVE_TOTAL, cell.data(), cell.data(), 1)}) {
    CHECK(name(status) == "null_pointer");
  }
  CHECK(plan.bytes == 0);
  CHECK_FALSE(sheetwave_step(nullptr));
  CHECK(sheetwave_get_time(nullptr) == 0);
  CHECK(sheetwave_get_fields(nullptr, 0).ez == 0);
  CHECK(sheetwave_get_energy(nullptr).taken == 0);
  CHECK(sheetwave_get_health(nullptr).steps == 0);
  CHECK(sheetwave_get_auxiliary_sources(nullptr, nullptr, 1) == 0);
  CHECK(sheetwave_map_bytes(nullptr, 1, 1) == 0);
}

TEST_CASE("a malformed problem is refused with the member at fault") {
  static const double number = 1;
  static const sheetwave_profile no_table{.count = 3};
  static const sheetwave_profile huge_table{.y = &number, .value = &number, .count = SIZE_MAX};
  const std::initializer_list<std::pair<void (*)(Case&), const char*>> changes{
      {[](Case&) {}, "ok ."},
      {[](Case& c) { c.problem.sheet.terms = nullptr; }, "null_pointer .terms"},
      {[](Case& c) { c.problem.sources = nullptr; }, "null_pointer .sources"},
      {[](Case& c) { c.problem.probes = nullptr; }, "null_pointer .probes"},
      {[](Case& c) { c.problem.layer_count = SIZE_MAX; }, "block_too_small .storage"},
      {[](Case& c) { c.problem.source_count = 0; }, "no_source .source"},
      {[](Case& c) { c.problem.sheet.term_count = SIZE_MAX; }, "block_too_small .storage"},
      {[](Case& c) { c.problem.probe_count = SIZE_MAX / 32 + 2; }, "block_too_small .storage"},
      {[](Case& c) { c.term.model = 0; }, "unknown_choice term.model"},
      {[](Case& c) { c.term.scale = &no_table; }, "null_pointer term.scale"},
      {[](Case& c) { c.term.scale = &huge_table; }, "too_many term.scale.y"},
      {[](Case& c) { c.term.as.graphene.bias = NAN; }, "not_finite term.bias"},
      {[](Case& c) { c.source.kind = 256; }, "unknown_choice source.kind"},
      {[](Case& c) { c.source.pulse.shape = INT_MIN; }, "unknown_choice pulse.shape"},
      {[](Case& c) { c.source.pulse.sample_count = 5; }, "null_pointer pulse.samples"},
      {[](Case& c) { c.source.pulse = {SHEETWAVE_SAMPLED, 0, 0, &number, SIZE_MAX, 0, 1e-15}; },
       "too_many pulse.samples"},
      {[](Case& c) { c.probe.components = 64; }, "unknown_choice probe.components"},
      {[](Case& c) { c.problem.run.sample_interval = 0; }, "not_positive run.sample_interval"}};
  for (const auto& [change, refusal] : changes) CHECK(creation_after(change) == refusal);
}

TEST_CASE("a stack's refusals name the sheet or layer, and the whole of its storage") {
  const Case given;
  const std::array<sheetwave_term, 2> terms{given.term, {}};
  std::array<sheetwave_sheet, 2> sheets{{{.terms = terms.data(), .term_count = 1},
                                         {.terms = terms.data(), .term_count = 2, .x = 1e-6}}};
  sheetwave_layer layer{.from = 0, .to = 1e-6, .term_count = 1};
  sheetwave_problem problem = given.problem;
  problem.sheet = {};
  std::tie(problem.sheets, problem.sheet_count) = std::pair(sheets.data(), sheets.size());
  std::tie(problem.layers, problem.layer_count) = std::pair(&layer, 1);

  sheetwave_solver* solver = nullptr;
  CHECK(sheetwave_create(&problem, nullptr, 0, &solver).figure ==
        SHEETWAVE_STORAGE(3, 1, 1) + SHEETWAVE_STACK_STORAGE(2, 1, 1));
  const sheetwave_status missing = Session(problem).status;
  CHECK(name(missing) + " " + missing.subject + "." + missing.key == "null_pointer layer.terms");
  layer.term_count = 0;
  const sheetwave_status unknown = Session(problem).status;
  CHECK(name(unknown) == "unknown_choice");
  CHECK(unknown.owner == 1);
  CHECK(unknown.index == 1);
}

TEST_CASE("the planner's refusals arrive with their names and figures") {
  Case given;
  given.problem.sheet.width = 20e-6;
  const sheetwave_status status = Session(given.problem, {.memory = 100}).status;
  CHECK(name(status) + " " + status.subject + "." + status.key ==
        "memory_cap_too_small settings.memory");
  CHECK(status.figure > 100);
  CHECK(name(Session(given.problem, {}, sheetwave_plan_filament).status) ==
        "filaments_need_uniform_sheet");
}

TEST_CASE("storage may lie anywhere, but must be large enough") {
  const Case given;
  const std::size_t needed = SHEETWAVE_STORAGE(1, 1, 1);
  const Block storage(needed + 1);
  sheetwave_solver* solver = nullptr;
  CHECK(sheetwave_create(&given.problem, storage.data() + 1, needed, &solver).code == 0);
  CHECK(sheetwave_create(&given.problem, storage.data(), needed - 1, &solver).figure ==
        static_cast<double>(needed));
  CHECK(solver == nullptr);
  CHECK(name(sheetwave_create(&given.problem, nullptr, needed, &solver)) == "block_too_small");
  CHECK(name(sheetwave_create(nullptr, storage.data(), needed, &solver)) == "null_pointer");
}

TEST_CASE("a bad block is refused, and a good one is taken afterwards") {
  const Case given;
  const Session session(given.problem);
  const std::vector<double> first = session.march();
  const std::size_t needed = session.plan.bytes;
  const Block block(needed + 8);

  CHECK(name(sheetwave_start(session.solver, nullptr, needed)) == "bad_block");
  CHECK(name(sheetwave_start(session.solver, block.data() + 8, needed)) == "bad_block");
  CHECK(name(sheetwave_start(session.solver, session.storage.data(), needed)) == "blocks_overlap");
  CHECK(sheetwave_start(session.solver, block.data(), 0).code == SHEETWAVE_BLOCK_TOO_SMALL);
  CHECK(sheetwave_start(session.solver, block.data(), needed - 1).figure ==
        static_cast<double>(needed));
  REQUIRE(sheetwave_start(session.solver, block.data(), SIZE_MAX).code == SHEETWAVE_OK);
  CHECK(session.march() == first);
  CHECK(sheetwave_get_fields(session.solver, SIZE_MAX).ez == 0);
}

TEST_CASE("a bad field map is refused") {
  Case given;
  given.problem.view = {{-5e-6, -5e-6}, {5e-6, 5e-6}};
  const Session session(given.problem);
  sheetwave_solver* solver = session.solver;
  const Block canvas(sheetwave_map_bytes(solver, 2, 2));
  std::array<float, 4> ez{};
  std::array<float, 4> hz{};

  CHECK(sheetwave_draw_map(solver, 0, ez.data(), hz.data(), 4).code != SHEETWAVE_OK);
  for (const int side : {0, -1, INT_MAX, INT_MIN}) {
    CHECK(sheetwave_map_bytes(solver, side, side) == 0);
    CHECK(sheetwave_attach_map(solver, side, side, canvas.data(), SIZE_MAX).code != SHEETWAVE_OK);
  }
  CHECK(name(sheetwave_attach_map(solver, 2, 2, nullptr, canvas.size())) == "bad_block");
  CHECK(name(sheetwave_attach_map(solver, 2, 2, session.block.data(), canvas.size())) ==
        "blocks_overlap");
  REQUIRE(sheetwave_attach_map(solver, 2, 2, canvas.data(), canvas.size()).code == SHEETWAVE_OK);
  CHECK(name(sheetwave_draw_map(solver, 3, ez.data(), hz.data(), 4)) == "unknown_choice");
  CHECK(name(sheetwave_draw_map(solver, 0, ez.data(), nullptr, 4)) == "null_pointer");
  CHECK(sheetwave_draw_map(solver, 0, ez.data(), hz.data(), 3).code != SHEETWAVE_OK);
  CHECK(sheetwave_draw_map(solver, 0, ez.data(), hz.data(), 4).code == SHEETWAVE_OK);
}

TEST_CASE("any number may be anything") {
  Case given;
  sheetwave_settings settings{.tolerance = 1e-2, .memory = 200'000};
  auto& [fermi_energy, scattering_time, temperature, bias, velocity, interband, speed] =
      given.term.as.graphene;
  sheetwave_source& source = given.source;
  sheetwave_problem& problem = given.problem;
  const std::array numbers{&fermi_energy,
                           &scattering_time,
                           &temperature,
                           &bias,
                           &velocity,
                           &speed,
                           &source.amplitude,
                           &source.position.x,
                           &source.position.y,
                           &source.delay,
                           &source.pulse.width,
                           &source.pulse.carrier,
                           &given.probe.position.x,
                           &given.probe.position.y,
                           &problem.sheet.width,
                           &problem.run.start,
                           &problem.run.end,
                           &problem.run.sample_interval,
                           &problem.view.high.y,
                           &settings.tolerance,
                           &settings.time_step,
                           &settings.spacing,
                           &settings.standoff};
  for (std::size_t index = 0; index < numbers.size(); ++index) {
    const double sound = *numbers[index];
    for (const double value : {double{NAN}, HUGE_VAL, -HUGE_VAL, 0.0, -1.0, 1.0, 1e300, 1e-300}) {
      CAPTURE(index, value);
      *numbers[index] = value;
      CHECK(survives(given, settings));
    }
    *numbers[index] = sound;
  }
  for (const int count : {INT_MIN, -1, 1, 2, INT_MAX}) {
    CAPTURE(count);
    CHECK(survives(given, {.memory = settings.memory, .points = count}));
    CHECK(survives(given, {.memory = settings.memory, .filaments = count}));
  }
}

TEST_CASE("calls in any order leave a solver that can still be used") {
  Case given;
  given.problem.view = {{-5e-6, -5e-6}, {5e-6, 5e-6}};
  given.problem.run.end = -100e-15;
  const sheetwave_settings coarse{.tolerance = 1e-2};
  const sheetwave_settings starved{.memory = 1};
  const Block storage(SHEETWAVE_STORAGE(1, 1, 1));
  const Block block(1 << 22);
  const Block canvas(1 << 22);
  std::array<float, 4> cells{};
  sheetwave_solver* solver = nullptr;

  std::mt19937 random(4);
  for (int call = 0; call < 600; ++call) {
    switch (random() % 14) {
      case 0: sheetwave_create(&given.problem, storage.data(), storage.size(), &solver); break;
      case 1: sheetwave_plan_smooth(solver, &coarse, nullptr); break;
      case 2: sheetwave_plan_filament_float(solver, nullptr, nullptr); break;
      case 3: sheetwave_plan_smooth_float(solver, &starved, nullptr); break;
      case 4:
      case 5: sheetwave_start(solver, block.data(), block.size()); break;
      case 6: sheetwave_start(solver, block.data(), 100); break;
      case 7: sheetwave_restart(solver); break;
      case 8: sheetwave_feed(solver, 1); break;
      case 9: sheetwave_attach_map(solver, 2, 2, canvas.data(), canvas.size()); break;
      case 10: sheetwave_attach_map(solver, 1, 3, canvas.data(), 100); break;
      case 11: sheetwave_draw_map(solver, 0, cells.data(), cells.data(), cells.size()); break;
      default:
        for (int step = 0; step < 8; ++step) sheetwave_step(solver);
    }
    REQUIRE(std::isfinite(sheetwave_get_fields(solver, 0).ez + sheetwave_get_time(solver) +
                          sheetwave_get_energy(solver).taken +
                          sheetwave_get_health(solver).boundary_error));
  }

  REQUIRE(sheetwave_plan_smooth(solver, &coarse, nullptr).code == SHEETWAVE_OK);
  REQUIRE(sheetwave_start(solver, block.data(), block.size()).code == SHEETWAVE_OK);
  std::vector<double> samples;
  while (sheetwave_step(solver)) samples.push_back(sheetwave_get_fields(solver, 0).ez);
  CHECK(samples == Session(given.problem, coarse).march());
}
