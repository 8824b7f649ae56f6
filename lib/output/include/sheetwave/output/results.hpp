// Each kind of result as a Table.
#pragma once

#include <span>
#include <string>

#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/output/table.hpp"
#include "sheetwave/scene/scene.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::output {

using Probes = std::span<const scene::Probe>;

inline constexpr const char* closed_form_note =
    "Past the critical angle a plane wave cannot be marched: these are the exact solution's "
    "values.";

/// "PROBE.COMPONENT", such as "reflected.Ez".
[[nodiscard]] std::string column_name(const scene::Probe& probe, Component component);

/// The time, then the components that each probe asks for.
[[nodiscard]] Table waveform_table(Probes probes, const study::Waveforms& waveforms);

/// e_rel(t): each column's distance from the reference, on the scale of study::column_errors().
[[nodiscard]] Table error_table(const scene::Scene& scene, const study::Waveforms& reference,
                                const study::Waveforms& result);

[[nodiscard]] Table boundary_error_table(const Run& run, const study::Record& record);
[[nodiscard]] Table energy_table(const Run& run, const study::Record& record);
[[nodiscard]] Table spectra_table(const analysis::PlaneSpectra& spectra);
[[nodiscard]] Table spectra_table(Probes probes, const analysis::ProbeSpectra& spectra);
[[nodiscard]] Table pattern_table(const analysis::Pattern& pattern);

}  // namespace sheetwave::output
