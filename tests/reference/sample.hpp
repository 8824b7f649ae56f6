// A problem that owns its parts, in units of one pulse width.
#pragma once

#include <catch2/catch_test_macros.hpp>
#include <memory>
#include <string>
#include <vector>

#include "sheetwave/reference/exact.hpp"

namespace sheetwave::testing {

inline constexpr double unit_time = 30e-15;
inline constexpr double unit_length = speed_of_light * unit_time;

struct Sample {
  std::vector<Layer> layers{};
  std::vector<Source> sources{};
  std::vector<Probe> probes{};
  Run run{-8 * unit_time, 12 * unit_time, unit_time / 5};
  std::vector<Sheet> sheets{};
  std::vector<std::shared_ptr<const std::vector<Term>>> terms{};

  void add_sheet(Sheet sheet, std::vector<Term> own) {
    sheet.terms = *terms.emplace_back(std::make_shared<const std::vector<Term>>(std::move(own)));
    sheets.push_back(sheet);
  }

  [[nodiscard]] Problem problem() const {
    return {.sources = sources, .probes = probes, .run = run, .sheets = sheets, .layers = layers};
  }

  [[nodiscard]] study::Waveforms solved() const {
    reference::Solution solution = reference::solve(problem());
    REQUIRE(solution.status.name() == std::string("ok"));
    return std::move(solution.waveforms);
  }
};

inline Probe probe(double x, double y, Field field = Field::total) {
  return {{x * unit_length, y * unit_length}, field, all_components};
}

inline Source line(double x, double y, Polarization polarization = Polarization::tm) {
  return {.polarization = polarization,
          .position = {x * unit_length, y * unit_length},
          .pulse = {.width = unit_time}};
}

/// In dB.
inline double difference(const Sample& expected, const Sample& got) {
  return study::decibels(study::worst_error(expected.probes, expected.solved(), got.solved()));
}

}  // namespace sheetwave::testing
