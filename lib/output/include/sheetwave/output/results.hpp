// Each kind of result as a Table. `names` holds one name for each of the problem's probes.
#pragma once

#include <span>
#include <string>

#include "sheetwave/analysis/far_field.hpp"
#include "sheetwave/analysis/spectra.hpp"
#include "sheetwave/output/table.hpp"
#include "sheetwave/study/simulate.hpp"

namespace sheetwave::output {

using Names = std::span<const std::string>;

/// "PROBE.COMPONENT", such as "reflected.Ez".
[[nodiscard]] std::string column_name(const std::string& probe, Component component);

/// The time, then the components that each probe asks for, in the order Ex, Ey, Ez, Hx, Hy, Hz.
[[nodiscard]] Table waveform_table(Names names, std::span<const Probe> probes,
                                   const study::Waveforms& waveforms);

/// e_rel(t): each column's distance from the reference, over the reference's peak, in dB.
[[nodiscard]] Table error_table(Names names, std::span<const Probe> probes,
                                const study::Waveforms& reference, const study::Waveforms& result);

[[nodiscard]] Table boundary_error_table(const Run& run, const study::Record& record);
[[nodiscard]] Table energy_table(const Run& run, const study::Record& record);
[[nodiscard]] Table spectra_table(const analysis::PlaneSpectra& spectra);
[[nodiscard]] Table spectra_table(Names names, const analysis::ProbeSpectra& spectra);
[[nodiscard]] Table pattern_table(const analysis::Pattern& pattern);

}  // namespace sheetwave::output
