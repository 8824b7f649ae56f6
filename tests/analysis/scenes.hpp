#pragma once

#include <algorithm>
#include <catch2/catch_test_macros.hpp>
#include <numbers>
#include <string>
#include <vector>

#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/scene/built_in.hpp"
#include "sheetwave/scene/file.hpp"

namespace sheetwave::analysis {

inline constexpr double degree = std::numbers::pi / 180;

inline scene::Scene built_in(const char* name, std::vector<std::string> overrides = {}) {
  const scene::BuiltIn* found = scene::find_built_in(name);
  REQUIRE(found != nullptr);
  const scene::Reading reading = scene::read(found->text, {.overrides = std::move(overrides)});
  INFO((reading.errors.empty() ? "" : to_string(reading.errors[0])));
  REQUIRE(reading.scene);
  return *reading.scene;
}

inline std::size_t nearest(const Spectra& spectra, double frequency) {
  const auto closer = [&](double a, double b) {
    return std::abs(a - frequency) < std::abs(b - frequency);
  };
  return static_cast<std::size_t>(
      std::min_element(spectra.frequencies.begin(), spectra.frequencies.end(), closer) -
      spectra.frequencies.begin());
}

template <class Result>
Result ok(Result result) {
  REQUIRE(result.status.name() == std::string("ok"));
  return result;
}

}  // namespace sheetwave::analysis
