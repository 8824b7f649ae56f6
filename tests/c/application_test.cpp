// What an application does with a solver: cap its memory, stream into it, restart it, thread it.
#include <algorithm>
#include <array>
#include <catch2/catch_test_macros.hpp>
#include <catch2/generators/catch_generators.hpp>
#include <cmath>
#include <future>
#include <utility>

#include "harness.hpp"
#include "sheetwave/sheetwave.hpp"

using harness::Case;
using harness::name;
using harness::Session;

namespace {

double relative_error(const std::vector<double>& found, const std::vector<double>& exact) {
  REQUIRE(found.size() == exact.size());
  double error = 0;
  double peak = 0;
  for (std::size_t sample = 0; sample < exact.size(); ++sample) {
    const double difference = std::abs(found[sample] - exact[sample]);
    if (!(difference <= error)) error = difference;
    peak = std::max(peak, std::abs(exact[sample]));
  }
  return error / peak;
}

/// The pulse of a Case at its n-th sample.
double pulse_at(const Case& given, int sample) {
  const sheetwave_run& run = given.problem.run;
  const double time = (run.start + sample * run.sample_interval) / given.source.pulse.width;
  return -time * std::exp((1 - time * time) / 2);
}

/// The least memory in which the smooth scheme takes a Case in float.
sheetwave_settings leanest(const Case& given) {
  const Session starved(given.problem, {.memory = 1}, sheetwave_plan_smooth_float);
  return {.memory = static_cast<std::size_t>(starved.status.figure)};
}

}  // namespace

TEST_CASE("a memory cap gets a plan that fits, and an honest expectation") {
  const Case given;
  const std::vector<double> exact = Session(given.problem, {.tolerance = 1e-7}).march();

  const Session starved(given.problem, {.memory = 1});
  REQUIRE(starved.status.code == SHEETWAVE_MEMORY_CAP_TOO_SMALL);
  const auto least = static_cast<std::size_t>(starved.status.figure);
  CHECK(Session(given.problem, {.memory = least - 1}).status.code ==
        SHEETWAVE_MEMORY_CAP_TOO_SMALL);

  double expected = INFINITY;
  for (const std::size_t cap : {least, 2 * least, 4 * least, 8 * least, 64 * least}) {
    CAPTURE(cap);
    const Session capped(given.problem, {.tolerance = 1e-5, .memory = cap});
    REQUIRE(name(capped.status) == "ok");
    CHECK(capped.plan.bytes <= cap);
    CHECK(capped.plan.expected_error <= expected);
    expected = capped.plan.expected_error;
    CHECK(relative_error(capped.march(), exact) <= 2 * expected);
  }
  CHECK(expected <= 1e-5);
}

TEST_CASE("the filament scheme keeps to a memory cap too") {
  const Case given;
  const auto capped = [&](std::size_t cap) {
    return Session(given.problem, {.memory = cap}, sheetwave_plan_filament_float);
  };
  const sheetwave_status refusal = capped(1).status;
  REQUIRE(refusal.code == SHEETWAVE_MEMORY_CAP_TOO_SMALL);
  const auto least = static_cast<std::size_t>(refusal.figure);
  CHECK(capped(least - 1).status.code == SHEETWAVE_MEMORY_CAP_TOO_SMALL);
  const Session session = capped(least);
  REQUIRE(name(session.status) == "ok");
  CHECK(session.plan.bytes <= least);
}

TEST_CASE("a streamed pulse gives what the whole pulse gives, late by the stated latency") {
  Case given;
  given.source.kind = GENERATE(as<int>{}, SHEETWAVE_LINE, SHEETWAVE_PLANE, SHEETWAVE_BEAM);
  if (given.source.kind != SHEETWAVE_LINE) given.source.angle = GENERATE(0.0, 0.4);
  given.source.waist = 20e-6;
  given.probe.position.y = -3e-6;
  given.problem.run = {.start = -180e-15, .end = 600e-15, .sample_interval = 3e-15};
  given.source.pulse.shape = SHEETWAVE_STREAMED;
  given.source.pulse.bandwidth = 30e12;
  CAPTURE(given.source.kind, given.source.angle);
  const Session streamed(given.problem);
  REQUIRE(name(streamed.status) == "ok");

  std::vector<double> found;
  for (int sample = 0; sample <= 260; ++sample) {
    REQUIRE(sheetwave_feed(streamed.solver, pulse_at(given, sample)).code == SHEETWAVE_OK);
    found.push_back(streamed.ez());
  }
  CHECK(std::abs(sheetwave_get_time(streamed.solver) + streamed.plan.latency - 600e-15) < 1e-20);

  given.source.pulse.shape = SHEETWAVE_DIFFERENTIATED_GAUSSIAN;
  given.problem.run.start -= streamed.plan.latency;
  given.problem.run.end -= streamed.plan.latency;
  REQUIRE(given.problem.run.end > 100e-15);  // the pulse has passed the probe
  CHECK(relative_error(found, Session(given.problem, {.tolerance = 1e-5}).march()) < 1e-4);
}

