// The sheets' currents over a whole march.
#pragma once

#include <span>
#include <vector>

#include "radiation.hpp"
#include "transform.hpp"

namespace sheetwave::analysis {

/// (η0·Jy, η0·Jz, Ky, Kz), in V/m.
[[nodiscard]] inline std::array<double, 4> currents_of(const AuxiliarySource& source) {
  return {vacuum_impedance * source.jy, vacuum_impedance * source.jz, source.ky, source.kz};
}

/// Sizes `points` for the solver's auxiliary sources, and fills them.
void read_currents(const Solver& solver, std::vector<AuxiliarySource>& points);

struct CurrentHistory {
  study::Record record{};
  std::vector<AuxiliarySource> points{};
  /// [4 · point + channel][sample]; empty if it is zero throughout.
  std::vector<std::vector<double>> series{};
  std::vector<double> delays{};  ///< s, by which each point's samples follow the record's times
  double phase = 0;              ///< the turns by which the modulation is moved on
  double weight = 1;             ///< among histories of other phases
};

/// Marches the job once. Refuses more currents than are worth keeping in memory.
[[nodiscard]] CurrentHistory record_currents(const study::Job& job, const study::Watcher& watch);

/// The same with each point on its own clock, about `slowness` (s/m) times its y late, so that all
/// see an oblique wave alike. The points lie within `reach` (m) of y = 0.
[[nodiscard]] CurrentHistory record_slanted(study::Job job, double slowness, double reach,
                                            const study::Watcher& watch);

/// [frequency][point]. The histories are of one job at several phases of its modulation; their
/// Fourier series over those singles out `sideband`.
[[nodiscard]] std::vector<std::vector<CurrentElement>> current_spectra(
    std::span<const CurrentHistory> histories, const Transform& transform, int sideband = 0);

/// The transform of the first source's pulse on the sample's first plane, at y = 0.
[[nodiscard]] std::vector<Complex> pulse_spectrum(const Problem& problem,
                                                  std::span<const double> times,
                                                  const Transform& transform);

}  // namespace sheetwave::analysis
