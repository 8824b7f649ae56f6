#pragma once

#include "smooth/assembler.hpp"
#include "smooth/strips.hpp"

namespace sheetwave::detail {

/// Adds the sources' own share of the harmonics' `signals` to that of the strips. Beside isolated
/// strips, a plane wave has none.
template <class Real>
void add_source_harmonics(const Assembler<Real>& at, std::span<Real> signals) {
  if (at.layout.signals() == 0) return;
  const auto table = [&](const Source& source) {
    return at.harmonic_table(source, at.layout.signals());
  };
  at.schedule.add(at.arena.template create<ExcitationStage<Real>>(
      at.excitation(table, at.layout.plane_wave != nullptr), signals, true));
}

/// Lays out the whole march of strips that are modulated or have gain. Their impedances span too
/// many decades for float.
void add_strip_march(const Assembler<double>& at, const Strips& strips);

}  // namespace sheetwave::detail