TEST_CASE("every sample of an endless stream takes a bounded number of steps, the first too") {
  Case given;
  given.source.kind = GENERATE(as<int>{}, SHEETWAVE_LINE, SHEETWAVE_PLANE, SHEETWAVE_BEAM);
  given.source.waist = 20e-6;
  given.source.pulse.shape = SHEETWAVE_STREAMED;
  given.problem.sheet.width = GENERATE(0.0, 10e-6);
  given.problem.run.end = INFINITY;
  CAPTURE(given.source.kind, given.problem.sheet.width);
  const Session session(given.problem, leanest(given), sheetwave_plan_smooth_float);
  REQUIRE(name(session.status) == "ok");

  std::int64_t marched = sheetwave_get_health(session.solver).steps;
  std::int64_t most = 0;
  for (int sample = 0; sample < 80; ++sample) {
    REQUIRE(sheetwave_feed(session.solver, pulse_at(given, sample)).code == SHEETWAVE_OK);
    const std::int64_t steps = sheetwave_get_health(session.solver).steps;
    most = std::max(most, steps - std::exchange(marched, steps));
  }
  CHECK(most > 0);
  CHECK(static_cast<double>(most) <=
        std::floor(given.problem.run.sample_interval / session.plan.time_step) + 1);
}

TEST_CASE("an endless stream refuses a sample that is not finite, and goes on unharmed") {
  Case given;
  given.source.pulse.shape = SHEETWAVE_STREAMED;
  given.problem.run.end = INFINITY;
  const sheetwave_settings settings = leanest(given);
  const Session clean(given.problem, settings, sheetwave_plan_smooth_float);
  const Session troubled(given.problem, settings, sheetwave_plan_smooth_float);
  REQUIRE(name(clean.status) == "ok");
  CHECK(clean.plan.steps == INT64_MAX);
  CHECK_FALSE(sheetwave_step(troubled.solver));

  double peak = 0;
  for (int sample = 0; sample < 2000; ++sample) {
    if (sample % 50 == 0) {
      for (const double bad : {NAN, INFINITY, -INFINITY}) {
        REQUIRE(sheetwave_feed(troubled.solver, bad).code == SHEETWAVE_NOT_FINITE);
      }
      // Finite, but not as a float.
      REQUIRE(sheetwave_feed(troubled.solver, 1e300).code != SHEETWAVE_OK);
    }
    const double value = pulse_at(given, sample % 100);
    REQUIRE(sheetwave_feed(clean.solver, value).code == SHEETWAVE_OK);
    REQUIRE(sheetwave_feed(troubled.solver, value).code == SHEETWAVE_OK);
    REQUIRE(troubled.ez() == clean.ez());
    peak = std::max(peak, clean.ez());
  }
  CHECK(peak > 0);
}

TEST_CASE("a restart repeats the run, from its middle or its end") {
  const Case given;
  for (auto* planner : {sheetwave_plan_smooth, sheetwave_plan_filament}) {
    const Session session(given.problem, {}, planner);
    const std::vector<double> first = session.march();
    REQUIRE(first.size() == 101);
    REQUIRE(sheetwave_restart(session.solver).code == SHEETWAVE_OK);
    for (int sample = 0; sample < 60; ++sample) sheetwave_step(session.solver);
    REQUIRE(sheetwave_restart(session.solver).code == SHEETWAVE_OK);
    CHECK(session.march() == first);
  }
}

TEST_CASE("a restart finds the tables ready") {
  const sheetwave::Term sheet{sheetwave::Graphene{}};
  const sheetwave::Source line{.position = {-9e-6, 0}, .pulse = {.width = 30e-15}};
  const sheetwave::Problem problem{
      .sheet = {.terms = {&sheet, 1}}, .sources = {&line, 1}, .run = {-300e-15, 300e-15, 3e-15}};
  const auto scheme = GENERATE(sheetwave::Scheme::smooth, sheetwave::Scheme::filament);
  const auto plan = sheetwave::plan(problem, {}, scheme, sheetwave::Precision::float32);
  const harness::Block block(plan.bytes);
  sheetwave::Solver solver;
  const auto slices_of_set_up = [&] {
    int slices = 0;
    while (solver.prepare()) ++slices;
    return slices;
  };
  REQUIRE(solver.start_gradually(problem, plan, {block.data(), block.size()}));
  CHECK(slices_of_set_up() > 0);
  REQUIRE(solver.step());
  REQUIRE(solver.restart());
  CHECK(slices_of_set_up() == 0);
}

TEST_CASE("solvers on different threads do not disturb each other") {
  const auto solve = [](int variant) {
    Case given;
    given.term.as.graphene.bias = variant;
    auto* planner = variant % 2 == 0 ? sheetwave_plan_smooth : sheetwave_plan_filament_float;
    return Session(given.problem, {}, planner).march();
  };
  std::array<std::future<std::vector<double>>, 4> results;
  for (int variant = 0; variant < 4; ++variant) {
    results[variant] = std::async(std::launch::async, solve, variant);
  }
  for (int variant = 0; variant < 4; ++variant) {
    const std::vector<double> threaded = results[variant].get();
    REQUIRE(threaded.size() == 101);
    CHECK(threaded == solve(variant));
  }
}
