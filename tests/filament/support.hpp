#pragma once

#include <catch2/catch_test_macros.hpp>
#include <string>
#include <utility>
#include <vector>

#include "sheetwave/reference/exact.hpp"
#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::filament_test {

/// The width and length of the pulse of `graphene`.
inline constexpr double pulse_width = 30e-15;
inline constexpr double pulse_length = speed_of_light * pulse_width;

/// A built-in scene, under the filament scheme.
inline scene::Scene load(const std::string& name, std::vector<std::string> overrides = {}) {
  const scene::BuiltIn* built_in = scene::find_built_in(name);
  REQUIRE(built_in != nullptr);
  overrides.emplace_back("solver.scheme=filament");
  scene::Reading reading = scene::read(built_in->text, {.overrides = std::move(overrides)});
  REQUIRE(reading.scene);
  return *reading.scene;
}

inline Plan plan_of(const study::Job& job) {
  return plan(job.problem, job.settings, job.scheme, job.precision);
}

inline study::Record march(const scene::Scene& scene) {
  const scene::Job job = scene.job();
  return study::march(job.problem, plan_of(job));
}

/// Of the worst column, against the exact solution.
inline double error_db(const scene::Scene& scene, const study::Record& record) {
  const scene::Job job = scene.job();
  const reference::Solution exact = reference::solve(job.problem);
  REQUIRE(exact.status);
  REQUIRE(record.status);
  REQUIRE(record.waveforms.times.size() == exact.waveforms.times.size());
  return study::decibels(study::worst_error(job.problem.probes, exact.waveforms, record.waveforms));
}

inline double error_db(const scene::Scene& scene) { return error_db(scene, march(scene)); }

}  // namespace sheetwave::filament_test
