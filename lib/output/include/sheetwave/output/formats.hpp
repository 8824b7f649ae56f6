// Files that are not tables: JSON, Touchstone and NumPy's .npy.
#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <string_view>

#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::output {

/// As a report spells it.
[[nodiscard]] std::string_view name_of(Aperture aperture);

/// The grid, the step and the bytes, as JSON.
[[nodiscard]] std::string plan_report(std::string_view title, const Plan& plan);

/// The same, with how the run went and how long it took.
[[nodiscard]] std::string run_report(std::string_view title, const study::Outcome& outcome,
                                     double seconds, std::span<const std::string> warnings = {});

/// For the first two ports or for all four: Touchstone 1.1 if they share one reference impedance,
/// and otherwise 2.0.
[[nodiscard]] std::string touchstone(const analysis::ScatteringParameters& parameters, int ports);

/// An array of float32 in C order. The product of `shape` is the number of values.
[[nodiscard]] std::string npy(std::span<const float> values, std::span<const std::size_t> shape);

}  // namespace sheetwave::output
